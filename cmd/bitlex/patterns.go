package main

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"github.com/bitlex/bitlex/internal/engine/cache"
	"github.com/bitlex/bitlex/posix"
	"github.com/bitlex/bitlex/syntax"
)

// patterns are what find searches for: its first argument, or those of -e and -f.
type patterns struct {
	sources                              []patternSource
	numbered                             bool // the output says which pattern matched
	fixed, extended, basic, words, lines bool
	list                                 []pattern
	referring                            referring
	set                                  *posix.Set
}

// A patternSource is one -e or -f. It is the flag's value, so that both keep their order.
type patternSource struct {
	to     *patterns
	isFile bool
	text   string
}

func (s patternSource) String() string { return "" }

func (s patternSource) Type() string {
	if s.isFile {
		return "file"
	}
	return "pattern"
}

func (s patternSource) Set(text string) error {
	s.text = text
	s.to.sources = append(s.to.sources, s)
	return nil
}

func (p *patterns) addFlags(cmd *cobra.Command) {
	cmd.Flags().VarP(patternSource{to: p}, "regexp", "e", "a pattern; may be given several times")
	cmd.Flags().VarP(patternSource{to: p, isFile: true}, "file", "f", "a file with a pattern on each line that is not empty")
	cmd.Flags().BoolVarP(&p.fixed, "fixed-strings", "F", false, "patterns are plain text")
	cmd.Flags().BoolVarP(&p.extended, "extended-regexp", "E", false, "as --dialect ere")
	cmd.Flags().BoolVarP(&p.basic, "basic-regexp", "G", false, "as --dialect bre")
	cmd.Flags().BoolVarP(&p.words, "word-regexp", "w", false, "a match has no word character beside it")
	cmd.Flags().BoolVarP(&p.lines, "line-regexp", "x", false, "a match is a whole line")
	cmd.Flags().Var((*sizeFlag)(&p.referring.budget.Steps), "max-steps", "with back-references, the limit on the steps for one line (default 20 million, and 100 a byte)")
	cmd.Flags().Var((*sizeFlag)(&p.referring.budget.Bytes), "max-bytes", "with back-references, the limit on memory (default 256M)")
	cmd.MarkFlagsMutuallyExclusive("fixed-strings", "extended-regexp", "basic-regexp", "dialect")
}

// wantsArgument is the check of the command line.
func (p *patterns) wantsArgument(cmd *cobra.Command, args []string) error {
	if len(p.sources) > 0 {
		return nil
	}
	return cobra.MinimumNArgs(1)(cmd, args)
}

// read collects the patterns, and returns the arguments that are left.
func (p *patterns) read(a *app, args []string, o *options) ([]string, error) {
	if len(p.sources) == 0 {
		p.sources, args = []patternSource{{text: args[0]}}, args[1:]
	}
	number := 0
	for _, s := range p.sources {
		if p.numbered = s.isFile || len(p.sources) > 1; !s.isFile {
			texts := []string{s.text}
			if p.fixed { // As in grep, each line is a text to find.
				texts = strings.Split(s.text, "\n")
			}
			for _, text := range texts {
				number++
				p.list, p.numbered = append(p.list, pattern{text: text, number: number}), p.numbered || len(texts) > 1
			}
			continue
		}
		text, err := a.source(s.text, o)
		if err != nil {
			return nil, err
		}
		if len(text) > syntax.MaxSize {
			return nil, fileError{displayName(s.text), fmt.Errorf("over the limit on a file of patterns (%d bytes)", syntax.MaxSize)}
		}
		text, _ = new(options).cutMark(text)
		for i, line := range splitLines(text) {
			if number++; line != "" {
				p.list = append(p.list, pattern{line, number, fmt.Sprint(displayName(s.text), ":", i+1)})
			}
		}
	}
	return args, nil
}

var lineEnds = strings.NewReplacer("\r\n", "\n", "\r", "\n")

func splitLines(text string) []string {
	if text == "" {
		return nil
	}
	return strings.Split(strings.TrimSuffix(lineEnds.Replace(text), "\n"), "\n")
}

func (p *patterns) compile(a *app, o *options, byLine bool) (err error) {
	exprs, opts := make([]*syntax.Expr, len(p.list)), o.Options
	switch {
	case p.extended:
		opts.Dialect = syntax.ERE
	case p.basic:
		opts.Dialect = syntax.BRE
	case p.fixed:
		opts.Boolean = false
	}
	for i, pattern := range p.list {
		if p.fixed {
			pattern.text = posix.QuoteMeta(pattern.text)
		}
		dialect := opts.Syntax()
		dialect.BackReferences = true
		e, err := a.read(pattern, dialect)
		if err != nil {
			return err
		}
		if byLine && wantsNewline(e) {
			at := max(strings.Index(pattern.text, `\n`), strings.IndexByte(pattern.text, '\n'), 0)
			a.warn(pattern, "the newline at offset "+strconv.Itoa(at)+" never matches, as a line holds none; search the whole file with --whole, or write $")
		}
		exprs[i] = p.bounded(e)
	}
	if err := p.referring.compile(exprs, opts); err != nil {
		return err
	}
	if !p.numbered && opts.CacheBytes == 0 {
		opts.CacheBytes = cache.DefaultBytes
	}
	p.set, err = posix.NewSet(exprs, opts)
	if bad, ok := errors.AsType[*posix.SetError](err); ok {
		return patternError{p.list[bad.Index].text, p.list[bad.Index].place, bad.Err}
	}
	return err
}

// bounded adds what -x and -w ask of the two ends of a match.
func (p *patterns) bounded(e *syntax.Expr) *syntax.Expr {
	before, after := syntax.NoFullWordBefore, syntax.NoFullWordAfter
	switch {
	case p.lines:
		before, after = syntax.BeginText, syntax.EndText
	case !p.words:
		return e
	case e.Bytes():
		before, after = syntax.NoWordBefore, syntax.NoWordAfter
	}
	return syntax.Seq(syntax.Assert(before), e, syntax.Assert(after))
}

func (p *patterns) regexps() []*posix.Regexp {
	all := make([]*posix.Regexp, p.set.Len())
	for i := range all {
		all[i] = p.set.Regexp(i)
	}
	return all
}

// wantsNewline reports whether some alternative of e cannot do without a \n.
func wantsNewline(e *syntax.Expr) bool {
	if e.Op() == syntax.OpAlt {
		return slices.ContainsFunc(e.Subs(), needsNewline)
	}
	return needsNewline(e)
}

func needsNewline(e *syntax.Expr) bool {
	switch e.Op() {
	case syntax.OpClass:
		return e.Set().Equal(syntax.SetOf("\n"))
	case syntax.OpAlt:
		return !slices.ContainsFunc(e.Subs(), func(sub *syntax.Expr) bool { return !needsNewline(sub) })
	}
	return e.Op() != syntax.OpNot && (e.Op() != syntax.OpRepeat || e.Min() > 0) && slices.ContainsFunc(e.Subs(), needsNewline)
}
