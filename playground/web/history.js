// A History keeps the user's work in the tab's history, where it outlasts a reload, Back and Forward.

// Browsers refuse a page that writes its history over about three times a second.
const savingPause = 400; // This is in milliseconds.

// A link in the address would no longer be true of the work, so saving drops it.
const plainAddress = location.pathname + location.search;

export class History {
  #work;
  #timer = null;

  // Work is a function that returns all that there is to keep.
  constructor(work) {
    this.#work = work;
    // A change is sent when the user leaves a field.
    for (const type of ["change", "beforeunload"]) addEventListener(type, () => this.#flush());
    addEventListener("popstate", () => this.#cancel());
  }

  save(address = plainAddress) {
    this.#cancel();
    history.replaceState(this.#work(), "", address);
  }

  saveSoon() {
    this.#timer ??= setTimeout(() => this.save(), savingPause);
  }

  // undoably makes a change that Back undoes.
  undoably(change) {
    this.#flush();
    change();
    history.pushState(this.#work(), "", plainAddress);
  }

  #flush() {
    if (this.#timer) this.save();
  }

  #cancel() {
    clearTimeout(this.#timer);
    this.#timer = null;
  }
}
