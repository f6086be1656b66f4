package main

import (
	"errors"
	"fmt"
	"io"
	"os"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/bitlex/bitlex/cmd/bitlex/internal/textfile"
	"github.com/bitlex/bitlex/internal/base/quote"
	"github.com/bitlex/bitlex/lexer"
	"github.com/bitlex/bitlex/posix"
	"github.com/bitlex/bitlex/posix/backref"
	"github.com/bitlex/bitlex/values"
)

type findRun struct {
	*app
	*options
	json, captures, records, whole     bool
	count, invert, quiet, list, strict bool
	colour                             colourChoice
	replacement

	patterns
	name, file string // of the input; file is set if it is to be printed
	selected   int    // lines of the input so far
	found      bool
	failure    error // of the last search with back-references
	index      []int
	shapes     map[int]shape
}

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
line:column:#number:text, where the patterns are numbered from 1 as given.`,
		Example: `  bitlex find --captures '(([a-z]+)=([0-9]+)&?)+' examples/access.log
  bitlex find --records '"(?P<method>[A-Z]+) (?P<path>\S+)' examples/access.log`,
	}
	f := &findRun{app: a, options: addOptions(cmd), shapes: map[int]shape{}}
	f.addFlags(cmd)
	cmd.Args = f.wantsArgument
	cmd.RunE = func(cmd *cobra.Command, args []string) (err error) {
		if args, err = f.prepare(cmd, args); err != nil {
			return err
		}
		a.eachInput(args, f.options, func(name string, r io.Reader) error {
			if f.name, f.selected = name, 0; len(args) > 1 {
				f.file = name
			}
			err := f.searchFile(r)
			if a.finished = f.quiet && f.found && !f.strict; err == nil {
				f.summarise()
			}
			return err
		})
		if a.finished {
			a.exit = exitOK
		} else if !f.found {
			a.exit = max(a.exit, exitMisfit)
		}
		return nil
	}
	return cmd
}

func (f *findRun) addFlags(cmd *cobra.Command) {
	flags := cmd.Flags()
	addGreedy(cmd, f.options)
	f.patterns.addFlags(cmd)
	flags.BoolVar(&f.json, "json", false, "print an object a match")
	flags.BoolVar(&f.captures, "captures", false, "print every round of each group, not only the last")
	flags.BoolVar(&f.records, "records", false, "print the named groups of each match as a JSON object")
	flags.StringVar(&f.template, "replace", "", "print each matching line with this `template` for each match: $1, ${name}")
	flags.BoolVar(&f.whole, "whole", false, "search each file as a whole, not line by line")
	flags.BoolVar(&f.strict, "strict", false, "as -x, and report each line that does not match, and where")
	flags.BoolVarP(&f.count, "count", "c", false, "print only how many lines match")
	flags.BoolVarP(&f.invert, "invert-match", "v", false, "take the lines that do not match")
	flags.BoolVarP(&f.quiet, "quiet", "q", false, "print nothing, and exit with 0 at the first match")
	flags.BoolVarP(&f.list, "files-with-matches", "l", false, "print only the names of the files that match")
	flags.BoolP("line-number", "n", false, "taken for grep's sake: each match has its line")
	flags.BoolP("only-matching", "o", false, "taken for grep's sake: only the matches are printed")
	addChoice(cmd, &f.colour, "color", "when to colour the groups", "auto", "always", "never")
	cmd.MarkFlagsMutuallyExclusive("records", "captures", "replace", "invert-match")
	cmd.MarkFlagsMutuallyExclusive("strict", "invert-match")
	for _, text := range []string{"replace", "count", "files-with-matches"} {
		cmd.MarkFlagsMutuallyExclusive("json", text)
	}
}

