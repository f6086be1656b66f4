// The worker runs the engine. Its first message is the compiled module, and each later one a request.
importScripts("wasm_exec.js");

async function start(module) {
  const go = new Go();
  go.run(await WebAssembly.instantiate(module, go.importObject));
  onmessage = ({ data: request }) => postMessage(JSON.parse(bitlexAnswer(JSON.stringify(request))));
  postMessage("ready");
}

// The page hears of a worker's errors, but not of its rejected promises.
onmessage = ({ data: module }) => start(module).catch((error) => reportError(error));
