// The worker runs the engine. Its first message is the compiled module, and each later one a request.
importScripts("wasm_exec.js");

onmessage = async ({ data: module }) => {
  const go = new Go();
  go.run(await WebAssembly.instantiate(module, go.importObject));
  onmessage = ({ data: request }) => postMessage(JSON.parse(bitlexAnswer(JSON.stringify(request))));
  postMessage("ready");
};
