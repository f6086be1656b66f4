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

var (
	accessRules = subject{name: "access", input: "access.log"}
	jsonRules   = languages[1]
	goLanguage  = languages[0]
	csvRules    = subject{name: "csv", input: "records.csv"}
)

// trees returns the works that ask each token for its parts, beside the scan that does not.
func (b *bench) trees() (all []work) {
	for _, w := range []struct {
		name  string
		ask   tokenLoop
		rules subject
		floor float64
		goal  string
	}{
		{"Tree", askTree, accessRules, 0.25, "0.5x"},
		{"Tree", askTree, jsonRules, 0.25, "0.5x"},
		{"Tree", askTree, goLanguage, 0.2, "0.5x"},
		{"Tree", askTree, csvRules, 0.2, "0.5x"},
		{"AppendIndex", askIndex, accessRules, 0.35, "re2go"},
		{"AppendIndex", askIndex, jsonRules, 0.3, "re2go"},
		{"AppendIndex", askIndex, goLanguage, 0.25, "re2go"},
		{"Unmarshal", askRequests, accessRules, 0.2, "0.5x"},
		{"Unmarshal", askNumbers, jsonRules, 0.33, "0.5x"},
		{"Captures", askCaptures, accessRules, 0.2, "0.3x"},
		{"Captures", askCaptures, jsonRules, 0.12, "0.3x"},
		{"Value", askValue, accessRules, 0.025, "0.05x"},
		{"Value", askValue, jsonRules, 0.025, "0.05x"},
	} {
		name := "`" + w.name + "`, " + w.rules.name + ".lex"
		variants := func() []variant { return b.askings(w.ask, w.rules, w.name == "AppendIndex") }
		all = append(all, work{name: name, floor: w.floor, goal: w.goal, unit: "MB", parts: true, variants: variants})
	}
	return all
}

// askings returns the variants of one such work. With checked set, the answer must be re2go's.
func (b *bench) askings(ask tokenLoop, s subject, checked bool) []variant {
	src := []byte(b.text(s.input))
	slice := func(lx *lexer.Lexer) *lexer.Scanner { return lx.Scanner(src) }
	stream := func(lx *lexer.Lexer) *lexer.Scanner { return lx.StreamScanner(bytes.NewReader(src)) }
	// The lexer is a function so that a variant may compile it afresh for each run.
	pair := func(lx func() *lexer.Lexer, open func(*lexer.Lexer) *lexer.Scanner) []contestant {
		asking := inProcess("bitlex", func() answer {
			own := lx()
			return ask(own)(open(own))
		})
		alone := inProcess("the scan alone", func() (a answer) { return a.plus(open(lx())) })
		alone.unlike = true
		return []contestant{asking, alone}
	}
	same := func(lx *lexer.Lexer) func() *lexer.Lexer { return func() *lexer.Lexer { return lx } }
	size := b.mb(s.input)
	return []variant{
		{"as written", func() (float64, []contestant) {
			all := pair(same(rulesOf(s)), slice)
			if s == accessRules || s == jsonRules {
				tags := b.re2go(subject{name: s.name + "-tags", input: s.input})
				tags.unlike = !checked
				all = append(all, tags)
			}
			return size, all
		}},
		{"each rule in a group", func() (float64, []contestant) { return size, pair(same(grouped(rulesOf(s))), slice) }},
		{"a stream", func() (float64, []contestant) { return size, pair(same(rulesOf(s)), stream) }},
		{"compiled afresh", func() (float64, []contestant) {
			return size, pair(func() *lexer.Lexer { return rulesOf(s) }, slice)
		}},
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
