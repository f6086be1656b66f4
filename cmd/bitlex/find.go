package main

import (
	"errors"
	"os"

	"github.com/spf13/cobra"

	"github.com/bitlex/bitlex/syntax"
)

// A finder is the state of the find subcommand. It reads the input, has searchers search it, and
// prints what they find.
type finder struct {
	*app
	*query

	// The flags set these.
	recursive bool
	naming    naming

	pipe *pipeline[block]
	own  *searcher // own prints as it goes, and takes what the workers may not.

	input    input // input is the current one.
	selected int   // selected counts the lines of the current input that were taken.
	found    bool  // found is set once a line of any input is taken.

	// These decide the warnings after the search.
	searched  bool // searched is set once an input has been read with no error.
	matched   bool // matched is set once a line of any input has a match.
	cutReturn bool // cutReturn is set once a line has ended in \r or \r\n.
	cutEvents bool // cutEvents is set once a line has been tried as the start of an event.
	started   bool // started is set once a line has started one.
}

// A query says what to search for, and what to print. Goroutines share it, once it is prepared.
type query struct {
	*options
	json, captures, whole                   bool
	count, invert, quiet, listFiles, strict bool
	colour                                  colourChoice
	replacement                             replacement
	patterns                                patterns
	events                                  events
	records                                 recorder
}

// A colourChoice is the value of --color, in the order of that flag's names.
type colourChoice uint8

const (
	colourAuto colourChoice = iota
	colourAlways
)

func (a *app) find() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "find PATTERN [FILE...]",
		Short: "Print the matches of a pattern, with their groups",
		Long: `Find searches each line of each FILE, or of standard input, and prints every match
as line:column:text, with its groups below. As grep does, it exits with 0 if it
found a match, 1 if none, and 2 on an error.

With -e or -f, every argument is a FILE. With -f or several patterns, a match is
line:column:#number:text, where the patterns are numbered from 1 as given.

With --records, --csv or --tsv, it prints the named groups of each match. A name
may carry a type, as in (?P<status:int>\d+). With --start, it searches events of
several lines, such as a message with its stack trace, in place of lines.

With a pattern, -h is grep's flag, and leaves out the names of files. With none:
  -h, --help   print this help`,
		Example: `  bitlex find --captures '(([a-z]+)=([0-9]+)&?)+' examples/access.log
  bitlex find --records '"(?P<method>[A-Z]+) (?P<path>\S+)' examples/access.log
  bitlex find --csv --start '^\d' ' (?P<level>[A-Z]+) (?P<text>(?s:.*))' examples/java.log`,
	}
	f := &finder{app: a, query: &query{options: addOptions(cmd)}}
	f.addFlags(cmd)
	cmd.Args = f.checkArguments
	cmd.RunE = f.run
	return cmd
}

func (f *finder) addFlags(cmd *cobra.Command) {
	flags := cmd.Flags()
	addGreedy(cmd, f.options)
	addFragments(cmd, f.options)
	f.patterns.addFlags(cmd)
	f.addInputFlags(cmd)
	flags.BoolVar(&f.json, "json", false, "print an object a match")
	flags.BoolVar(&f.captures, "captures", false, "print every round of each group, not only the last")
	flags.StringVar(&f.replacement.template, "replace", "", "print each matching line with this `template` for each match: $1, ${name}")
	flags.BoolVar(&f.whole, "whole", false, "search each file as a whole, not line by line")
	flags.BoolVar(&f.strict, "strict", false, "as -x, and report each line that does not match, and where")
	flags.BoolVarP(&f.count, "count", "c", false, "print only how many lines match")
	flags.BoolVarP(&f.invert, "invert-match", "v", false, "take the lines that do not match")
	flags.BoolVarP(&f.quiet, "quiet", "q", false, "print nothing, and exit with 0 at the first match")
	flags.BoolVarP(&f.listFiles, "files-with-matches", "l", false, "print only the names of the files that match")
	flags.BoolVarP(&f.replacement.numbersLines, "line-number", "n", false, "with --replace, print line numbers, as is always done without it")
	flags.BoolVarP(&f.replacement.alone, "only-matching", "o", false, "with --replace, print only the replacements, one a line")
	addChoice(cmd, &f.colour, "color", "when to colour the groups", "auto", "always", "never")
	f.events.addFlags(cmd)
	f.records.addFlags(cmd, "captures", "replace", "invert-match")
	cmd.MarkFlagsMutuallyExclusive("captures", "replace", "invert-match")
	cmd.MarkFlagsMutuallyExclusive("whole", "start")
	cmd.MarkFlagsMutuallyExclusive("whole", "rejects")
	for _, summary := range []string{"count", "quiet", "files-with-matches"} {
		cmd.MarkFlagsMutuallyExclusive("csv", "tsv", summary)
		cmd.MarkFlagsMutuallyExclusive("rejects", summary)
	}
	cmd.MarkFlagsMutuallyExclusive("strict", "invert-match")
	for _, text := range []string{"replace", "count", "files-with-matches"} {
		cmd.MarkFlagsMutuallyExclusive("json", text)
	}
}