// prepare compiles the patterns, and returns the arguments that are files.
func (f *findRun) prepare(cmd *cobra.Command, args []string) (files []string, err error) {
	if files, err = f.patterns.read(f.app, args, f.options); err != nil {
		return nil, err
	}
	f.lines = f.lines || f.strict
	if err = f.patterns.compile(f.app, f.options, !f.whole); err != nil {
		return nil, err
	}
	if f.colour == colourAuto && isTerminal(f.stdout) && os.Getenv("NO_COLOR") == "" {
		f.colour = colourAlways
	}
	if f.referring.all != nil && (f.captures || f.records) {
		return nil, errors.New("--captures and --records do not go with back-references, which give only the last round of each group")
	}
	if f.records && f.set.Len() > 0 && !slices.ContainsFunc(f.regexps(), func(re *posix.Regexp) bool { return hasNames(re.Expr()) }) {
		return nil, errNoNames
	}
	if f.replacing, f.escapes = cmd.Flag("replace").Changed, isTerminal(f.stdout); f.replacing {
		if err = f.replacement.check(f.regexps()); sedReference.MatchString(f.template) {
			f.say(exitOK, `bitlex: warning: --replace: a backslash is plain text; for a group, write $1`)
		}
	}
	return files, err
}

func (f *findRun) searchFile(r io.Reader) error {
	pos := lexer.Position{Line: 1, Column: 1}
	if f.whole {
		text, err := readAll(r)
		if err == nil {
			text, pos.Offset = f.cutMark(text)
			f.search(text, "", pos)
		}
		return err
	}
	in := textfile.Lines(r, f.CRLF)
	for ; in.Scan(); pos.Line++ {
		line := in.Text()
		if pos.Line == 1 {
			if line, pos.Offset = f.cutMark(line); line == "" {
				break
			}
		}
		text, ended := strings.CutSuffix(line, "\n")
		if !ended && in.Err() != nil {
			break // The line is cut short.
		} else if ended && !f.Bytes || f.CRLF {
			text = strings.TrimSuffix(text, "\r")
		}
		if f.search(text, line[len(text):], pos); f.selected > 0 && (f.quiet || f.list) && !f.strict {
			return nil
		}
		pos.Offset += len(line)
	}
	return in.Err()
}

// search deals with a text that starts at pos, and has the given line ending.
func (f *findRun) search(text, ending string, pos lexer.Position) {
	var matched bool
	switch silent := f.count || f.quiet || f.list; {
	case silent || f.invert:
		if matched = f.holdsMatch(text) != f.invert && f.failure == nil; matched && !silent {
			f.print(excerpt{text: text}, values.Capture{End: len(text)}, pos, -1)
		}
	case f.replacing:
		matched = f.replace(text, ending)
	default:
		matched = f.printMatches(text, pos)
	}
	if limit, ok := errors.AsType[*backref.LimitError](f.failure); ok {
		pos = f.after(pos, text, limit.Offset)
		limit.Offset = pos.Offset
		f.say(exitTrouble, fmt.Sprintf("%s:%v: %v; --max-%s raises it", f.name, pos, limit, limit.Unit))
	} else if matched {
		f.selected, f.found = f.selected+1, true
	} else if f.strict {
		f.reportMisfit(text, pos)
	}
}

// summarise prints what is said of a file as a whole.
func (f *findRun) summarise() {
	switch {
	case f.quiet:
	case f.list && f.selected > 0:
		fmt.Fprintln(f.out, quote.Terminal(f.name))
	case f.count && !f.list:
		f.out.Write(append(appendInt(f.appendFile(nil), "", f.selected), '\n'))
	}
}

// reportMisfit says where the pattern that gets furthest stops fitting a line.
func (f *findRun) reportMisfit(text string, pos lexer.Position) {
	if f.referring.all != nil {
		f.say(exitMisfit, fmt.Sprintf("%s:%v: no match", f.name, pos))
		return
	}
	furthest := &posix.NoMatchError{Found: quote.Clip(text, 1)}
	for i, re := range f.regexps() {
		_, err := re.Bits(text)
		if e, ok := errors.AsType[*posix.NoMatchError](err); ok && (i == 0 || e.Offset > furthest.Offset) {
			furthest = e
		}
	}
	at := lexer.Excerpt{Before: text[:furthest.Offset], After: text[furthest.Offset:]}
	pos = f.after(pos, text, furthest.Offset)
	furthest.Offset = pos.Offset
	f.point(exitMisfit, fmt.Sprintf("%s:%v: %v", f.name, pos, furthest), at)
}
