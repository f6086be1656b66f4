// This is the Derivatives view.
import { count, el, hint, panel, span } from "./dom.js";

function svg(tag, attributes, ...children) {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  element.append(...children);
  return element;
}

// sizeChart plots the size of each derivative on a logarithmic scale, with and without simplifying.
function sizeChart({ Start, Steps }) {
  const [left, right, top, bottom] = [66, 550, 10, 125];
  const kept = [Start.Size, ...Steps.map((step) => step.Simplified.Size)];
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
  const legend = `Solid: simplified, at most ${count(Math.max(...kept), "node")}. ` +
    `Dashed: never simplified, ${count(unsimplified.at(-1), "node")} after ${count(unsimplified.length - 1, "step")}.`;
  return panel("Size of each derivative",
    svg("svg", { id: "chart", viewBox: "0 0 560 145", role: "img", "aria-label": legend },
      ...grid, label(count(Steps.length, "step"), right, bottom + 16), line(unsimplified, "unsimplified"), line(kept, "kept")),
    hint(legend));
}

// withBits returns a text as children, with the ⟨bits⟩ in it coloured.
const withBits = (text) => text.split(/(⟨[01…]*⟩)/).map((part, i) => (i % 2 ? span("bits", part) : part));
const sentence = (text) => el("p", {}, withBits(text));

// newBits shows some bits, of which the later ones are new.
const newBits = (earlier, later) => span("bits", earlier, later && el("mark", {}, later));

function formRow(label, form) {
  return el("div", { className: "form" }, span("dim", label), el("code", {}, withBits(form.Shown)), span("dim", `size ${form.Size}`));
}

function threadRow({ Earlier, Added, Left, Says, Pruned }) {
  return el("li", { className: Pruned ? "pruned" : "" },
    el("code", {}, Earlier + Added && span("bits", "⟨", newBits(Earlier, Added), "⟩ "), withBits(Left)),
    sentence(`${Says} ${Pruned}`));
}

const stepBox = (title, ...children) => el("div", { className: "step" }, el("h3", {}, title), ...children);

function stepRow(step) {
  return stepBox(`At ${step.At}, it reads ${step.Reads}`,
    el("p", {}, step.Says),
    formRow("derivative", step.Derived),
    step.Threads && el("ul", {}, step.Threads.map(threadRow), step.MoreThreads > 0 && el("li", {}, `and ${step.MoreThreads} more`)),
    formRow("simplified", step.Simplified));
}

function nodeRow({ Line, Bits, Says }) {
  return el("div", { className: "node" }, el("code", {}, Line), el("code", { className: "bits" }, Bits), span("dim", withBits(Says)));
}

function codePanel({ Length, Earlier, Last, Nodes, MoreNodes }) {
  return panel(`The final bits (${Length}), and their tree`,
    el("pre", { id: "bits", className: "scroll" }, Length > 0 ? newBits(Earlier, Last) : "none"),
    hint("The bits hold only choices. With the pattern and the text, they give the tree. Beside each node are its bits, with those of the nodes below it."),
    el("div", { id: "value", className: "list" }, Nodes.map(nodeRow)),
    MoreNodes > 0 && hint(`… ${count(MoreNodes, "more line")}`));
}

export function derivatives({ Derivatives: run }) {
  const steps = run.Steps ?? [];
  return {
    summary: run.Summary,
    elements: [
      panel("A step for each character",
        hint("∅ matches nothing, and ε the empty text. To simplify is to drop the parts that can match nothing, needless εs, and the threads that can never win. ",
          "Marked bits are new. Places count bytes, and sizes count nodes, as in bitlex explain."),
        el("div", { id: "steps", className: "list" },
          stepBox("The start", formRow("pattern", run.Start), ...run.Opening.map(sentence)),
          steps.map(stepRow),
          run.Cut && stepBox(`Only the first ${steps.length} steps are shown`),
          stepBox("The end", ...run.Ending.map(sentence)))),
      run.Code && codePanel(run.Code),
      steps.length > 0 && sizeChart(run),
    ],
  };
}
