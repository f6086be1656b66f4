// Each view turns an answer of the engine into elements. Choose is called with the index of an item.
import { arrowList, byId, count, el, hint, light, onPoint, panel, span } from "./dom.js";

const colours = 8;
const kindClass = (kind) => (kind < 0 ? "unmatched" : `kind${kind % colours}`);
const trouble = (text) => el("p", { className: "note error" }, `✕ ${text}`);
const columns = (...children) => el("div", { className: "columns" }, ...children);

// colouredText shows the page's text. Describe gives the class and the title of an item's piece.
function colouredText(page, describe, choose) {
  const pieces = page.Pieces.map(({ Text, Item }) => {
    if (Item < 0) return Text;
    const piece = el("span", { ...describe(page.List[Item - page.First], Item), onclick: () => choose(Item) }, Text);
    piece.classList.add("piece");
    if (Item === page.Chosen) piece.id = "chosen-piece";
    return piece;
  });
  return el("pre", { id: "coloured", className: "scroll" }, pieces);
}

function itemList(page, cells, choose) {
  const rows = (page.List ?? []).map((item, i) => {
    const index = page.First + i;
    return el("button", { className: "row", ariaCurrent: String(index === page.Chosen), onclick: () => choose(index) }, cells(item));
  });
  return arrowList("items", rows, page.Chosen - page.First);
}

function pager({ First, End, Total }, choose) {
  if (End - First === Total) return null;
  return el("p", { className: "pager" },
    el("button", { id: "earlier", disabled: First === 0, onclick: () => choose(First - 1) }, "← Earlier"),
    `${First + 1} to ${End} of ${Total}`,
    el("button", { id: "later", disabled: End === Total, onclick: () => choose(End) }, "Later →"));
}

function parsePanels(parse, token) {
  if (!parse) return [panel("Tree", hint("No rule's pattern matched this token, so it has no tree."))];
  const pattern = el("pre", { id: "pattern", className: "scroll" }, parse.Pattern);
  const rows = parse.Nodes.map((node) => {
    const row = el("button", { className: "row" }, span(node.Name ? "group" : "dim", node.Name || node.Kind), span("excerpt", node.Excerpt));
    row.style.setProperty("--depth", node.Depth);
    return onPoint(row, (on) => {
      light(byId("chosen-piece"), on && node.Text);
      light(pattern, on && node.Part);
    });
  });
  return [
    panel(`Tree of ${token.Name}`, arrowList("tree", rows), parse.Cut && hint(`These are the first ${rows.length} nodes.`)),
    el("div", {},
      panel(token.Line ? `Its rule, from line ${token.Line}` : "Its rule", pattern, hint("Point at a node to light its text and its part of the rule.")),
      panel("Its record", parse.Record
        ? el("pre", { id: "record", className: "scroll", tabIndex: 0 }, parse.Record)
        : hint("A rule with a group such as (?P<name>…) gives a record."))),
  ];
}

// described puts the message of an error rule, if the token has one, after a text.
const described = (text, token) => (token.Message ? `${text} ✕ ${token.Message}` : text);

function tokens({ Tokens: page }, choose) {
  const token = page.List?.[page.Chosen - page.First];
  const cells = (t) => [span("dim place", t.Place), span(`name ${kindClass(t.Kind)}`, t.Name), span("excerpt", described(t.Excerpt, t)), span("dim mode", t.Mode)];
  return {
    summary: count(page.Total, "token") + (page.Unmatched ? `, of which ${page.Unmatched} unmatched` : ""),
    line: token?.Line,
    elements: [
      page.Trouble && trouble(`In the text at ${page.Trouble}`),
      colouredText(page, (t) => ({ className: kindClass(t.Kind), title: described(t.Name, t) }), choose),
      pager(page, choose),
      token && panel("Tokens, with their modes", itemList(page, cells, choose)),
      token && columns(parsePanels(page.Parse, token)),
    ],
  };
}

function groupTable(groups, withGo) {
  const rows = groups.map((group) => {
    const differs = withGo && group.Go !== group.POSIX;
    const row = el("tr", { tabIndex: 0 },
      el("th", { scope: "row" }, group.Label),
      el("td", {}, group.POSIX),
      withGo && el("td", { className: differs ? "differs" : "dim" }, differs ? `≠ ${group.Go}` : "the same"));
    return onPoint(row, (on) => light(byId("chosen-piece"), on && group.Text));
  });
  const head = el("tr", {}, el("td", {}), el("th", {}, "POSIX"), withGo && el("th", {}, "Go's regexp"));
  return el("table", { id: "groups" }, head, rows);
}

function match({ Matches: page }, choose) {
  const chosen = page.List?.[page.Chosen - page.First];
  const cells = (m) => [span("excerpt", m.Excerpt), m.Differs && span("differs", "≠ Go differs")];
  const goDiffers = !page.GoError && page.GoTotal !== page.Total;
  return {
    summary: count(page.Total, "match", "matches") + (goDiffers ? `, where Go's regexp finds ${page.GoTotal}` : ""),
    elements: [
      colouredText(page, (_, i) => ({ className: kindClass(i % 2), title: `Match ${i + 1}` }), choose),
      pager(page, choose),
      page.GoError && hint(`Go's regexp cannot run this pattern: ${page.GoError}`),
      chosen && panel("Matches, with their offsets in bytes", itemList(page, cells, choose)),
      chosen && panel(`Groups of match ${page.Chosen + 1}`, groupTable(page.Groups, chosen.Differs)),
    ],
  };
}

// comparison says why POSIX and Go's regexp part. TryText is called with the shortest text that shows it.
export function comparison({ Differ, Text, Message }, tryText) {
  if (!Differ) return panel("POSIX and Go, on any text", el("p", {}, Message));
  return panel("Why POSIX and Go part",
    el("p", {}, "A shortest text on which they do is ", el("code", {}, JSON.stringify(Text)), `. There, ${Message}.`),
    el("button", { onclick: () => tryText(Text) }, "Try that text"));
}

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

function derivatives({ Derivatives: run }) {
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

export const views = { tokens, match, derivatives };
