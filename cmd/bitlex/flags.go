package main

import (
	"errors"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"
	"golang.org/x/text/encoding"

	"github.com/bitlex/bitlex/cmd/bitlex/internal/textfile"
	"github.com/bitlex/bitlex/lexer/dfa"
	"github.com/bitlex/bitlex/posix"
	"github.com/bitlex/bitlex/syntax"
)

// options are the flags of every subcommand that takes a pattern or rules.
type options struct {
	posix.Options
	encoding encodingFlag
	matches  bool // the subcommand has the flags of patterns
}

func addOptions(cmd *cobra.Command) *options {
	o, f := &options{matches: true}, cmd.Flags()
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
	cmd.Flags().BoolVar(&o.Greedy, "greedy", false, "give Perl's choice, not POSIX's, and take lazy repeats")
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

type choiceFlag[T ~uint8] struct {
	v     *T
	names []string
}

func (f choiceFlag[T]) String() string { return f.names[*f.v] }
func (f choiceFlag[T]) Type() string   { return strings.Join(f.names, "|") }

func (f choiceFlag[T]) Set(name string) error {
	i := slices.Index(f.names, strings.ToLower(name))
	if i < 0 {
		return errors.New("want one of " + strings.Join(f.names, ", "))
	}
	*f.v = T(i)
	return nil
}

// A sizeFlag is a number of bytes, perhaps with K, M or G.
type sizeFlag int

func (f *sizeFlag) String() string { return strconv.Itoa(int(*f)) }
func (f *sizeFlag) Type() string   { return "size" }

func (f *sizeFlag) Set(text string) error {
	digits := strings.TrimRight(text, "KMGkmgiB")
	unit := strings.ToUpper(strings.TrimSuffix(strings.TrimSuffix(text[len(digits):], "B"), "i"))
	n, err := strconv.Atoi(digits)
	power := slices.Index([]string{"", "K", "M", "G"}, unit)
	if err != nil || power < 0 || n <= 0 || n > math.MaxInt>>(10*power) {
		return errors.New("want a number above 0, such as 4096, 64K, 8M or 1G")
	}
	*f = sizeFlag(n << (10 * power))
	return nil
}

type encodingFlag struct {
	encoding.Encoding
	name string
}

func (f *encodingFlag) String() string { return f.name }
func (f *encodingFlag) Type() string   { return "name" }

func (f *encodingFlag) Set(name string) (err error) {
	f.name = name
	f.Encoding, err = textfile.Lookup(name)
	return err
}
