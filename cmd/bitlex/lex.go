package main

import (
	"cmp"
	"errors"
	"fmt"
	"io"

	"github.com/spf13/cobra"

	"github.com/bitlex/bitlex/lexer"
	"github.com/bitlex/bitlex/syntax"
)

// A tokeniser is the state of the lex subcommand.
type tokeniser struct {
	*app
	options *options

	// The flags set these.
	json, tree, outline, count, posix, recover, strict bool
	maxToken, maxLine                                  sizeFlag
	records                                            recorder

	lx      *lexer.Lexer
	rules   []lexer.Rule
	counts  tally
	returns returnWatch
	batches *pipeline[batch]

	// These are about the current input. They change only while no batch is under way.
	name   string
	file   string // file is name if that is printed with each token, and else empty.
	ledger ledger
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
	f.BoolVarP(&l.records.namesFile, "with-filename", "H", false, "print the name of the file with each token or record")
	f.BoolVar(&l.count, "count", false, "print only how many tokens have each name")
	l.records.addFlags(cmd, "count", "tree", "outline")
	f.BoolVar(&l.posix, "posix", false, "make each token the longest that lets the rest be split")
	f.BoolVar(&l.recover, "recover", false, "make unmatched text ERROR tokens, and go on; with records or tables, as --strict")
	f.BoolVar(&l.strict, "strict", false, "report a line with an error, print none of its tokens, and go on at the next line")
	f.Var(&l.maxToken, "max-token", "the limit on one token and its look-ahead (default 64M)")
	f.Var(&l.maxLine, "max-line", "with records, tables or --strict, the limit on one line (default 1M)")
	cmd.MarkFlagsMutuallyExclusive("count", "json", "outline")
	cmd.MarkFlagsMutuallyExclusive("count", "tree", "outline")
	cmd.MarkFlagsMutuallyExclusive("count", "with-filename")
	cmd.MarkFlagsMutuallyExclusive("posix", "rejects")
	cmd.MarkFlagsMutuallyExclusive("posix", "recover")
	cmd.MarkFlagsMutuallyExclusive("posix", "strict")
	cmd.RunE = l.run
	return cmd
}

func (l *tokeniser) run(_ *cobra.Command, args []string) error {
	rules, files := args[0], args[1:]
	l.maxLine = cmp.Or(l.maxLine, defaultMaxLine)
	if err := l.records.checkFlags(); err != nil {
		return err
	}
	if l.goesOn() {
		l.outputs.addStream(l.stderr) // Each report that was read back would draw another.
	}
	if err := l.prepare(rules); err != nil {
		return err
	}
	if l.records.wanted() {
		if err := l.records.begin(l.app); err != nil {
			return err
		}
		defer l.records.end(l.app)
	}
	l.batches = startPipeline(l.app, l.newWorker, l.deliver)
	l.eachInput(files, l.options, func(name string, r io.Reader) error {
		l.name = name
		if len(files) > 1 || l.records.namesFile {
			l.file = name
		}
		return l.lexInput(r)
	})
	l.batches.stop()
	if l.count {
		l.printCounts()
	}
	return nil
}

// goesOn reports whether the flags ask to go on at the next line after an error. The rejects would
// otherwise lack all the lines after it.
func (l *tokeniser) goesOn() bool {
	return l.strict || l.records.wanted() && (l.recover || l.records.rejects.path != "")
}

// lexInput prints all that the current input gives, and returns the error that has stopped it.
func (l *tokeniser) lexInput(r io.Reader) error {
	if l.records.wanted() {
		l.ledger = ledger{rejects: &l.records.rejects, crlf: l.options.CRLF}
	}
	var err error
	switch {
	case l.posix:
		err = l.split(r)
	case l.strict || l.records.wanted():
		err = l.scanLines(r)
	default:
		err = l.munch(r)
	}
	l.batches.drain()
	// The scanner runs ahead, so a text that does not convert comes before any error of its own.
	err = cmp.Or(l.batches.failure, err)
	l.batches.failure = nil
	if err == nil {
		l.ledger.addGap(len(l.ledger.whole))
		l.ledger.endLine()
	}
	return err
}

// prepare compiles the rule file, and checks the flags against it.
func (l *tokeniser) prepare(path string) error {
	source := l.ruleSource(path, l.options)
	lx, err := l.app.rules(source)
	if err != nil {
		return err
	}
	l.lx = lx
	l.rules = lx.Rules()
	l.returns = returnWatch{source: source, done: l.options.CRLF || l.count}
	l.counts = newTally(len(lx.Rules()))
	if l.records.wanted() {
		if err := l.records.prepare(l.recordedExprs()); err != nil {
			return fileError{path, err}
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

// recordedExprs returns the pattern of each rule, or nil for one whose tokens are never printed as records.
func (l *tokeniser) recordedExprs() []*syntax.Expr {
	exprs := make([]*syntax.Expr, len(l.rules))
	for i, r := range l.rules {
		if !r.Skip && r.Error == "" {
			exprs[i] = r.Expr
		}
	}
	return exprs
}

// split takes as each token the longest that lets the rest be split.
func (l *tokeniser) split(r io.Reader) error {
	whole, readErr := readWholeLines(r)
	text := []byte(whole)
	l.ledger.whole = text
	_, l.ledger.offset = l.options.cutBOM(whole)
	tokens, err := l.lx.Tokenize(text)
	if bad, ok := errors.AsType[*lexer.Error](err); ok && l.records.wanted() {
		for len(tokens) > 0 && lastLine(tokens[len(tokens)-1]) >= bad.Begun.Line {
			tokens = tokens[:len(tokens)-1]
		}
	}
	for len(tokens) > 0 && l.batches.failure == nil {
		n := 1
		if l.records.wanted() {
			n = lineEnd(tokens, 0)
		}
		for _, t := range tokens[:n] {
			if l.mayEndInReturn(t) {
				_, end := t.Span()
				l.warnOfReturn(t, text[end:])
			}
		}
		l.take(tokens[:n]...)
		tokens = tokens[n:]
	}
	return cmp.Or(readErr, err)
}

func (l *tokeniser) newScanner(r io.Reader) *lexer.Scanner {
	s := l.lx.StreamScanner(r)
	s.MaxToken = int(l.maxToken)
	return s
}

// munch takes each token as soon as it is found, even if the rest of its line is bad.
func (l *tokeniser) munch(r io.Reader) error {
	s := l.newScanner(r)
	s.Recover = l.recover
	earlier := l.errorTokens()
	counts := l.counts
	for s.Scan() {
		t := s.Token()
		if l.count {
			counts.add(t.Rule())
			continue
		}
		if l.mayEndInReturn(t) {
			l.warnOfReturn(t, s.Peek(1))
		}
		l.take(t)
	}
	if n := l.errorTokens() - earlier; n > 0 {
		l.say(exitMisfit, fmt.Sprintf("bitlex: %s: ERROR tokens: %d", l.name, n))
	}
	return s.Err()
}
