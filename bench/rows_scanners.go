package main

import (
	"bytes"
	"errors"
	"os"
	"slices"
	"strings"

	"github.com/bitlex/bitlex/lexer"
)

var (
	goRules     = subject{name: "go", input: "gosrc.txt"}
	jsonRules   = subject{name: "json", input: "data.json"}
	accessRules = subject{name: "access", input: "access.log"}
	csvRules    = subject{name: "csv", input: "records.csv"}

	languages = []subject{goRules, jsonRules}
	dialects  = []subject{{name: "go-modes", input: "gosrc.txt"}, {name: "go-context", input: "gosrc.txt"}}
)

// rulesOf compiles a rule file. The dialects of Go and GraphQL are in rules/, and the others are examples.
func rulesOf(s subject) *lexer.Lexer {
	dir := "../examples/"
	if strings.HasPrefix(s.name, "go-") || s == graphQLRules {
		dir = "rules/"
	}
	return lexer.MustCompile(string(must(os.ReadFile(dir + s.name + ".lex"))))
}

// A scannerKind is the library's scanner, or the generated one.
type scannerKind struct {
	title string
	// These are the floors on calm text, when steered every 3 tokens, and when backing up.
	floor, steeredFloor, backingFloor float64
	plain                             func(s subject, text string) contestant
	steered                           func(t task, text string) contestant
	// isLibrary adds participle as a peer, which also compiles its rules when the program runs.
	isLibrary bool
}

func (b *bench) scannerKinds() []scannerKind {
	plain := func(s subject, text string) contestant { return scanning(us, rulesOf(s), text) }
	return []scannerKind{
		{title: "Scanner", floor: 1.3, steeredFloor: 2, backingFloor: 2.4, plain: plain, steered: steeredLibrary, isLibrary: true},
		{title: "Generated scanner", floor: 1, steeredFloor: 3, backingFloor: 2.8, plain: b.generated, steered: b.steeredGenerated},
	}
}

func (b *bench) scannerRows() (all []row) {
	for _, kind := range b.scannerKinds() {
		for _, s := range languages {
			all = append(all, b.languageRow(kind, s))
		}
		for _, s := range dialects {
			all = append(all, b.dialectRow(kind, s))
		}
		all = append(all, b.shortInputsRow(kind))
	}
	both := slices.Concat(languages, dialects)
	return append(all,
		row{name: "Scanner, a stream", unit: mbPerSecond, floor: 0.85, goal: "1x", variants: forEach(both, b.streaming)},
		row{name: "Document of 4 MB, a small edit", unit: thousandsPerSecond, floor: 200, variants: forEach(both, b.editing)},
	)
}

func (b *bench) languageRow(kind scannerKind, s subject) row {
	prepare := func() (float64, []contestant) {
		text := b.text(s.input)
		all := []contestant{kind.plain(s, text), b.re2go(s), b.flex(s, text)}
		if s == goRules {
			all = append(all, goScanner(text))
		}
		if kind.isLibrary {
			all = append(all, participleLexer(s, text))
		}
		return mbOf(text), all
	}
	return row{name: kind.title + ", " + s.name, unit: mbPerSecond, floor: kind.floor, goal: "2x", variants: single(prepare)}
}

func (b *bench) dialectRow(kind scannerKind, s subject) row {
	prepare := func() (float64, []contestant) {
		text := b.text(s.input)
		return mbOf(text), []contestant{kind.plain(s, text), b.flex(s, text), unlike(goScanner(text))}
	}
	return row{name: kind.title + ", " + s.name, unit: mbPerSecond, floor: 1.2, goal: "re2go", variants: single(prepare)}
}

func (b *bench) shortInputsRow(kind scannerKind) row {
	prepare := func(s subject) (float64, []contestant) {
		text := inPieces(rulesOf(s), b.text(s.input))
		return b.mb(s.input), []contestant{kind.plain(s, text), b.flex(s, text)}
	}
	return row{name: kind.title + ", inputs of 100 bytes", unit: mbPerSecond, floor: 0.8, goal: "1.5x", variants: forEach(languages, prepare)}
}

// Two NULs part the inputs of a text, as flex wants them after each.
const parting = "\x00\x00"

// inPieces parts text at the end of a token, after each 100 bytes or so.
func inPieces(lx *lexer.Lexer, text string) string {
	var pieces []string
	from := 0
	for t := range lx.Scanner([]byte(text)).All() {
		if _, end := t.Span(); end-from >= 90 {
			pieces = append(pieces, text[from:end])
			from = end
		}
	}
	return strings.Join(pieces, parting)
}

// scanning returns a contestant that scans each input of a text.
func scanning(name string, lx *lexer.Lexer, text string) contestant {
	inputs := bytes.Split([]byte(text), []byte(parting))
	return inProcess(name, func() (a answer) {
		s := lx.Scanner(nil)
		for _, input := range inputs {
			s.Reset(input)
			one := scanAll(s)
			a.count += one.count
			a.sum += one.sum
		}
		return a
	})
}

// scanAll computes what [answer.add] would, but in variables that can stay in registers.
func scanAll(s *lexer.Scanner) answer {
	count, sum := 0, 0
	for s.Scan() {
		t := s.Token()
		start, end := t.Span()
		count++
		sum += start + 3*end + 7*int(t.Kind())
	}
	// The text of a Document is cut anywhere, so a scan that stands in for one may end in brackets.
	if !s.Recover || !errors.Is(s.Err(), lexer.ErrOpenMode) {
		check(s.Err())
	}
	return answer{int64(count), int64(sum)}
}

func (b *bench) streaming(s subject) (float64, []contestant) {
	lx := rulesOf(s)
	text := b.text(s.input)
	stream := inProcess("stream", func() answer { return scanAll(lx.StreamScanner(strings.NewReader(text))) })
	return mbOf(text), []contestant{stream, scanning("a slice", lx, text)}
}

// editing types a letter at random places, and takes it out again.
func (b *bench) editing(s subject) (float64, []contestant) {
	const edits = 500
	lx := rulesOf(s)
	text := start(b.text(s.input), 4e6)
	text = text[:strings.LastIndexByte(text, ' ')+1]
	d := lx.Document([]byte(text))
	r := newRandom()
	ours := inProcess(us, func() (a answer) {
		for a.count < edits {
			// Beside a letter, one more seldom changes what the rest of the text means.
			if at := r.IntN(len(text)); text[at] == 'e' {
				must(d.Edit(at, at, "x"))
				must(d.Edit(at, at+1, ""))
				a.count += 2
			}
		}
		return a
	})
	src := []byte(text)
	fresh := inProcess("a fresh scan", func() answer {
		s := lx.Scanner(src)
		s.Recover = true
		return scanAll(s)
	})
	fresh.units = 1 / 1e3 // One scan does for one edit.
	return edits / 1e3, []contestant{ours, unlike(fresh)}
}
