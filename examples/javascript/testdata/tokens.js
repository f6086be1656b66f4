// Prints the tokens that acorn's parser reads, in the form that package peer reads.
// The arguments are n, a folder and some files. It reads those files, and every nth in the folder.
// Keywords count as names, as only a parser can tell them apart.
const acorn = require("acorn");
const fs = require("fs");
const path = require("path");

const names = new Map([
  ["name", "NAME"], ["privateId", "PRIVATE_NAME"], ["num", "NUMBER"], ["string", "STRING"],
  ["regexp", "REGEXP"], ["template", "TEMPLATE_TEXT"], ["invalidTemplate", "TEMPLATE_TEXT"],
]);

function nameOf(type) {
  if (typeof type === "string") return "COMMENT";
  return type.keyword ? "NAME" : names.get(type.label) ?? "PUNCT";
}

function tokens(text, sourceType) {
  const found = [];
  acorn.parse(text, {
    ecmaVersion: "latest", sourceType, locations: true, allowReturnOutsideFunction: true,
    onToken: found, onComment: found,
  });
  // The option unicode-lines ends a line at U+0085 too, which JavaScript does not.
  const extraLineStarts = [...text.matchAll(/\x85/g)].map((match) => match.index + 1);
  return found.filter((t) => t.end > t.start).sort((a, b) => a.start - b.start).map((t) => {
    const before = extraLineStarts.filter((offset) => offset <= t.start);
    return {
      Name: nameOf(t.type),
      Line: t.loc.start.line + before.length,
      Column: 1 + Math.min(t.loc.start.column, t.start - (before.at(-1) ?? 0)),
      Text: text.slice(t.start, t.end),
    };
  });
}

function show(file) {
  const text = fs.readFileSync(file, "utf8").replace(/^\ufeff/, "");
  let found;
  try {
    found = tokens(text, "module");
  } catch {
    found = tokens(text, "script");
  }
  console.log(JSON.stringify({ Path: file, Tokens: found }));
}

function filesIn(folder) {
  return fs.readdirSync(folder).sort().flatMap((name) => {
    const file = path.join(folder, name);
    const entry = fs.statSync(file, { throwIfNoEntry: false });
    if (entry?.isDirectory()) return filesIn(file);
    return entry && /\.[cm]?js$/.test(name) ? [file] : [];
  });
}

const [stride, folder, ...given] = process.argv.slice(2);
given.forEach(show);
filesIn(folder).filter((_, i) => i % stride === 0).forEach(show);
