package main

import (
	"bytes"
	"errors"
	"math/rand/v2"
	"os"
	"slices"
	"strings"

	"github.com/bitlex/bitlex/lexer"
)

var (
	languages = []subject{{"go", "gosrc.txt", ""}, {"json", "data.json", ""}}
	dialects  = []subject{{"go-modes", "gosrc.txt", ""}, {"go-context", "gosrc.txt", ""}}
)

// Two NULs part the inputs of a text, as flex wants them after each.
const parting = "\x00\x00"

func (b *bench) scanners() (all []work) {
	for _, kind := range []struct {
		name  string
		floor float64
		ours  func(s subject, text string) contestant
	}{
		{"Scanner", 1.3, func(s subject, text string) contestant { return scanning("bitlex", rulesOf(s), text) }},
		{"Generated scanner", 1.1, b.generated},
	} {
		for _, s := range languages {
			all = append(all, work{name: kind.name + ", " + s.name, floor: kind.floor, goal: "2x", unit: "MB", contestants: func() (float64, []contestant) {
				return b.mb(s.input), append([]contestant{kind.ours(s, b.text(s.input))}, b.scannerPeers(s, kind.name == "Scanner")...)
			}})
		}
		for _, s := range dialects {
			all = append(all, work{name: kind.name + ", " + s.name, floor: 1.2, goal: "re2go", unit: "MB", contestants: func() (float64, []contestant) {
				text, other := b.text(s.input), goScanner(b.text(s.input))
				other.unlike = true
				return b.mb(s.input), []contestant{kind.ours(s, text), b.flex(s, text), other}
			}})
		}
		all = append(all, work{name: kind.name + ", inputs of 100 bytes", floor: 0.8, goal: "1.5x", unit: "MB", variants: forEach(languages, func(s subject) (float64, []contestant) {
			text := inPieces(rulesOf(s), b.text(s.input))
			return b.mb(s.input), []contestant{kind.ours(s, text), b.flex(s, text)}
		})})
	}
	both := slices.Concat(languages, dialects)
	return append(all,
		work{name: "Scanner, a stream", floor: 0.85, goal: "1x", unit: "MB", variants: forEach(both, func(s subject) (float64, []contestant) {
			lx, text := rulesOf(s), b.text(s.input)
			return b.mb(s.input), []contestant{
				inProcess("stream", func() (a answer) { return a.plus(lx.StreamScanner(strings.NewReader(text))) }), scanning("a slice", lx, text)}
		})},
		work{name: "Document of 4 MB, a small edit", floor: 200, unit: "k", unlike: true, variants: forEach(both, b.editing)})
}

// forEach makes a variant of each subject.
func forEach(subjects []subject, contestants func(subject) (float64, []contestant)) func() []variant {
	return func() (all []variant) {
		for _, s := range subjects {
			all = append(all, variant{s.name, func() (float64, []contestant) { return contestants(s) }})
		}
		return all
	}
}

func rulesOf(s subject) *lexer.Lexer {
	dir := "../examples/"
	if !slices.Contains(languages, s) && strings.HasPrefix(s.name, "go-") {
		dir = "rules/"
	}
	return lexer.MustCompile(string(must(os.ReadFile(dir + s.name + ".lex"))))
}

func scanning(name string, lx *lexer.Lexer, text string) contestant {
	inputs := bytes.Split([]byte(text), []byte(parting))
	return inProcess(name, func() (a answer) {
		s := lx.Scanner(nil)
		for _, input := range inputs {
			s.Reset(input)
			a = a.plus(s)
		}
		return a
	})
}

func (a answer) plus(s *lexer.Scanner) answer {
	count, sum := 0, 0
	for s.Scan() {
		t := s.Token()
		start, end := t.Span()
		count, sum = count+1, sum+start+3*end+7*int(t.Kind())
	}
	// The text of a Document is cut anywhere, so a scan that stands in for one may end in brackets.
	if !s.Recover || !errors.Is(s.Err(), lexer.ErrOpenMode) {
		check(s.Err())
	}
	return answer{a.count + int64(count), a.sum + int64(sum)}
}

// inPieces parts text at the end of a token, after each 100 bytes or so.
func inPieces(lx *lexer.Lexer, text string) string {
	var pieces []string
	from := 0
	for t := range lx.Scanner([]byte(text)).All() {
		if _, end := t.Span(); end-from >= 90 {
			pieces, from = append(pieces, text[from:end]), end
		}
	}
	return strings.Join(pieces, parting)
}

// editing types a letter at random places, and takes it out again.
func (b *bench) editing(s subject) (float64, []contestant) {
	const edits = 500
	lx, text := rulesOf(s), b.text(s.input)
	text = text[:strings.LastIndexByte(text[:min(len(text), 4e6)], ' ')+1]
	d, r, src := lx.Document([]byte(text)), rand.New(rand.NewPCG(1, 1)), []byte(text)
	ours := inProcess("bitlex", func() (a answer) {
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
	ours.units = edits / 1e3
	return 1e-3, []contestant{ours, inProcess("a fresh scan", func() (a answer) {
		fresh := lx.Scanner(src)
		fresh.Recover = true
		return a.plus(fresh)
	})}
}
