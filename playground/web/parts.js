// These are the parts that the views share. Choose is called with the index of an item.
import { arrowList, el } from "./dom.js";

const colours = 8;
export const kindClass = (kind) => (kind < 0 ? "unmatched" : `kind${kind % colours}`);
export const trouble = (text) => el("p", { className: "note error" }, `✕ ${text}`);
export const columns = (...children) => el("div", { className: "columns" }, ...children);

// colouredText shows the page's text. Describe gives the class and the title of an item's piece.
export function colouredText(page, describe, choose) {
  const pieces = page.Pieces.map(({ Text, Item }) => {
    if (Item < 0) return Text;
    const piece = el("span", { ...describe(page.List[Item - page.First], Item), onclick: () => choose(Item) }, Text);
    piece.classList.add("piece");
    if (Item === page.Chosen) piece.id = "chosen-piece";
    return piece;
  });
  return el("pre", { id: "coloured", className: "scroll" }, pieces);
}

export function itemList(page, cells, choose) {
  const rows = (page.List ?? []).map((item, i) => {
    const index = page.First + i;
    return el("button", { className: "row", ariaCurrent: String(index === page.Chosen), onclick: () => choose(index) }, cells(item));
  });
  return arrowList("items", rows, page.Chosen - page.First);
}

export function pager({ First, End, Total }, choose) {
  if (End - First === Total) return null;
  return el("p", { className: "pager" },
    el("button", { id: "earlier", disabled: First === 0, onclick: () => choose(First - 1) }, "← Earlier"),
    `${First + 1} to ${End} of ${Total}`,
    el("button", { id: "later", disabled: End === Total, onclick: () => choose(End) }, "Later →"));
}