// wantsHelp reports whether the command line has -h and no pattern.
func (f *finder) wantsHelp(args []string) bool {
	return f.naming == nameNever && len(args) == 0 && len(f.patterns.sources) == 0
}

func (f *finder) checkArguments(cmd *cobra.Command, args []string) error {
	if f.wantsHelp(args) {
		return nil
	}
	return f.patterns.wantsArgument(cmd, args)
}

func (f *finder) run(cmd *cobra.Command, args []string) error {
	if f.wantsHelp(args) {
		return cmd.Help()
	}
	files, err := f.patterns.read(f.app, args, f.options, f.byLine())
	if err != nil {
		return err
	}
	if err := f.prepare(cmd); err != nil {
		return err
	}
	if f.printsRecords() {
		if err := f.records.begin(f.app); err != nil {
			return err
		}
		defer f.records.end(f.app)
	}
	f.searchInputs(files)
	f.warnAfterSearch()
	if f.finished {
		f.exit = exitOK // As in grep, a match under --quiet outweighs earlier errors.
	} else if !f.found {
		f.exit = max(f.exit, exitMisfit)
	}
	return nil
}

// prepare compiles the patterns, and checks the flags against them.
func (f *finder) prepare(cmd *cobra.Command) error {
	if err := f.records.checkFlags(); err != nil {
		return err
	}
	if f.strict {
		f.patterns.lines = true
	}
	if err := f.patterns.compile(f.app, f.options, f.byLine()); err != nil {
		return err
	}
	if err := f.prepareEvents(); err != nil {
		return err
	}
	if f.colour == colourAuto && takesEscapes(f.stdout) && os.Getenv("NO_COLOR") == "" {
		f.colour = colourAlways
	}
	if f.patterns.referring.inUse() && f.wantsEveryRound() {
		return errors.New("--captures, records and tables do not go with back-references, which give only the last round of each group")
	}
	if f.records.wanted() {
		return f.prepareRecords()
	}
	if cmd.Flag("replace").Changed {
		return f.prepareReplacement()
	}
	return nil
}

func (f *finder) prepareRecords() error {
	var exprs []*syntax.Expr
	for _, re := range f.patterns.regexps() {
		exprs = append(exprs, re.Expr())
	}
	f.records.namesFile = f.naming == nameAlways
	return f.records.prepare(exprs)
}

// byLine reports whether each text that is searched is one line.
func (q *query) byLine() bool { return !q.whole && !q.events.wanted() }

// wantsEveryRound reports whether the output needs more than the last round of each group.
func (q *query) wantsEveryRound() bool { return q.captures || q.records.wanted() }

// summarises reports whether the flags ask for something about each file in place of its matches.
func (q *query) summarises() bool { return q.count || q.quiet || q.listFiles }

// oneIsEnough reports whether the search of a file ends at the first line that is taken.
func (q *query) oneIsEnough() bool { return (q.quiet || q.listFiles) && !q.strict }

func (q *query) printsRecords() bool { return q.records.wanted() && !q.summarises() }
