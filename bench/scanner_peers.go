package main

import (
	"go/scanner"
	"go/token"
	"strings"

	participle "github.com/alecthomas/participle/v2/lexer"
)

// ruleOfKind gives go/scanner's kinds the numbers of the rules of go.lex.
var ruleOfKind = func() (rules [token.TILDE + 1]int) {
	for kind := range token.TILDE + 1 {
		switch {
		case kind == token.COMMENT:
			rules[kind] = 1
		case kind.IsKeyword():
			rules[kind] = 2
		case kind == token.IDENT:
			rules[kind] = 3
		case kind == token.INT, kind == token.FLOAT, kind == token.IMAG:
			rules[kind] = 4
		case kind == token.STRING:
			rules[kind] = 5
		case kind == token.CHAR:
			rules[kind] = 6
		case kind.IsOperator():
			rules[kind] = 7
		}
	}
	return rules
}()

func goScanner(text string) contestant {
	src := []byte(text)
	return inProcess("go/scanner", func() (a answer) {
		var s scanner.Scanner
		file := token.NewFileSet().AddFile("", -1, len(src))
		s.Init(file, src, nil, scanner.ScanComments)
		for pos, tok, literal := s.Scan(); tok != token.EOF; pos, tok, literal = s.Scan() {
			if literal == "" {
				literal = tok.String()
			}
			if tok == token.SEMICOLON && literal == "\n" {
				continue // go/scanner has inserted it.
			}
			start := int(pos) - file.Base()
			a.add(start, start+len(literal), ruleOfKind[tok])
		}
		return a
	})
}

// participleLexer gets our rules, reordered where the first match is not the longest.
func participleLexer(s subject, text string) contestant {
	var rules []participle.SimpleRule
	for _, r := range rulesOf(s).Rules() {
		pattern := r.Expr.String()
		switch r.Name {
		case "KEYWORD":
			pattern = `(?:` + pattern + `)\b`
		case "OPERATOR":
			pattern = `&&|\|\||<-|\+\+|--|(?:<<|>>|&\^)=?|` + pattern
		}
		rules = append(rules, participle.SimpleRule{Name: r.Name, Pattern: pattern})
	}
	definition := participle.MustSimple(rules)
	numbers := map[participle.TokenType]int{}
	for i, r := range rules {
		numbers[definition.Symbols()[r.Name]] = i
	}
	return inProcess("participle", func() (a answer) {
		lx := must(definition.Lex("", strings.NewReader(text)))
		for t := must(lx.Next()); !t.EOF(); t = must(lx.Next()) {
			if rule := numbers[t.Type]; rule != 0 {
				a.add(t.Pos.Offset, t.Pos.Offset+len(t.Value), rule)
			}
		}
		return a
	})
}
