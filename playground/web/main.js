// This holds the state of the page, and ties the inputs, the link and the buttons to the engine.
import { byId, el, reveal } from "./dom.js";
import { Engine } from "./engine.js";
import { examples, load } from "./examples.js";
import { numberLines, showNotes } from "./notes.js";
import { comparison, views } from "./views.js";

// The quick engine follows the typing. The slow one builds whole automata, and so never holds it up.
// The generator is a program of its own, which is fetched only when a scanner is saved.
const quick = new Engine("engine.wasm", 4);
const slow = new Engine("engine.wasm", 20);
const generator = new Engine("generator.wasm", 20);
const typingPause = 60; // This is in milliseconds.

let view = "tokens";
let chosen = 0;
let edition = 0; // This counts the changes, so that an answer to an older state is dropped.
let timer;
let analysis = {}; // This holds the slow engine's last request, as a key, and the promise of its answer.
const statesLeft = new Map(); // This holds the inputs of each view that the user has left.

const say = (message) => (byId("status").textContent = message);

function state() {
  return {
    view,
    source: byId("source").value,
    text: byId("text").value,
    dialect: byId("dialect").value,
    ignoreCase: byId("ignoreCase").checked,
    greedy: byId("greedy").checked,
    boolean: byId("boolean").checked,
    whole: byId("whole").checked,
    indentation: byId("indentation").checked,
  };
}

function setState(next) {
  view = next.view;
  chosen = next.chosen ?? 0;
  byId("source").value = next.source;
  byId("text").value = next.text;
  byId("dialect").value = ["ere", "bre"].includes(next.dialect) ? next.dialect : "default";
  byId("ignoreCase").checked = Boolean(next.ignoreCase);
  for (const id of ["greedy", "boolean", "whole", "indentation"]) byId(id).checked = Boolean(next[id]);
  byId("source-label").textContent = view === "tokens" ? "Rules" : "Pattern";
  document.body.dataset.showing = view;
  for (const element of document.querySelectorAll("[data-for]")) element.hidden = !element.dataset.for.includes(view);
  for (const tab of document.querySelectorAll("[data-view]")) tab.ariaPressed = String(tab.dataset.view === view);
  byId("output").replaceChildren();
  numberLines();
  changed();
}

// switchTo is setState, but remembers the inputs of the view that it leaves.
function switchTo(next) {
  statesLeft.set(view, { ...state(), chosen });
  setState(next);
}

function link() {
  const fields = Object.entries(state()).filter(([, value]) => value);
  return new URL(`#${new URLSearchParams(fields)}`, location.href).href;
}

// linkedState returns the state that the address holds, or null.
function linkedState() {
  const fields = Object.fromEntries(new URLSearchParams(location.hash.slice(1)));
  return Object.hasOwn(views, fields.view) ? { source: "", text: "", ...fields } : null;
}

function changed(delay = 0) {
  edition++;
  byId("output").ariaBusy = "true";
  clearTimeout(timer);
  timer = setTimeout(update, delay);
}

function choose(index) {
  chosen = index;
  changed();
}

// show replaces the results, and keeps the focus and the list's scrolling where they were.
function show(elements) {
  const focused = document.activeElement.closest("#items, #earlier, #later")?.id;
  const scrolled = byId("items")?.scrollTop ?? 0;
  byId("output").replaceChildren(...elements.filter(Boolean));
  byId("output").ariaBusy = "false";
  byId("items")?.scrollTo(0, scrolled);
  const row = document.querySelector("#items [aria-current=true]");
  reveal(row);
  reveal(byId("chosen-piece"));
  if (!focused) return;
  const target = focused === "items" || byId(focused)?.disabled ? row : byId(focused);
  target?.focus({ preventScroll: true });
}

async function update() {
  const mine = edition;
  const isCurrent = () => mine === edition;
  const request = { ...state(), ask: view, chosen };
  let answer = {};
  let result = { summary: "Mend the error to see results.", elements: [] };
  try {
    answer = await quick.ask(request, isCurrent);
  } catch (error) {
    result.summary = error.message;
  }
  if (!isCurrent()) return;
  const succeeded = answer.Tokens || answer.Matches || answer.Derivatives;
  if (succeeded) result = views[view](answer, choose);
  const notes = answer.Notes ?? [];
  say(result.summary);
  show(result.elements);
  showNotes(notes, result.line);
  byId("comparison").replaceChildren();
  if (!succeeded || view === "derivatives") return;

  const more = await analyse(request);
  if (!isCurrent()) return;
  showNotes([...notes, ...(more.Notes ?? [])], result.line);
  if (more.Comparison) byId("comparison").replaceChildren(comparison(more.Comparison, (text, whole) => setState({ ...state(), text, whole: whole || state().whole })));
}

// analyse looks for dead rules, or compares a pattern with Go's. Neither depends on the text.
function analyse({ view, source, dialect, ignoreCase, greedy, boolean, whole }) {
  const request = { ask: view === "tokens" ? "check" : "compare", source, dialect, ignoreCase, greedy, boolean, whole };
  const key = JSON.stringify(request);
  if (analysis.key !== key) {
    const task = view === "tokens" ? "Looking for dead rules" : "Comparing with Go on every text";
    const asNote = (error) => ({ Notes: [{ Severity: "note", Message: `${task}: ${error.message}` }] });
    analysis = { key, answer: slow.ask(request, () => analysis.key === key).catch(asNote) };
  }
  return analysis.answer;
}

// act returns a handler that shows what an action returns, or else its error.
const act = (action) => () => action().then((message) => message && say(message), (error) => say(error.message));

async function askForCode(engine, ask) {
  const answer = await engine.ask({ ...state(), ask });
  if (!answer.Code) throw new Error(`There is no code: ${answer.Notes[0].Message}.`);
  return answer.Code;
}

async function copy(text) {
  if (!navigator.clipboard) throw new Error("The browser lets only a page on HTTPS or loopback copy.");
  await navigator.clipboard.writeText(text);
}

byId("link").onclick = act(async () => {
  history.replaceState(null, "", link());
  await copy(link());
  return "The link is copied.";
});

byId("code").onclick = act(async () => {
  await copy(await askForCode(quick, "code"));
  return "The Go code is copied.";
});

byId("scanner").onclick = act(async () => {
  say("Generating the scanner…");
  const href = URL.createObjectURL(new Blob([await askForCode(generator, "scanner")]));
  el("a", { href, download: "scanner.go" }).click();
  URL.revokeObjectURL(href);
  return "The scanner is saved as scanner.go.";
});

byId("examples").append(...examples.map(({ title }) => el("option", { value: title }, title)));
byId("examples").onchange = act(async () => {
  const example = examples.find(({ title }) => title === byId("examples").value);
  if (example) switchTo(await load(example));
});

for (const tab of document.querySelectorAll("[data-view]")) {
  tab.onclick = act(async () => {
    const wanted = tab.dataset.view;
    if (wanted === view) return;
    byId("examples").value = "";
    switchTo(statesLeft.get(wanted) ?? (await load(examples.find((example) => example.view === wanted))));
  });
}

byId("source").addEventListener("input", numberLines);
document.querySelector(".inputs").addEventListener("input", () => {
  byId("examples").value = "";
  changed(typingPause);
});

addEventListener("hashchange", () => {
  const linked = linkedState();
  if (linked) switchTo(linked);
});
setState(linkedState() ?? examples[0]);
