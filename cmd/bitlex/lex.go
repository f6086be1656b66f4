package main

import (
	"cmp"
	"errors"
	"fmt"
	"io"

	"github.com/spf13/cobra"

	"github.com/bitlex/bitlex/internal/tools/draw"
	"github.com/bitlex/bitlex/lexer"
	"github.com/bitlex/bitlex/values"
)

// A tokeniser is the state of the lex subcommand.
type tokeniser struct {
	*app
	options *options

	// The flags set these.
	json, tree, outline, records, count, posix, recover, strict bool
	maxToken, maxLine                                           sizeFlag

	lx      *lexer.Lexer
	file    string        // file is the name of the current input if there are several, and else empty.
	shapes  []*draw.Shape // shapes holds the shape of each rule, for --records.
	parse   values.Tree   // parse is that of the token whose record is being written.
	counts  tally
	rules   []lexer.Rule
	returns returnWatch
}

// A tally counts tokens by their rule. The rules start at lexer.Unmatched, which is negative.
type tally []int

func newTally(rules int) tally  { return make(tally, rules-lexer.Unmatched) }
func (t tally) add(rule int)    { t[rule-lexer.Unmatched]++ }
func (t tally) of(rule int) int { return t[rule-lexer.Unmatched] }

// errorTokens counts the tokens of no rule, and those of error rules.
func (l *tokeniser) errorTokens() int {
	n := l.counts.of(lexer.Unmatched)
	for i := range l.rules {
		if l.rules[i].Error != "" {
			n += l.counts.of(i)
		}
	}
	return n
}

func (a *app) lex() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "lex RULES [FILE...]",
		Short: "Split files into tokens by a rule file",
		Long: `Lex prints the tokens of each FILE, or of standard input. Each is the longest that
any rule matches, and the earliest such rule names it. With option first-match, the
earliest rule that matches wins, however short its match. A rule file looks like:

  let digit  = [0-9]
  SPACE skip = [ \t\r\n]+
  NUMBER     = (?P<whole>{digit}+)(\.{digit}+)?`,
		Example: "  bitlex lex --tree examples/json.lex examples/sample.json",
		Args:    cobra.MinimumNArgs(1),
	}
	l := &tokeniser{app: a, options: addOptions(cmd)}
	f := cmd.Flags()
	f.BoolVar(&l.json, "json", false, "print an object a line")
	f.BoolVar(&l.tree, "tree", false, "add each token's parse tree and groups")
	f.BoolVar(&l.outline, "outline", false, "draw each token's named groups and the texts between them")
	f.BoolVar(&l.records, "records", false, "print the named groups of each token that has any as a JSON object")
	f.BoolVar(&l.count, "count", false, "print only how many tokens have each name")
	f.BoolVar(&l.posix, "posix", false, "make each token the longest that lets the rest be split")
	f.BoolVar(&l.recover, "recover", false, "make unmatched text ERROR tokens, and go on; with --records, as --strict")
	f.BoolVar(&l.strict, "strict", false, "report a line with an error, print none of its tokens, and go on at the next line")
	f.Var(&l.maxToken, "max-token", "the limit on one token and its look-ahead (default 64M)")
	f.Var(&l.maxLine, "max-line", "with --records or --strict, the limit on one line (default 1M)")
	cmd.MarkFlagsMutuallyExclusive("count", "json", "outline")
	cmd.MarkFlagsMutuallyExclusive("count", "tree", "outline", "records")
	cmd.MarkFlagsMutuallyExclusive("posix", "recover")
	cmd.MarkFlagsMutuallyExclusive("posix", "strict")
	cmd.RunE = l.run
	return cmd
}

func (l *tokeniser) run(_ *cobra.Command, args []string) error {
	rules, files := args[0], args[1:]
	l.maxLine = cmp.Or(l.maxLine, defaultMaxLine)
	if l.strict || l.recover && l.records {
		l.outputs.addStream(l.stderr) // Each report that was read back would draw another.
	}
	if err := l.prepare(rules); err != nil {
		return err
	}
	l.eachInput(files, l.options, func(name string, r io.Reader) error {
		if len(files) > 1 {
			l.file = name
		}
		switch {
		case l.posix:
			return l.split(name, r)
		case l.strict || l.records:
			return l.scanLines(name, r)
		}
		return l.munch(name, r)
	})
	if l.count {
		l.printCounts()
	}
	return nil
}

// prepare compiles the rule file, and checks the flags against it.
func (l *tokeniser) prepare(path string) error {
	text, err := l.source(path, l.options)
	if err != nil {
		return err
	}
	lx, err := compileRules(text, path, l.options)
	if err != nil {
		return err
	}
	l.warnOfRules(lx, path)
	l.lx = lx
	l.rules = lx.Rules()
	l.returns = returnWatch{source: text, done: l.options.CRLF || l.count}
	l.counts = newTally(len(lx.Rules()))
	if l.records {
		givesRecords := false
		for _, r := range l.rules {
			shape := draw.ShapeOf(r.Expr)
			l.shapes = append(l.shapes, shape)
			givesRecords = givesRecords || shape.HasMembers() && r.Error == ""
		}
		if !givesRecords {
			return fileError{path, errNoNames}
		}
	}
	if l.posix {
		// Only rules that Tokenize cannot take at all make it fail on no text.
		if _, err := lx.Tokenize(nil); err != nil {
			return fileError{path, err}
		}
	}
	return nil
}

// split takes as each token the longest that lets the rest be split.
func (l *tokeniser) split(name string, r io.Reader) error {
	whole, readErr := readWholeLines(r)
	text := []byte(whole)
	tokens, err := l.lx.Tokenize(text)
	if bad, ok := errors.AsType[*lexer.Error](err); ok && l.records {
		tokens = beforeLine(tokens, bad.Begun.Line)
	}
	for _, t := range tokens {
		if l.mayEndInReturn(t) {
			_, end := t.Span()
			l.warnOfReturn(name, t, text[end:])
		}
		l.take(t)
	}
	return cmp.Or(readErr, err)
}

// beforeLine returns the tokens that have no text on the given line or a later one.
func beforeLine(tokens []lexer.Token, line int) []lexer.Token {
	for len(tokens) > 0 {
		end := tokens[len(tokens)-1].End()
		if end.Line < line || end.Line == line && end.Column == 1 {
			break
		}
		tokens = tokens[:len(tokens)-1]
	}
	return tokens
}

// take counts a token, and prints it unless only counts are wanted.
func (l *tokeniser) take(t lexer.Token) {
	l.counts.add(t.Rule())
	if !l.count {
		l.print(t)
	}
}

func (l *tokeniser) newScanner(r io.Reader) *lexer.Scanner {
	s := l.lx.StreamScanner(r)
	s.MaxToken = int(l.maxToken)
	return s
}

// munch takes each token as soon as it is found, even if the rest of its line is bad.
func (l *tokeniser) munch(name string, r io.Reader) error {
	s := l.newScanner(r)
	s.Recover = l.recover
	earlier := l.errorTokens()
	counts := l.counts
	for s.Scan() {
		t := s.Token()
		counts.add(t.Rule())
		if l.count {
			continue
		}
		if l.mayEndInReturn(t) {
			l.warnOfReturn(name, t, s.Peek(1))
		}
		l.print(t)
	}
	if n := l.errorTokens() - earlier; n > 0 {
		l.say(exitMisfit, fmt.Sprintf("bitlex: %s: ERROR tokens: %d", name, n))
	}
	return s.Err()
}
