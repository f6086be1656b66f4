// These are CommonJS's imports, so that NODE_PATH can say where the packages are installed.
import { createRequire } from "node:module";

const require = createRequire(import.meta.url);
const js = require("@eslint/js");
const globals = require("globals");

export default [
  js.configs.recommended,
  { rules: { eqeqeq: "error", "no-var": "error", "prefer-const": "error" } },
  { files: ["web/*.js"], ignores: ["web/worker.js"], languageOptions: { globals: globals.browser } },
  {
    // Go comes from wasm_exec.js, and bitlexAnswer from the program that it runs.
    files: ["web/worker.js"],
    languageOptions: { sourceType: "script", globals: { ...globals.worker, Go: "readonly", bitlexAnswer: "readonly" } },
  },
];
