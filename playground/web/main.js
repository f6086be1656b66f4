// This holds the state of the page, and ties the inputs, the link and the buttons to the engine.
import { byId, el, reveal } from "./dom.js";
import { Engine } from "./engine.js";
import { examples, load } from "./examples.js";
import { History } from "./history.js";
import { linkTo, linkedInputs, readFields, writeFields } from "./inputs.js";
import { numberLines, showNotes } from "./notes.js";
import { comparison, views } from "./views.js";

// The quick engine follows the typing. The slow one builds whole automata, and so never holds it up.
// The generator is a program of its own, which is fetched only when a scanner is saved.
const quick = new Engine("engine.wasm", 4);
const slow = new Engine("engine.wasm", 20);
const generator = new Engine("generator.wasm", 20);

// These are in milliseconds. Results that are late by more than the second give way to a message.
const typingPause = 60;
const noticeableWait = 300;

let view = "tokens";
let chosen = 0;
let shelf = {}; // This holds the inputs that the user has left, by their kind.
let edition = 0; // This counts the changes, so that an answer to an older state is dropped.
let updateTimer;
let lateTimer = null;
let analysis = {}; // This holds the slow engine's last request, as a key, and the promise of its answer.

// The status sums up the results. The message stands under the buttons, and says what came of pressing one.
const setStatus = (text) => (byId("status").textContent = text);
const setMessage = (text) => (byId("message").textContent = text);

// Match and Derivatives share their inputs, as both take a pattern.
const kindOf = (name) => (name === "tokens" ? "rules" : "pattern");

const state = () => ({ view, chosen, ...readFields() });
const tabHistory = new History(() => ({ showing: state(), shelf }));

function setState(next) {
  view = next.view;
  chosen = next.chosen ?? 0;
  writeFields(next);
  byId("source-label").textContent = view === "tokens" ? "Rules" : "Pattern";
  document.body.dataset.showing = view;
  for (const element of document.querySelectorAll("[data-for]")) element.hidden = !element.dataset.for.includes(view);
  for (const tab of document.querySelectorAll("[data-view]")) tab.ariaPressed = String(tab.dataset.view === view);
  clearResults();
  numberLines();
  changed();
}

function shelve() {
  shelf[kindOf(view)] = state();
}

// replaceInputs puts other inputs in place of the user's, which Back brings back.
function replaceInputs(next) {
  tabHistory.undoably(() => {
    shelve();
    setState(next);
  });
}

// restore shows the work that the history holds for this entry. A new entry gets its link, or the first example.
function restore() {
  shelf = history.state?.shelf ?? shelf;
  byId("examples").value = "";
  setState(history.state?.showing ?? linkedInputs() ?? examples[0]);
  tabHistory.save(location.href);
}

function clearResults() {
  byId("output").replaceChildren();
  byId("comparison").replaceChildren();
  showNotes([]);
}

// markLate says that what is on show is not the result of the inputs.
function markLate() {
  document.body.classList.add("late");
  setStatus(quick.isReady ? "Working…" : "Loading the engine…");
}

function unmarkLate() {
  clearTimeout(lateTimer);
  lateTimer = null;
  document.body.classList.remove("late");
}

function changed(delay = 0) {
  edition++;
  setMessage("");
  byId("output").ariaBusy = "true";
  clearTimeout(updateTimer);
  updateTimer = setTimeout(update, delay);
  lateTimer ??= setTimeout(markLate, noticeableWait);
}

function choose(index) {
  chosen = index;
  tabHistory.saveSoon();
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
  unmarkLate();
  setStatus(result.summary);
  show(result.elements);
  showNotes(notes, result.line);
  byId("comparison").replaceChildren();
  if (!succeeded || view === "derivatives") return;

  const more = await analyse(request);
  if (!isCurrent()) return;
  showNotes([...notes, ...(more.Notes ?? [])], result.line);
  if (more.Comparison) byId("comparison").replaceChildren(comparison(more.Comparison, tryText));
}

// tryText searches another text, as a whole if it needs that.
function tryText(text, needsWhole) {
  const now = state();
  replaceInputs({ ...now, text, chosen: 0, whole: now.whole || needsWhole });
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
const act = (action) => () => action().then((message) => message && setMessage(message), (error) => setMessage(error.message));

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
  const link = linkTo(state());
  tabHistory.save(link);
  await copy(link);
  return "The link is copied.";
});

byId("code").onclick = act(async () => {
  await copy(await askForCode(quick, "code"));
  return "The Go code is copied.";
});

byId("scanner").onclick = act(async () => {
  setMessage("Generating the scanner…");
  const href = URL.createObjectURL(new Blob([await askForCode(generator, "scanner")]));
  el("a", { href, download: "scanner.go" }).click();
  URL.revokeObjectURL(href);
  return "The scanner is saved as scanner.go.";
});

byId("examples").append(...examples.map(({ title }) => el("option", { value: title }, title)));
byId("examples").onchange = act(async () => {
  const example = examples.find(({ title }) => title === byId("examples").value);
  if (example) replaceInputs(await load(example));
});

for (const tab of document.querySelectorAll("[data-view]")) {
  tab.onclick = act(async () => {
    const wanted = tab.dataset.view;
    if (wanted === view) return;
    byId("examples").value = "";
    shelve();
    const inputs = shelf[kindOf(wanted)] ?? (await load(examples.find((example) => example.view === wanted)));
    setState({ ...inputs, view: wanted });
    tabHistory.save();
  });
}

byId("source").addEventListener("input", numberLines);
document.querySelector(".inputs").addEventListener("input", () => {
  byId("examples").value = "";
  tabHistory.saveSoon();
  changed(typingPause);
});

addEventListener("popstate", () => {
  shelve();
  restore();
});
markLate();
restore();
