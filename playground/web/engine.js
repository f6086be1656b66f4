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

// exchange posts a message, and returns the worker's reply.
function exchange(worker, message) {
  return new Promise((resolve, reject) => {
    worker.onmessage = (event) => resolve(event.data);
    worker.onerror = (event) => {
      event.preventDefault();
      reject(new Error("The engine stopped, perhaps for lack of memory. Try a smaller input."));
    };
    worker.postMessage(message);
  });
}

export class Engine {
  #file;
  #seconds;
  #worker = null;
  #queue = Promise.resolve();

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
    let timer;
    try {
      if (!this.#worker) {
        this.#worker = new Worker("worker.js");
        await exchange(this.#worker, await compiled(this.#file));
      }
      const tooSlow = new Promise((_, reject) => {
        const message = `This took over ${this.#seconds} seconds, so it was dropped. Try a smaller input.`;
        timer = setTimeout(() => reject(new Error(message)), this.#seconds * 1000);
      });
      return await Promise.race([exchange(this.#worker, request), tooSlow]);
    } catch (error) {
      this.#worker?.terminate();
      this.#worker = null;
      throw error;
    } finally {
      clearTimeout(timer);
    }
  }
}
