package main

import (
	"strings"

	"github.com/spf13/cobra"

	"github.com/bitlex/bitlex/internal/scan/core"
	"github.com/bitlex/bitlex/internal/tools/textfile"
	"github.com/bitlex/bitlex/lexer"
	"github.com/bitlex/bitlex/lexer/dfa"
	"github.com/bitlex/bitlex/posix"
	"github.com/bitlex/bitlex/syntax"
)

// options are the flags of every subcommand that takes a pattern or rules.
type options struct {
	posix.Options
	encoding encodingFlag
	matches  bool // matches is set if the subcommand matches patterns against its input.

	fragmentFile string
	fragments    *lexer.Fragments // fragments holds those of fragmentFile, once a pattern has been read.
}

// fileStart is the position of the first byte of a file.
var fileStart = lexer.Position{Line: 1, Column: 1}

// positionAfter returns the position that the first n bytes of text lead to, if text starts at pos.
// It counts lines and columns as the flags say.
func (o *options) positionAfter(pos lexer.Position, text string, n int) lexer.Position {
	measure := core.Measure{CRLF: o.CRLF}
	if o.Bytes {
		measure.Unit = core.InBytes
	}
	return lexer.Position(core.Position(pos).After(text, n, measure))
}

// cutBOM cuts off a byte-order mark, and returns its length. With --bytes it is part of the text.
func (o *options) cutBOM(text string) (rest string, length int) {
	if rest, found := strings.CutPrefix(text, textfile.BOM); found && !o.Bytes {
		return rest, len(textfile.BOM)
	}
	return text, 0
}

func addOptions(cmd *cobra.Command) *options {
	o := &options{matches: true}
	f := cmd.Flags()
	addDialect(cmd, &o.Dialect)
	f.BoolVarP(&o.IgnoreCase, "ignore-case", "i", false, "match letters in either case")
	f.BoolVar(&o.Newline, "newline", false, `^ and $ match at each line; . and [^a] do not match \n`)
	f.BoolVar(&o.CRLF, "crlf", false, `wherever \n ends a line, so do \r\n and \r`)
	f.BoolVar(&o.Bytes, "bytes", false, "read pattern and text as bytes, not UTF-8")
	f.BoolVar(&o.Boolean, "boolean", false, "& is intersection and ~ is complement")
	f.Var((*sizeFlag)(&o.CacheBytes), "cache", "memory for remembered derivatives (default 8M)")
	addEncoding(cmd, o)
	return o
}

func addGreedy(cmd *cobra.Command, o *options) {
	cmd.Flags().BoolVar(&o.Greedy, "greedy", false, "give Perl's choice but for empty iterations, and take lazy repeats")
}

func addFragments(cmd *cobra.Command, o *options) {
	cmd.Flags().StringVar(&o.fragmentFile, "fragments", "", "a rule `file` whose fragments the pattern uses as {name}")
}

func addEncoding(cmd *cobra.Command, o *options) {
	cmd.Flags().Var(&o.encoding, "encoding", "of files with no byte-order mark, such as latin1 (default utf-8)")
}

func addLimits(cmd *cobra.Command) *dfa.Limits {
	limits := new(dfa.Limits)
	cmd.Flags().Var((*sizeFlag)(&limits.States), "max-states", "the limit on an automaton's states (default 100000)")
	cmd.Flags().Var((*sizeFlag)(&limits.Bytes), "max-bytes", "the limit on the memory to build it (default 1G)")
	return limits
}

func addDialect(cmd *cobra.Command, d *syntax.Dialect) {
	addChoice(cmd, d, "dialect", "the syntax of patterns", "default", "ere", "bre")
}

// addChoice adds a flag that sets *v to the index of one of the names.
func addChoice[T ~uint8](cmd *cobra.Command, v *T, flag, usage string, names ...string) {
	cmd.Flags().Var(choiceFlag[T]{v, names}, flag, usage)
	_ = cmd.RegisterFlagCompletionFunc(flag, cobra.FixedCompletions(names, cobra.ShellCompDirectiveNoFileComp))
}
