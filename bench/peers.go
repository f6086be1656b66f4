package main

import (
	"go/scanner"
	"go/token"
	"strings"

	participle "github.com/alecthomas/participle/v2/lexer"
)

func (b *bench) scannerPeers(s subject, library bool) []contestant {
	peers := []contestant{b.re2go(s), b.flex(s, b.text(s.input))}
	if s.name == "go" {
		peers = append(peers, goScanner(b.text(s.input)))
	}
	if library {
		peers = append(peers, participleLexer(s, b.text(s.input)))
	}
	return peers
}

// goRules gives go/scanner's kinds the numbers of the rules of go.lex.
var goRules = func() (rules [token.TILDE + 1]int) {
	for tok := range token.TILDE + 1 {
		rules[tok] = map[token.Token]int{token.COMMENT: 1, token.IDENT: 3, token.INT: 4, token.FLOAT: 4, token.IMAG: 4, token.STRING: 5, token.CHAR: 6}[tok]
		if tok.IsKeyword() {
			rules[tok] = 2
		} else if tok.IsOperator() {
			rules[tok] = 7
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
			if start := int(pos) - file.Base(); tok != token.SEMICOLON || literal != "\n" {
				a.add(start, start+len(literal), goRules[tok])
			}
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
	definition, numbers := participle.MustSimple(rules), map[participle.TokenType]int{}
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
