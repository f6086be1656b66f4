// These build the page's elements. A string only ever becomes a text node, and never markup.

export const byId = (id) => document.getElementById(id);

// el returns an element with the given properties. Children may be lists, and false ones are left out.
export function el(tag, properties, ...children) {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children.flat().filter(Boolean));
  return element;
}

export const span = (className, ...children) => el("span", { className }, ...children);
export const hint = (...children) => el("p", { className: "hint" }, ...children);
export const panel = (title, ...children) => el("section", { className: "panel" }, el("h2", {}, title), ...children);
export const count = (n, one, many = one + "s") => `${n.toLocaleString("en")} ${n === 1 ? one : many}`;

// reveal scrolls the box around an element, and not the page, until the element shows.
export function reveal(element) {
  const box = element?.closest(".scroll");
  if (!box) return;
  const inner = element.getBoundingClientRect();
  const outer = box.getBoundingClientRect();
  if (inner.top < outer.top || inner.bottom > outer.bottom) {
    box.scrollTop += inner.top - outer.top - outer.height / 3;
  }
}

// light marks a span of an element's text, or nothing if there is no span.
export function light(element, range) {
  const text = element.textContent;
  if (!range) {
    element.replaceChildren(text);
    return;
  }
  const [start, end] = range;
  const mark = el("mark", {}, text.slice(start, end));
  element.replaceChildren(text.slice(0, start), mark, text.slice(end));
  reveal(mark);
}

// onPoint calls show with true while the pointer or the focus is on an element, and then with false.
export function onPoint(element, show) {
  element.onpointerenter = element.onfocus = () => show(true);
  element.onpointerleave = element.onblur = () => show(false);
  return element;
}

// arrowList returns a box of rows that is one stop for Tab. The arrows, Home and End move within it.
export function arrowList(id, rows, current = 0) {
  rows.forEach((row, i) => (row.tabIndex = i === current ? 0 : -1));
  const list = el("div", { id, className: "list scroll" }, rows);
  list.onkeydown = (event) => {
    const at = rows.indexOf(event.target);
    const next = rows[{ ArrowUp: at - 1, ArrowDown: at + 1, Home: 0, End: rows.length - 1 }[event.key]];
    if (!next) return;
    event.preventDefault();
    event.target.tabIndex = -1;
    next.tabIndex = 0;
    next.focus();
    next.click();
  };
  return list;
}
