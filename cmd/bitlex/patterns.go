package main

import (
	"errors"
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"github.com/bitlex/bitlex/internal/automata/cache"
	"github.com/bitlex/bitlex/internal/tools/advice"
	"github.com/bitlex/bitlex/internal/tools/textfile"
	"github.com/bitlex/bitlex/posix"
	"github.com/bitlex/bitlex/syntax"
)

// patterns are what find searches for: its first argument, or those of -e and -f.
type patterns struct {
	// The flags set these.
	sources                              []patternSource
	fixed, extended, basic, words, lines bool

	list      []pattern
	count     int  // count is how many numbers have been given out, to patterns and to blank lines.
	numbered  bool // numbered is set if the output is to say which pattern matched.
	set       *posix.Set
	referring referring // referring searches in place of set, if any pattern has a back-reference.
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

// wantsArgument checks that the command line gives a pattern, in a flag or as an argument.
func (p *patterns) wantsArgument(cmd *cobra.Command, args []string) error {
	if len(p.sources) > 0 {
		return nil
	}
	return cobra.MinimumNArgs(1)(cmd, args)
}

// read collects the patterns, and returns the arguments that are left.
func (p *patterns) read(a *app, args []string, o *options, byLine bool) ([]string, error) {
	if len(p.sources) == 0 {
		p.sources = []patternSource{{text: args[0]}}
		args = args[1:]
	}
	// As in grep, a newline separates patterns. It does not where a pattern may match one,
	// nor in the default dialect, where (?x) lets a pattern have many lines.
	isPOSIX := p.withDialect(o.Options).Dialect != syntax.Default
	split := p.fixed || isPOSIX && byLine
	for _, s := range p.sources {
		if !s.isFile {
			p.addArgument(s.text, split)
			continue
		}
		if err := p.addFile(a, s.text, o); err != nil {
			return nil, err
		}
	}
	p.numbered = len(p.sources) > 1 || p.sources[0].isFile || len(p.list) > 1
	return args, nil
}

// addArgument adds the pattern of an argument, or if split is set one for each of its lines.
func (p *patterns) addArgument(argument string, split bool) {
	texts := []string{argument}
	if split {
		texts = strings.Split(argument, "\n")
	}
	for _, text := range texts {
		p.count++
		p.list = append(p.list, pattern{text: text, number: p.count})
	}
}

// addFile adds a pattern for each line of a file that is not empty.
func (p *patterns) addFile(a *app, path string, o *options) error {
	text, err := a.source(path, o)
	if err != nil {
		return err
	}
	name := displayName(path)
	if len(text) > syntax.MaxSize {
		return fileError{name, fmt.Errorf("over the limit on a file of patterns (%d bytes)", syntax.MaxSize)}
	}
	text = strings.TrimPrefix(text, textfile.BOM)
	for i, line := range splitLines(text) {
		p.count++
		if line != "" {
			p.list = append(p.list, pattern{text: line, number: p.count, place: fmt.Sprintf("%s:%d", name, i+1)})
		}
	}
	return nil
}

var lineEnds = strings.NewReplacer("\r\n", "\n", "\r", "\n")

func splitLines(text string) []string {
	if text == "" {
		return nil
	}
	return strings.Split(strings.TrimSuffix(lineEnds.Replace(text), "\n"), "\n")
}

// withDialect returns opts as -E, -G and -F change them.
func (p *patterns) withDialect(opts posix.Options) posix.Options {
	switch {
	case p.extended:
		opts.Dialect = syntax.ERE
	case p.basic:
		opts.Dialect = syntax.BRE
	case p.fixed:
		opts.Boolean = false
	}
	return opts
}

// parse returns an expression for each pattern, and prints the warnings.
func (p *patterns) parse(a *app, o *options, opts syntax.Options, byLine bool) ([]*syntax.Expr, error) {
	opts.BackReferences = true
	exprs := make([]*syntax.Expr, len(p.list))
	for i, pattern := range p.list {
		if p.fixed {
			pattern.text = posix.QuoteMeta(pattern.text)
		}
		e, err := a.read(pattern, opts, o)
		if err != nil {
			return nil, err
		}
		if byLine {
			if w, found := advice.Newline(pattern.text, e); found {
				a.warn(pattern, w.Message)
			}
			p.list[i].wantsReturn = advice.WantsReturn(e)
		}
		exprs[i] = p.bounded(e)
	}
	return exprs, nil
}

// compile makes the patterns ready to search lines, or whole files if byLine is false.
func (p *patterns) compile(a *app, o *options, byLine bool) error {
	opts := p.withDialect(o.Options)
	exprs, err := p.parse(a, o, opts.Syntax(), byLine)
	if err != nil {
		return err
	}
	if err := p.referring.compile(exprs, opts); err != nil {
		return err
	}
	if !p.numbered && opts.CacheBytes == 0 {
		opts.CacheBytes = cache.DefaultBytes // A set would take more than one pattern needs.
	}
	p.set, err = posix.NewSet(exprs, opts)
	if bad, ok := errors.AsType[*posix.SetError](err); ok {
		culprit := p.list[bad.Index]
		return patternError{culprit.text, culprit.place, bad.Err}
	}
	return err
}

// bounded adds what -x and -w ask of the two ends of a match.
func (p *patterns) bounded(e *syntax.Expr) *syntax.Expr {
	switch {
	case p.lines:
		return syntax.Seq(syntax.Assert(syntax.BeginText), e, syntax.Assert(syntax.EndText))
	case p.words:
		word := syntax.MustParse(`(?u)\w`)
		if e.Bytes() {
			word = syntax.MustParse(`\w`)
		}
		return syntax.Seq(syntax.Look(syntax.NotBehind, word), e, syntax.Look(syntax.NotAhead, word))
	}
	return e
}

func (p *patterns) regexps() []*posix.Regexp {
	all := make([]*posix.Regexp, p.set.Len())
	for i := range all {
		all[i] = p.set.Regexp(i)
	}
	return all
}
