// This is the Tokens view.
import { arrowList, byId, count, el, hint, light, onPoint, panel, span } from "./dom.js";
import { textErrors } from "./notes.js";
import { colouredText, columns, itemList, kindClass, pager } from "./parts.js";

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

export function tokens({ Tokens: page }, choose) {
  const token = page.List?.[page.Chosen - page.First];
  const cells = (t) => [span("dim place", t.Place), span(`name ${kindClass(t.Kind)}`, t.Name), span("excerpt", described(t.Excerpt, t)), span("dim mode", t.Mode)];
  return {
    summary: count(page.Total, "token") + (page.Unmatched ? `, of which ${page.Unmatched} unmatched` : ""),
    line: token?.Line,
    elements: [
      textErrors(page.Troubles),
      page.More && hint("The text has more errors than these."),
      colouredText(page, (t) => ({ className: kindClass(t.Kind), title: described(t.Name, t) }), choose),
      pager(page, choose),
      token && panel("Tokens, with their modes", itemList(page, cells, choose)),
      token && columns(parsePanels(page.Parse, token)),
    ],
  };
}
