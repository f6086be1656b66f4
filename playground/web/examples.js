// The first example of each view is the one that the view opens on. A sourceFile or a textFile
// is one of the library's own examples.
export const examples = [
  {
    title: "Settings", view: "tokens", chosen: 2,
    source: String.raw`# The longest match wins, and then the earliest rule.
let digits = [0-9]+

SPACE skip = \s+
COMMENT    = #[^\n]*
BOOL       = true|false
NAME       = [a-z_]+
EQUALS     = =
STRING     = "(?P<text>[^"\n]*)"
VERSION    = v(?P<part>{digits})(?:\.(?P<part>{digits}))*
DURATION   = (?P<amount>{digits})(?P<unit>ms|s|m|h)
NUMBER     = {digits}
`,
    text: 'version = v1.26.8\ngreeting = "Grüße aus Köln"\ntimeout = 250ms  # for each try\nretries = 3\nverbose = true\n',
  },
  { title: "Access log", view: "tokens", sourceFile: "access.lex", textFile: "access.log" },
  { title: "JSON", view: "tokens", sourceFile: "json.lex", chosen: 3, text: '{\n  "id": -1.5e3,\n  "tags": ["a\\n", null],\n  "ok": true\n}\n' },
  { title: "Nested modes", view: "tokens", sourceFile: "modes.lex", textFile: "modes.txt" },
  {
    title: "Python", view: "tokens", sourceFile: "python.lex", indentation: true,
    text: 'def greet(names):\n    for name in names:  # one a line\n        print(f"Hello, {name:>10}!")\n    return 0x2A\n',
  },
  { title: "POSIX against Go", view: "match", source: "(a|ab)(c|bcd)(d*)", text: "abcd acd abcdd" },
  { title: "The thesis's (a|aa)*", view: "derivatives", source: "(a|aa)*", text: "aaaaaaaaaaaaa" },
];

async function read(name) {
  const response = await fetch(name);
  if (!response.ok) throw new Error(`Cannot load ${name}: ${response.status}.`);
  return response.text();
}

// load returns an example with its files read.
export async function load(example) {
  return {
    ...example,
    source: example.source ?? (await read(example.sourceFile)),
    text: example.text ?? (await read(example.textFile)),
  };
}
