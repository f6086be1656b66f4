// Lets bitlex difftest try JavaScript's RegExp:
//
//     bitlex difftest --like ecmascript -- node examples/adapters/regexp.js
"use strict";
const readline = require("node:readline");

function answer({ like, pattern, input, icase, newline }) {
  // A text is missing if it is not UTF-8, and is then given in hexadecimal.
  if (like !== "ecmascript" || pattern === undefined || input === undefined) return "unsupported";
  let regexp;
  try {
    regexp = new RegExp(pattern, "du" + (icase ? "i" : "") + (newline ? "m" : ""));
  } catch (error) {
    return `error:${error.message}`;
  }
  const match = regexp.exec(input);
  if (match === null) return "nomatch";
  // JavaScript counts the units of UTF-16, and a case counts the bytes of UTF-8.
  const inBytes = (units) => Buffer.byteLength(input.slice(0, units));
  return match.indices.map((span) => (span === undefined ? [-1, -1] : span.map(inBytes)));
}

readline.createInterface({ input: process.stdin }).on("line", (line) => {
  console.log(JSON.stringify({ want: answer(JSON.parse(line)) }));
});
