// This shows the engine's notes under the rules, and marks their lines in the gutter.
import { byId, el, span } from "./dom.js";

const signs = { error: "✕", warning: "⚠", note: "ℹ" };
const mostNotes = 50;
const source = byId("source");

function followScroll() {
  byId("gutter").style.setProperty("--scrolled", `${source.scrollTop}px`);
}
source.addEventListener("scroll", followScroll);

export function numberLines() {
  byId("numbers").textContent = source.value.split("\n").map((_, i) => i + 1).join("\n");
  followScroll();
}

// goTo puts the caret at a line and a column, which counts characters.
function goTo(line, column) {
  const lines = source.value.split("\n");
  const start = lines.slice(0, line - 1).reduce((sum, text) => sum + text.length + 1, 0);
  const before = [...(lines[line - 1] ?? "")].slice(0, Math.max(column - 1, 0)).join("");
  source.setSelectionRange(start + before.length, start + before.length);
  source.focus();
}

function lineMark(line, className, sign) {
  const mark = span(className, sign);
  mark.style.setProperty("--line", line);
  return mark;
}

function noteRow({ Severity, Line, Column, Message }) {
  const className = `note ${Severity}`;
  const lead = `${signs[Severity]} ${Severity}`;
  if (!Line) return el("p", { className }, `${lead}: ${Message}`);
  return el("button", { className, onclick: () => goTo(Line, Column) }, `${lead}, line ${Line}: ${Message}`);
}

// showNotes shows the notes, and points at the line of the chosen token's rule, if there is one.
export function showNotes(all, chosenLine) {
  const notes = all.slice(0, mostNotes);
  const marks = notes.filter((note) => note.Line).map((note) => lineMark(note.Line, note.Severity, signs[note.Severity]));
  if (chosenLine) marks.unshift(lineMark(chosenLine, "chosen", "▸"));
  byId("marks").replaceChildren(...marks);
  byId("notes").replaceChildren(...notes.map(noteRow));
  if (all.length > notes.length) byId("notes").append(`There are ${all.length - notes.length} more.`);
}
