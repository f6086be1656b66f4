// Each view turns an answer of the engine into a summary and elements.
import { derivatives } from "./derivatives.js";
import { match } from "./match.js";
import { tokens } from "./tokens.js";

export { comparison } from "./match.js";
export const views = { tokens, match, derivatives };
