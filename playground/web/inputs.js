// This reads and writes the inputs of the view that is showing, in the page's fields and in a link.
import { byId } from "./dom.js";
import { views } from "./views.js";

const switches = [...document.querySelectorAll(".inputs [type=checkbox]")];

export function readFields() {
  return {
    source: byId("source").value,
    text: byId("text").value,
    dialect: byId("dialect").value,
    ...Object.fromEntries(switches.map(({ id, checked }) => [id, checked])),
  };
}

export function writeFields(inputs) {
  byId("source").value = inputs.source ?? "";
  byId("text").value = inputs.text ?? "";
  byId("dialect").value = ["ere", "bre"].includes(inputs.dialect) ? inputs.dialect : "default";
  for (const box of switches) box.checked = Boolean(inputs[box.id]);
}

export function linkTo(inputs) {
  const fields = Object.entries(inputs).filter(([, value]) => value);
  return new URL(`#${new URLSearchParams(fields)}`, location.href).href;
}

// linkedInputs returns the inputs that the address holds, or null.
export function linkedInputs() {
  const fields = Object.fromEntries(new URLSearchParams(location.hash.slice(1)));
  if (!Object.hasOwn(views, fields.view)) return null;
  return { ...fields, chosen: /^\d{1,9}$/.test(fields.chosen) ? Number(fields.chosen) : 0 };
}
