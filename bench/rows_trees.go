package main

import (
	"bytes"
	"slices"

	"github.com/bitlex/bitlex/lexer"
	"github.com/bitlex/bitlex/syntax"
	"github.com/bitlex/bitlex/values"
)

// A tokenLoop returns a loop that asks something of each token.
type tokenLoop func(lx *lexer.Lexer) func(s *lexer.Scanner) answer

const scanAlone = "the scan alone"

// treeRows returns the rows that ask each token for its parts, beside the scan that does not.
func (b *bench) treeRows() (all []row) {
	for _, w := range []struct {
		method string
		ask    tokenLoop
		rules  subject
		floor  float64
		goal   string
	}{
		{"Tree", askTree, accessRules, 0.25, "0.5x"},
		{"Tree", askTree, jsonRules, 0.25, "0.5x"},
		{"Tree", askTree, goRules, 0.2, "0.5x"},
		{"Tree", askTree, csvRules, 0.2, "0.5x"},
		{"AppendIndex", askIndex, accessRules, 0.35, "re2go"},
		{"AppendIndex", askIndex, jsonRules, 0.3, "re2go"},
		{"AppendIndex", askIndex, goRules, 0.25, "re2go"},
		{"Unmarshal", askRequests, accessRules, 0.2, "0.5x"},
		{"Unmarshal", askNumbers, jsonRules, 0.33, "0.5x"},
		{"Captures", askCaptures, accessRules, 0.2, "0.3x"},
		{"Captures", askCaptures, jsonRules, 0.12, "0.3x"},
		{"Value", askValue, accessRules, 0.025, "0.05x"},
		{"Value", askValue, jsonRules, 0.025, "0.05x"},
	} {
		all = append(all, row{
			name: "`" + w.method + "`, " + w.rules.name + ".lex", unit: mbPerSecond, floor: w.floor, goal: w.goal,
			keepsFirst: true,
			variants:   func() []variant { return b.askings(w.ask, w.rules, w.method == "AppendIndex") },
		})
	}
	return all
}

// askings returns the variants of one such row. With likeTags set, the answer must be re2go's.
func (b *bench) askings(ask tokenLoop, s subject, likeTags bool) []variant {
	src := []byte(b.text(s.input))
	size := b.mb(s.input)
	slice := func(lx *lexer.Lexer) *lexer.Scanner { return lx.Scanner(src) }
	stream := func(lx *lexer.Lexer) *lexer.Scanner { return lx.StreamScanner(bytes.NewReader(src)) }

	// Each run calls a function for its lexer, so that a variant may compile it afresh.
	afresh := func() *lexer.Lexer { return rulesOf(s) }
	always := func(lx *lexer.Lexer) func() *lexer.Lexer { return func() *lexer.Lexer { return lx } }
	pair := func(lexerOfRun func() *lexer.Lexer, open func(*lexer.Lexer) *lexer.Scanner) []contestant {
		asking := inProcess(us, func() answer {
			lx := lexerOfRun()
			return ask(lx)(open(lx))
		})
		scan := inProcess(scanAlone, func() answer { return scanAll(open(lexerOfRun())) })
		return []contestant{asking, unlike(scan)}
	}
	return []variant{
		{"as written", func() (float64, []contestant) {
			all := pair(always(rulesOf(s)), slice)
			if s == accessRules || s == jsonRules {
				tags := b.re2goWithTags(s)
				tags.unlike = !likeTags
				all = append(all, tags)
			}
			return size, all
		}},
		{"each rule in a group", func() (float64, []contestant) { return size, pair(always(grouped(rulesOf(s))), slice) }},
		{"a stream", func() (float64, []contestant) { return size, pair(always(rulesOf(s)), stream) }},
		{"compiled afresh", func() (float64, []contestant) { return size, pair(afresh, slice) }},
	}
}

// grouped returns lx with a plain group around each pattern.
func grouped(lx *lexer.Lexer) *lexer.Lexer {
	rules := lx.Rules()
	for i := range rules {
		rules[i].Expr = syntax.Group("", rules[i].Expr)
	}
	return must(lexer.New(rules, lx.Options()))
}

func askTree(*lexer.Lexer) func(*lexer.Scanner) answer {
	return func(s *lexer.Scanner) (a answer) {
		var tree values.Tree
		for s.Scan() {
			s.Token().Tree(&tree)
			start, end := tree.Root().Span()
			a.add(start, end, 0)
		}
		check(s.Err())
		return a
	}
}

// askIndex sums the offsets of each token and of its named groups.
func askIndex(lx *lexer.Lexer) func(*lexer.Scanner) answer {
	var named [][]int // These are the numbers of each rule's named groups.
	for _, r := range lx.Rules() {
		names := slices.DeleteFunc(r.Expr.GroupNames(), func(name string) bool { return name == "" })
		var numbers []int
		for _, name := range names {
			numbers = append(numbers, must(lx.GroupNumber(r.Name, name)))
		}
		named = append(named, numbers)
	}
	return func(s *lexer.Scanner) (a answer) {
		var index []int
		for s.Scan() {
			t := s.Token()
			index = t.AppendIndex(index[:0])
			a.add(index[0], index[1], 0)
			for _, n := range named[t.Rule()] {
				a.sum += int64(index[2*n] + 3*index[2*n+1])
			}
		}
		check(s.Err())
		return a
	}
}

func askRequests(*lexer.Lexer) func(*lexer.Scanner) answer {
	return func(s *lexer.Scanner) (a answer) {
		var r struct {
			Host, User, Time, Method, Path, Size string
			Status                               int
			Params                               []struct{ Key, Value string } `re:"param"`
		}
		for s.Scan() {
			check(s.Token().Unmarshal(&r))
			a.add(len(r.Path), len(r.Params), r.Status)
		}
		check(s.Err())
		return a
	}
}

func askNumbers(lx *lexer.Lexer) func(*lexer.Scanner) answer {
	number, _ := lx.Kind("NUMBER")
	return func(s *lexer.Scanner) (a answer) {
		var n struct {
			Whole, Exponent int
			Fraction        string
		}
		for s.Scan() {
			if t := s.Token(); t.Kind() == number {
				check(t.Unmarshal(&n))
				a.add(n.Whole, n.Exponent, len(n.Fraction))
			}
		}
		check(s.Err())
		return a
	}
}

func askCaptures(*lexer.Lexer) func(*lexer.Scanner) answer {
	return func(s *lexer.Scanner) (a answer) {
		for s.Scan() {
			all := s.Token().Captures()
			a.add(all.Start, all.End, len(all.Children))
		}
		check(s.Err())
		return a
	}
}

func askValue(*lexer.Lexer) func(*lexer.Scanner) answer {
	return func(s *lexer.Scanner) (a answer) {
		for s.Scan() {
			if s.Token().Value() != nil {
				a.count++
			}
		}
		check(s.Err())
		return a
	}
}
