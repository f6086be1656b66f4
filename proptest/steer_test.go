package proptest

import (
	"fmt"
	"iter"
	"slices"
	"strings"
	"testing"
	"unicode/utf16"

	"pgregory.net/rapid"

	"github.com/bitlex/bitlex/internal/testkit/sample"
	"github.com/bitlex/bitlex/lexer"
	"github.com/bitlex/bitlex/posix"
)

// positionOf counts from the start of the text.
func positionOf(text string, offset int, unit lexer.ColumnUnit) lexer.Position {
	before := strings.TrimPrefix(text[:offset], "\ufeff")
	line := before[strings.LastIndexByte(before, '\n')+1:]
	columns := [...]int{lexer.CharColumns: len([]rune(line)), lexer.ByteColumns: len(line), lexer.UTF16Columns: len(utf16.Encode([]rune(line)))}
	return lexer.Position{Offset: offset, Line: 1 + strings.Count(before, "\n"), Column: 1 + columns[unit]}
}

func drawLexer(src sample.Source, rules []lexer.Rule, firstMatch bool) *lexer.Lexer {
	return tuned(must(lexer.New(rules, posix.Options{CacheBytes: sample.Pick(src, caches...), Greedy: firstMatch})), drawWay(src))
}

func TestSteeringIsThatOfTheNaiveScanner(t *testing.T) {
	t.Parallel()
	rapid.Check(t, func(t *rapid.T) {
		rules, d := drawRules(t, true)
		src := source(t)
		d.text = longText(src, func() string { return sample.Haystack(src, d.r, noise, 1+src(5)) })
		lx := drawLexer(src, rules, d.greedy)
		s := lx.Scanner([]byte(d.text))
		if src(2) == 1 {
			s.ResetStream(&choppy{strings.NewReader(d.text), []int{1 + src(3), 1 + src(200)}})
		}
		s.Recover, s.KeepSkipped, s.Columns = true, src(2) == 1, lexer.ColumnUnit(src(3))
		type state struct {
			naive
			token span
		}
		n := state{naive{rules: lx.Rules(), firstMatch: d.greedy, text: d.text, match: byParser(), stack: lx.Modes()[:1]}, span{Rule: lexer.EndOfInput}}
		marks, states := []lexer.Mark{s.Mark()}, []state{n}
		failed := false
		for range 60 {
			switch mode := sample.Pick(src, lx.Modes()...); src(16) {
			case 1:
				same(t, "SetMode", d, n.act(lexer.Switch, mode), s.SetMode(mode) == nil)
			case 2:
				same(t, "PushMode", d, n.act(lexer.Push, mode), s.PushMode(mode) == nil)
				n.steered = append(slices.Clip(n.steered), len(n.stack))
			case 3:
				same(t, "PopMode", d, n.act(lexer.Pop, ""), s.PopMode() == nil)
			case 4:
				marks, states = append(marks, s.Mark()), append(states, n)
			case 5:
				i := src(len(marks))
				n, failed = states[i], false
				same(t, "Rewind", d, true, s.Rewind(marks[i]) == nil)
			case 6:
				to, fits := n.at+sample.Pick(src, 1, -1, 90, -90)*src(9), false
				for at := range d.text + "." {
					fits = fits || at == to
				}
				if same(t, "MoveTo", d, fits, s.MoveTo(to) == nil); fits {
					n.at, n.empty, n.ended, failed = to, nil, false, false
				}
			case 7:
				size := src(700)
				same(t, "Peek", d, d.text[n.at:min(n.at+size, len(d.text))], string(s.Peek(size)))
			default:
				if failed {
					same(t, "Scan after an error", d, false, s.Scan())
					break
				}
				for n.token = must(n.next()); n.token.Rule >= 0 && rules[n.token.Rule].Skip && !s.KeepSkipped; {
					n.token = must(n.next())
				}
				same(t, "Scan", d, n.token.Rule != lexer.EndOfInput, s.Scan())
				failed = n.token.Rule == lexer.EndOfInput && n.leftOpen()
			}
			same(t, "whether there is an error", d, failed, s.Err() != nil)
			want := fmt.Sprint(n.token, d.text[n.token.Start:n.token.End], positionOf(d.text, n.at, s.Columns), n.stack[len(n.stack)-1], len(n.stack)-1)
			same(t, "the scanner", d, want, fmt.Sprint(spanOf(s.Token()), s.Token().Text(), s.Pos(), s.Mode(), s.Depth()))
		}
	})
}

type seen struct {
	span
	Text     string
	Pos, End lexer.Position
}

func see(tokens iter.Seq[lexer.Token]) (all []seen) {
	for t := range tokens {
		all = append(all, seen{spanOf(t), t.Text(), t.Pos(), t.End()})
	}
	return all
}

func TestADocumentIsAFreshScan(t *testing.T) {
	t.Parallel()
	rapid.Check(t, func(t *rapid.T) {
		rules, d := drawRules(t, true)
		src := source(t)
		some := func() string {
			return strings.Repeat(sample.Haystack(src, d.r, append(noise[:len(noise):len(noise)], "\ufeff", "😀", "\r", "\r\n"), src(8)), sample.Pick(src, 1, 1, 20, 300))
		}
		text, lx := some()+some()+some()+some(), must(lexer.New(rules, posix.Options{CRLF: src(2) == 1, Greedy: d.greedy}))
		doc, s := lx.Document([]byte(text)), lx.Scanner(nil)
		doc.KeepSkipped, doc.Columns = src(2) == 1, lexer.ColumnUnit(src(3))
		s.Recover, s.KeepSkipped, s.Columns = true, doc.KeepSkipped, doc.Columns
		for was, edits := see(doc.Tokens()), 0; edits < 5; edits++ {
			start := src(len(text) + 1)
			if src(3) == 1 { // near where pieces are cut
				start = min(max(start&^1023+src(16)-4, 0), len(text))
			}
			end, fresh := min(start+sample.Pick(src, 0, 1, 3, 1500), len(text)), some()
			text = text[:start] + fresh + text[end:]
			c := must(doc.Edit(start, end, fresh))
			s.Reset([]byte(text))
			is := see(s.All())
			if doc.Text() != text || doc.Len() != len(text) || !slices.Equal(is, see(doc.Tokens())) {
				t.Fatalf("%q after putting %q from %d to %d: another text, or other tokens", text, fresh, start, end)
			}
			kept, moved := was[c.First+c.Removed:], is[c.First+c.Added:]
			if by := len(fresh) - (end - start); !slices.EqualFunc(was[:c.First], is[:c.First], func(a, b seen) bool { return a.span == b.span && a.Text == b.Text }) ||
				!slices.EqualFunc(kept, moved, func(a, b seen) bool { return a.Rule == b.Rule && a.Text == b.Text && a.Start+by == b.Start }) {
				t.Fatalf("%q after putting %q from %d to %d: more has changed than %+v", text, fresh, start, end, c)
			}
			was = slices.Clone(is)
			if !slices.Equal(slices.DeleteFunc(is, func(t seen) bool {
				return t.span.End < c.Start || t.Start > c.End || t.Text != "" && (t.span.End == c.Start || t.Start == c.End)
			}), see(doc.TokensIn(c.Start, c.End))) {
				t.Fatalf("%q has other tokens in %+v", text, c)
			}
		}
	})
}
