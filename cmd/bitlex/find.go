package main

import (
	"errors"
	"os"

	"github.com/spf13/cobra"

	"github.com/bitlex/bitlex/internal/tools/draw"
	"github.com/bitlex/bitlex/values"
)

// A finder is the state of the find subcommand.
type finder struct {
	*app
	*options

	// The flags set these.
	json, captures, records, whole          bool
	count, invert, quiet, listFiles, strict bool
	recursive                               bool
	naming                                  naming
	colour                                  colourChoice
	replacement                             replacement
	patterns                                patterns

	name     string              // name is that of the current input.
	file     string              // file is name if that is to be printed, and else empty.
	selected int                 // selected counts the lines of the current input that were taken.
	found    bool                // found is set once a line of any input is taken.
	failure  error               // failure is the error of the last search with back-references.
	index    []int               // index holds the start and end of each group of the current match.
	shapes   map[int]*draw.Shape // shapes holds, by pattern, the shapes that have been worked out.
	parse    values.Tree         // parse is that of the current match, for --records.

	// These decide the warnings after the search.
	searched  bool // searched is set once an input has been read with no error.
	matched   bool // matched is set once a line of any input has a match.
	cutReturn bool // cutReturn is set once a line has ended in \r or \r\n.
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

With a pattern, -h is grep's flag, and leaves out the names of files. With none:
  -h, --help   print this help`,
		Example: `  bitlex find --captures '(([a-z]+)=([0-9]+)&?)+' examples/access.log
  bitlex find --records '"(?P<method>[A-Z]+) (?P<path>\S+)' examples/access.log`,
	}
	f := &finder{app: a, options: addOptions(cmd), shapes: map[int]*draw.Shape{}}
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
	flags.BoolVar(&f.records, "records", false, "print the named groups of each match as a JSON object")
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
	cmd.MarkFlagsMutuallyExclusive("records", "captures", "replace", "invert-match")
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
	files, err := f.patterns.read(f.app, args, f.options, !f.whole)
	if err != nil {
		return err
	}
	if err := f.prepare(cmd); err != nil {
		return err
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
	if f.strict {
		f.patterns.lines = true
	}
	if err := f.patterns.compile(f.app, f.options, !f.whole); err != nil {
		return err
	}
	if f.colour == colourAuto && takesEscapes(f.stdout) && os.Getenv("NO_COLOR") == "" {
		f.colour = colourAlways
	}
	if f.patterns.referring.inUse() && f.wantsEveryRound() {
		return errors.New("--captures and --records do not go with back-references, which give only the last round of each group")
	}
	if f.records && f.lacksNames() {
		return errNoNames
	}
	if cmd.Flag("replace").Changed {
		return f.prepareReplacement()
	}
	return nil
}

// wantsEveryRound reports whether the output needs more than the last round of each group.
func (f *finder) wantsEveryRound() bool { return f.captures || f.records }

// lacksNames reports whether there are patterns, and none has a named group.
func (f *finder) lacksNames() bool {
	for i := range f.patterns.set.Len() {
		if f.shape(i).HasMembers() {
			return false
		}
	}
	return f.patterns.set.Len() > 0
}

func (f *finder) shape(pattern int) *draw.Shape {
	s, known := f.shapes[pattern]
	if !known {
		s = draw.ShapeOf(f.patterns.set.Regexp(pattern).Expr())
		f.shapes[pattern] = s
	}
	return s
}
