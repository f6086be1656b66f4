// An Engine puts requests to a worker, one at a time, and ends the worker if one takes too long.

// programs holds the promise of each compiled program, by the name of its file.
const programs = new Map();

async function download(file) {
  try {
    const response = await fetch(file);
    return await WebAssembly.compile(await response.arrayBuffer());
  } catch (cause) {
    programs.delete(file); // The next request tries again.
    throw new Error(`The page could not load ${file}.`, { cause });
  }
}

// compiled returns a program, which is fetched when it is first needed.
function compiled(file) {
  if (!programs.has(file)) programs.set(file, download(file));
  return programs.get(file);
}

// exchange posts a message, and returns the worker's reply. Failure is what to say if the worker fails.
function exchange(worker, message, failure) {
  return new Promise((resolve, reject) => {
    worker.onmessage = (event) => resolve(event.data);
    worker.onerror = worker.onmessageerror = (event) => {
      event.preventDefault();
      reject(new Error(failure));
    };
    worker.postMessage(message);
  });
}

// within returns what a promise gives, or fails with a message if that takes too long.
function within(seconds, promise, message) {
  let timer;
  const tooSlow = new Promise((_, reject) => {
    timer = setTimeout(() => reject(new Error(message)), seconds * 1000);
  });
  return Promise.race([promise, tooSlow]).finally(() => clearTimeout(timer));
}

const loadingSeconds = 120;

export class Engine {
  #file;
  #seconds;
  #worker = null;
  #queue = Promise.resolve();
  isReady = false; // This says whether a worker has started and can answer.

  constructor(file, seconds) {
    this.#file = file;
    this.#seconds = seconds;
  }

  // ask returns the answer, or null if isWanted says no by the time that its turn comes.
  ask(request, isWanted = () => true) {
    const answer = this.#queue.then(() => (isWanted() ? this.#run(request) : null));
    this.#queue = answer.catch(() => {}); // The caller deals with the error.
    return answer;
  }

  async #run(request) {
    try {
      if (!this.isReady) await this.#start();
      const reply = exchange(this.#worker, request, "The engine stopped, perhaps for lack of memory. Try a smaller input.");
      return await within(this.#seconds, reply, `This took over ${this.#seconds} seconds, so it was dropped. Try a smaller input.`);
    } catch (error) {
      this.#worker?.terminate();
      this.isReady = false;
      throw error;
    }
  }

  async #start() {
    const program = await within(loadingSeconds, compiled(this.#file), `The page could not load ${this.#file} in time.`);
    // Nothing is awaited between making the worker and listening to it, or its failure to load would go unheard.
    this.#worker = new Worker("worker.js");
    const failure = `The page could not start ${this.#file}: worker.js or wasm_exec.js did not load, or could not run it.`;
    await within(loadingSeconds, exchange(this.#worker, program, failure), failure);
    this.isReady = true;
  }
}
