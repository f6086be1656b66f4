// This shows the engine's notes under the rules, and marks their lines in the gutter. It also shows the errors in the text.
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
  putCaret(source, start + before.length);
}

// putCaret moves the caret first, as it is the focus that scrolls a field to it.
function putCaret(field, offset) {
  field.setSelectionRange(offset, offset);
  field.focus();
}

// textErrors returns a button for each error in the text, which goes to its place.
export function textErrors(troubles) {
  const row = ({ Message, Offset }) =>
    el("button", { className: "note error", onclick: () => putCaret(byId("text"), Offset) }, `${signs.error} In the text at ${Message}`);
  return troubles && el("div", { id: "troubles" }, troubles.map(row));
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
  const notes = all.toSorted((a, b) => a.Line - b.Line).slice(0, mostNotes);
  const marks = new Map(); // A line has room for one mark, and an error's is never replaced.
  if (chosenLine) marks.set(chosenLine, lineMark(chosenLine, "chosen", "▸"));
  for (const { Line, Severity } of notes) {
    if (Line && marks.get(Line)?.className !== "error") marks.set(Line, lineMark(Line, Severity, signs[Severity]));
  }
  byId("marks").replaceChildren(...marks.values());
  byId("notes").replaceChildren(...notes.map(noteRow));
  if (all.length > notes.length) byId("notes").append(`There are ${all.length - notes.length} more.`);
}
