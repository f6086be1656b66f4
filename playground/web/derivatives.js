// This is the Derivatives view.
import { count, el, hint, panel, span } from "./dom.js";
import { columns, trouble } from "./parts.js";

function svg(tag, attributes, ...children) {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  element.append(...children);
  return element;
}

// sizeChart plots the size of each derivative on a logarithmic scale, with and without simplifying.
function sizeChart({ Start, Steps }) {
  const [left, right, top, bottom] = [66, 550, 10, 125];
  const kept = [Start.Size, ...Steps.map((step) => step.Pruned.Size)];
  const unsimplified = [Start.Size, ...Steps.map((step) => step.Unsimplified).filter(Boolean)];
  const decades = Math.ceil(Math.log10(Math.max(10, ...kept, ...unsimplified)));
  const x = (step) => left + ((right - left) * step) / Steps.length;
  const y = (size) => bottom - ((bottom - top) * Math.log10(size)) / decades;
  const line = (sizes, name) => svg("polyline", { class: name, points: sizes.map((size, i) => `${x(i)},${y(size)}`).join(" ") });
  const label = (text, x, y) => svg("text", { x, y, "text-anchor": "end" }, text);
  const grid = Array.from({ length: decades + 1 }, (_, power) => 10 ** power).flatMap((size) => [
    svg("line", { x1: left, x2: right, y1: y(size), y2: y(size) }),
    label(size.toLocaleString("en"), left - 6, y(size) + 4),
  ]);
  const legend = `Solid: simplified and pruned, at most ${count(Math.max(...kept), "node")}. ` +
    `Dashed: never simplified, ${count(unsimplified.at(-1), "node")} after ${count(unsimplified.length - 1, "step")}.`;
  return panel("Size of each derivative",
    svg("svg", { id: "chart", viewBox: "0 0 560 145", role: "img", "aria-label": legend },
      ...grid, label(count(Steps.length, "step"), right, bottom + 16), line(unsimplified, "unsimplified"), line(kept, "kept")),
    hint(legend));
}

// formRow shows one form of a derivative, and how many nodes it has dropped from the form before.
function formRow(label, form, before) {
  const dropped = before ? before.Size - form.Size : 0;
  if (before && form.Shown === before.Shown && dropped === 0) return null;
  const parts = form.Shown.split(/(⟨[01…]*⟩)/).map((part, i) => (i % 2 ? span("bits", part) : part));
  return el("div", { className: "form" },
    span("dim", label), el("code", {}, parts), span("dim", count(form.Size, "node"), dropped > 0 && ` (−${dropped})`));
}

export function derivatives({ Derivatives: run }) {
  const steps = run.Steps ?? [];
  const stepRow = (title, ...forms) => el("div", { className: "step" }, el("code", { className: "group" }, title), el("div", {}, forms));
  const rows = steps.map((step, i) => stepRow(`${i + 1} ${step.Char}`,
    formRow("derived", step.Derived),
    formRow("simplified", step.Simplified, step.Derived),
    formRow("pruned", step.Pruned, step.Simplified)));
  return {
    summary: run.Misfit ? "The whole text does not match" : "The whole text matches",
    elements: [
      run.Misfit && trouble(run.Misfit),
      steps.length > 0 && sizeChart(run),
      panel("A step for each character",
        el("div", { id: "steps", className: "list scroll", tabIndex: 0 }, stepRow("start", formRow("pattern", run.Start)), rows),
        hint("⟨Bits⟩ record the choices so far. ∅ matches nothing, and ε the empty text.", run.Cut && ` These are the first ${steps.length} steps.`)),
      !run.Misfit && columns(
        panel("The final bits", el("pre", { id: "bits", className: "scroll" }, run.Bits || "none")),
        panel("Decoded into the tree", el("pre", { id: "value", className: "scroll" }, run.Tree))),
    ],
  };
}
