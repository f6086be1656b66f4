package main

import (
	"errors"
	"fmt"
	"io"
	"slices"
	"unicode/utf8"

	"github.com/spf13/cobra"

	"github.com/bitlex/bitlex/internal/draw"
	"github.com/bitlex/bitlex/lexer"
	"github.com/bitlex/bitlex/values"
)

// A tokeniser is the state of the lex subcommand.
type tokeniser struct {
	*app
	options *options

	// The flags set these.
	json, tree, outline, records, count, posix, recover, strict bool
	maxToken                                                    sizeFlag

	lx     *lexer.Lexer
	file   string        // file is the name of the current input if there are several, and else empty.
	shapes []*draw.Shape // shapes holds the shape of each rule, for --records.
	parse  values.Tree   // parse is that of the token whose record is being written.
	counts tally
}

// A tally counts tokens by their rule. The rules start at lexer.Unmatched, which is negative.
type tally []int

func newTally(rules int) tally  { return make(tally, rules-lexer.Unmatched) }
func (t tally) add(rule int)    { t[rule-lexer.Unmatched]++ }
func (t tally) of(rule int) int { return t[rule-lexer.Unmatched] }

func (a *app) lex() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "lex RULES [FILE...]",
		Short: "Split files into tokens by a rule file",
		Long: `Lex prints the tokens of each FILE, or of standard input. Each is the longest that
any rule matches, and the earliest such rule names it. A rule file looks like:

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
	f.BoolVar(&l.recover, "recover", false, "make unmatched text ERROR tokens, and go on; with --records, report its line and go on after that")
	f.BoolVar(&l.strict, "strict", false, "report a line with an error, print none of its tokens, and go on at the next line")
	f.Var(&l.maxToken, "max-token", "the limit on one token and its look-ahead (default 64M)")
	cmd.MarkFlagsMutuallyExclusive("count", "json", "outline")
	cmd.MarkFlagsMutuallyExclusive("count", "tree", "outline", "records")
	cmd.MarkFlagsMutuallyExclusive("posix", "recover")
	cmd.MarkFlagsMutuallyExclusive("posix", "strict")
	cmd.RunE = l.run
	return cmd
}

func (l *tokeniser) run(_ *cobra.Command, args []string) error {
	rules, files := args[0], args[1:]
	if err := l.prepare(rules); err != nil {
		return err
	}
	l.eachInput(files, l.options, func(name string, r io.Reader) error {
		if len(files) > 1 {
			l.file = name
		}
		if l.posix {
			return l.split(r)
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
	lx, err := l.rules(path, l.options)
	if err != nil {
		return err
	}
	l.lx = lx
	l.counts = newTally(len(lx.Rules()))
	if l.records {
		for _, r := range lx.Rules() {
			l.shapes = append(l.shapes, draw.ShapeOf(r.Expr))
		}
		if !slices.ContainsFunc(l.shapes, (*draw.Shape).HasMembers) {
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
func (l *tokeniser) split(r io.Reader) error {
	text, err := io.ReadAll(r)
	if err != nil {
		return err
	}
	tokens, err := l.lx.Tokenize(text)
	for _, t := range tokens {
		l.take(t)
	}
	return err
}

// take counts a token, and prints it unless only counts are wanted.
func (l *tokeniser) take(t lexer.Token) {
	l.counts.add(t.Rule())
	if !l.count {
		l.print(t)
	}
}

// munch takes as each token the longest that any rule matches.
func (l *tokeniser) munch(name string, r io.Reader) error {
	s := l.lx.StreamScanner(r)
	s.Recover = l.recover && !l.skipsBadLines()
	s.MaxToken = int(l.maxToken)
	earlier := l.counts.of(lexer.Unmatched)
	if l.strict {
		l.scanStrictly(name, s)
	} else {
		l.scanLeniently(name, s)
	}
	if n := l.counts.of(lexer.Unmatched) - earlier; n > 0 {
		l.say(exitMisfit, fmt.Sprintf("bitlex: %s: ERROR tokens: %d", name, n))
	}
	return s.Err()
}

// scanLeniently takes each token as soon as it is found, even if the rest of its line is bad.
func (l *tokeniser) scanLeniently(name string, s *lexer.Scanner) {
	l.scan(s)
	for l.skipsLineAfter(s.Err()) {
		l.report(name, s.Err())
		if err := l.skipLine(s); err != nil {
			return
		}
		l.scan(s)
	}
}

// scan counts and prints tokens until s stops.
func (l *tokeniser) scan(s *lexer.Scanner) {
	counts := l.counts
	for s.Scan() {
		t := s.Token()
		counts.add(t.Rule())
		if !l.count {
			l.print(t)
		}
	}
}

// skipsBadLines reports whether the flags ask to report a line with an error, and go on at the next.
func (l *tokeniser) skipsBadLines() bool { return l.strict || l.recover && l.records }

// skipsLineAfter reports whether the flags ask to go on at the next line after a scanner's error.
func (l *tokeniser) skipsLineAfter(err error) bool {
	if !l.skipsBadLines() {
		return false
	}
	return errors.Is(err, lexer.ErrNoMatch) || errors.Is(err, lexer.ErrEmptyStack)
}

// skipLine moves s past the end of its line, or to the end of the input. That clears its error.
func (l *tokeniser) skipLine(s *lexer.Scanner) error {
	line := s.Pos().Line
	for {
		char := l.peekChar(s)
		err := s.MoveTo(s.Offset() + len(char))
		if err != nil || len(char) == 0 || s.Pos().Line > line {
			return err
		}
	}
}

// peekChar returns the bytes of the next character, or none at the end of the input.
// It asks for more than one byte only if it must, since the input may be a pipe.
func (l *tokeniser) peekChar(s *lexer.Scanner) []byte {
	first := s.Peek(1)
	if len(first) == 0 || first[0] < utf8.RuneSelf || l.lx.Options().Bytes {
		return first
	}
	_, width := utf8.DecodeRune(s.Peek(utf8.UTFMax))
	return s.Peek(width)
}
