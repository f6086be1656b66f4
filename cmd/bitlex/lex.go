package main

import (
	"errors"
	"fmt"
	"io"
	"slices"
	"strconv"
	"unicode/utf8"
	"unsafe"

	"github.com/spf13/cobra"

	"github.com/bitlex/bitlex/cmd/bitlex/internal/draw"
	"github.com/bitlex/bitlex/internal/base/quote"
	"github.com/bitlex/bitlex/lexer"
	"github.com/bitlex/bitlex/values"
)

type lexRun struct {
	*app
	json, tree, outline, records, count, posix, recover bool
	maxToken                                            sizeFlag

	lx     *lexer.Lexer
	file   string  // to print, if there are several
	shapes []shape // by rule, for records
	counts []int   // by 1 + the rule
}

func (a *app) lex() *cobra.Command {
	l := &lexRun{app: a}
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
	o, f := addOptions(cmd), cmd.Flags()
	f.BoolVar(&l.json, "json", false, "print an object a line")
	f.BoolVar(&l.tree, "tree", false, "add each token's parse tree and groups")
	f.BoolVar(&l.outline, "outline", false, "draw each token's named groups and the texts between them")
	f.BoolVar(&l.records, "records", false, "print the named groups of each token that has any as a JSON object")
	f.BoolVar(&l.count, "count", false, "print only how many tokens have each name")
	f.BoolVar(&l.posix, "posix", false, "make each token the longest that lets the rest be split")
	f.BoolVar(&l.recover, "recover", false, "make unmatched text ERROR tokens, and go on; with --records, report its line and go on after that")
	f.Var(&l.maxToken, "max-token", "the limit on one token and its look-ahead (default 64M)")
	cmd.MarkFlagsMutuallyExclusive("count", "json", "outline")
	cmd.MarkFlagsMutuallyExclusive("count", "tree", "outline", "records")
	cmd.MarkFlagsMutuallyExclusive("posix", "recover")
	cmd.RunE = func(_ *cobra.Command, args []string) (err error) {
		if l.lx, err = a.rules(args[0], o); err != nil {
			return err
		}
		scan := l.munch
		if l.records {
			if err := l.findShapes(); err != nil {
				return fileError{args[0], err}
			}
		}
		if l.posix {
			if _, err := l.lx.Tokenize(nil); err != nil {
				return fileError{args[0], err}
			}
			scan = l.split
		}
		l.counts = make([]int, 1+len(l.lx.Rules()))
		a.eachInput(args[1:], o, func(name string, r io.Reader) error {
			if len(args) > 2 {
				l.file = name
			}
			return scan(name, r)
		})
		if l.count {
			l.printCounts()
		}
		return nil
	}
	return cmd
}

func (l *lexRun) split(_ string, r io.Reader) error {
	text, err := io.ReadAll(r)
	if err != nil {
		return err
	}
	tokens, err := l.lx.Tokenize(text)
	for _, t := range tokens {
		if l.counts[1+t.Rule()]++; !l.count {
			l.print(t)
		}
	}
	return err
}

func (l *lexRun) munch(name string, r io.Reader) error {
	s := l.lx.StreamScanner(r)
	s.Recover, s.MaxToken = l.recover && !l.records, int(l.maxToken)
	earlier := l.counts[1+lexer.Unmatched]
	for counts := l.counts; s.Scan() || l.recover && l.records && l.skipBadLines(name, s); {
		t := s.Token()
		if counts[1+t.Rule()]++; !l.count {
			l.print(t)
		}
	}
	if n := l.counts[1+lexer.Unmatched] - earlier; n > 0 {
		l.say(exitMisfit, fmt.Sprintf("bitlex: %s: ERROR tokens: %d", name, n))
	}
	if s.Err() == nil && s.Depth() > 0 {
		l.say(exitOK, fmt.Sprintf("%s:%v: warning: the input ends in mode %s, which was never popped", name, s.Pos(), s.Mode()))
	}
	return s.Err()
}

func (l *lexRun) findShapes() error {
	for _, r := range l.lx.Rules() {
		l.shapes = append(l.shapes, shapeOf(r.Expr))
	}
	if !slices.ContainsFunc(l.shapes, func(s shape) bool { return len(s) > 0 }) {
		return errNoNames
	}
	return nil
}

// skipBadLines reports the error that stopped s, and goes on after the line on which it began,
// until it finds a token.
func (l *lexRun) skipBadLines(name string, s *lexer.Scanner) bool {
	for errors.Is(s.Err(), lexer.ErrNoMatch) || errors.Is(s.Err(), lexer.ErrEmptyStack) {
		l.report(name, s.Err())
		for ended := false; !ended; {
			ahead := s.Peek(1)
			if ended = len(ahead) == 0 || ahead[0] == '\n'; len(ahead) > 0 && ahead[0] >= utf8.RuneSelf && !l.lx.Options().Bytes {
				_, width := utf8.DecodeRune(s.Peek(utf8.UTFMax))
				ahead = s.Peek(width)
			}
			if s.MoveTo(s.Offset()+len(ahead)) != nil {
				return false
			}
		}
		if s.Scan() {
			return true
		}
	}
	return false
}

func (l *lexRun) print(t lexer.Token) {
	b, pos := l.out.AvailableBuffer(), t.Pos()
	x := excerpt{unsafe.String(unsafe.SliceData(t.Bytes()), len(t.Bytes())), pos.Offset}
	tree := l.tree && t.Rule() != lexer.Unmatched
	if l.json {
		if b = append(b, '{'); l.file != "" {
			b = append(appendString(b, `"file":`, l.file), ',')
		}
		if b = appendPlace(append(appendString(b, `"name":`, t.Name()), ','), x.text, pos); tree {
			b = values.AppendJSON(append(b, `,"value":`...), t.Value())
			b = x.appendCaptures(append(b, `,"groups":`...), t.Captures().Children, 0)
		}
		if l.records {
			b = l.shapes[t.Rule()].appendRecord(append(b, `,"record":`...), x, t.Captures())
		}
		l.out.Write(append(b, "}\n"...))
		return
	}
	if l.records {
		if s := l.shapes[t.Rule()]; len(s) > 0 {
			l.out.Write(append(s.appendRecord(b, x, t.Captures()), '\n'))
		}
		return
	}
	if l.file != "" {
		b = append(b, quote.Terminal(l.file)+":"...)
	}
	b = append(appendInt(appendInt(b, "", pos.Line), ":", pos.Column), '\t')
	if b = append(strconv.AppendQuote(append(append(b, t.Name()...), '\t'), x.text), '\n'); tree {
		b = x.appendGroups(append(b, "\t"+t.Value().String()+"\n"...), t.Captures().Children, "\t")
	}
	if l.out.Write(b); l.outline {
		draw.Outline(l.out, t.Captures(), x.of)
	}
}

func (l *lexRun) printCounts() {
	var names []string
	totals := map[string]int{}
	add := func(name string, n int) {
		if _, seen := totals[name]; !seen {
			names = append(names, name)
		}
		totals[name] += n
	}
	for i, r := range l.lx.Rules() {
		if !r.Skip {
			add(r.Name, l.counts[1+i])
		}
	}
	if l.recover {
		add("ERROR", l.counts[1+lexer.Unmatched])
	}
	for _, name := range names {
		fmt.Fprintf(l.out, "%s\t%d\n", name, totals[name])
	}
}
