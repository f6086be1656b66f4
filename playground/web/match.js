// This is the Match view.
import { byId, count, el, hint, light, onPoint, panel, span } from "./dom.js";
import { textErrors } from "./notes.js";
import { colouredText, itemList, kindClass, pager } from "./parts.js";

function groupTable({ Groups, Choice }, withGo) {
  const rows = Groups.map((group) => {
    const differs = withGo && group.Go !== group.Ours;
    const row = el("tr", { tabIndex: 0 },
      el("th", { scope: "row" }, group.Label),
      el("td", {}, group.Ours),
      withGo && el("td", { className: differs ? "differs" : "dim" }, differs ? `≠ ${group.Go}` : "the same"));
    return onPoint(row, (on) => light(byId("chosen-piece"), on && group.Text));
  });
  const head = el("tr", {}, el("td", {}), el("th", {}, Choice), withGo && el("th", {}, "Go's regexp"));
  return el("table", { id: "groups" }, head, rows);
}

function goOnly({ GoOnly, GoOnlyTotal }) {
  return panel("Further matches, which only Go's regexp finds",
    el("pre", { id: "go-only", className: "scroll differs", tabIndex: 0 }, GoOnly.join("\n")),
    GoOnlyTotal > GoOnly.length && hint(`These are the first ${GoOnly.length} of ${GoOnlyTotal}.`));
}

export function match({ Matches: page }, choose) {
  const chosen = page.List?.[page.Chosen - page.First];
  const cells = (m) => [span("excerpt", m.Excerpt), m.Differs && span("differs", "≠ Go differs")];
  const goDiffers = !page.GoError && page.GoTotal !== page.Total;
  return {
    summary: count(page.Total, "match", "matches") + (goDiffers ? `, where Go's regexp finds ${page.GoTotal}` : ""),
    elements: [
      textErrors(page.Troubles),
      colouredText(page, (_, i) => ({ className: kindClass(i % 2), title: `Match ${i + 1}` }), choose),
      pager(page, choose),
      page.GoError && hint(`Go's regexp cannot run this pattern: ${page.GoError}`),
      chosen && panel("Matches, with their offsets in bytes", itemList(page, cells, choose)),
      chosen && panel(`Groups of match ${page.Chosen + 1}`, groupTable(page, chosen.Differs)),
      page.GoOnly && goOnly(page),
    ],
  };
}

// comparison says why POSIX and Go's regexp part. TryText is called with the shortest text that shows it,
// and with whether that must be searched as a whole.
export function comparison({ Differ, Text, Whole, Message }, tryText) {
  if (!Differ) return panel("POSIX and Go, on any text", el("p", {}, Message));
  return panel("Why POSIX and Go part",
    el("p", {}, "A shortest text on which they do is ", el("code", {}, JSON.stringify(Text)), `. There, ${Message}.`),
    el("button", { onclick: () => tryText(Text, Whole) }, "Try that text"));
}
