package main

import (
	"errors"
	"io"
	"os"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"github.com/bitlex/bitlex/internal/tools/flex"
	"github.com/bitlex/bitlex/internal/tools/grok"
	"github.com/bitlex/bitlex/internal/tools/textfile"
)

func (a *app) importRules() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "import FILE.l | --grok FILE...",
		Short: "Write a rule file for a flex specification, or for grok's patterns",
		Long: `Import translates the patterns, start conditions and usual actions of a flex
specification. What it cannot translate stays as a comment by its rule, and draws a
warning. It exits with 0 if the rules were written. See docs/generated.md.

Where an action can return several tokens, one that spells the rule's word names the
rule, as TOK_IF does for "if". Next comes the token that the fewest actions return,
and then the last in the action. A rule that takes any single letter, as that for
identifiers does, goes straight to the last. An exit, the end of the scan, or a token
such as LEX_ERROR names a rule only if the action can do nothing else. A return in a
C++ lambda or a local class is passed over.

Header files are not read, so import guesses about names that the file does not define:
  - KEYWORD(X); emit(X); and done; might hide a return, and so draw a warning.
  - A call such as count(); is assumed to leave the scanner alone.
  - return token(X) is assumed to return X.
  - return word, in lower case, is assumed to return a token, unless the file
    declares, assigns or takes the address of word, or it is a usual name for a
    variable, such as token or result.

After a scope's { or } and a blank, the rest of the line is C, such as a // comment.
A pop and then a push become a switch, which also works on an empty stack, where flex
stops.

Import warns in four cases where flex itself goes wrong: a token that overlaps its
trailing context, an empty token before trailing context, ^ after yyless(0), and
[^a]{+}[b]. A token overlaps its context if both vary in length and the token can run
on into the context, as in a+/a+b but not in a*b/a+.

With --grok it writes a fragment for each pattern in Logstash's pattern files, or in
folders of them. See docs/logs.md.`,
		Example: "  bitlex import -o calc.lex examples/calc.l\n  bitlex import --grok -o grok.lex examples/service.grok",
	}
	var opts flex.Options
	path := cmd.Flags().StringP("output", "o", "-", "the file to write, which must be new")
	cmd.Flags().BoolVarP(&opts.IgnoreCase, "ignore-case", "i", false, "match letters in either case, as flex -i does")
	isGrok := cmd.Flags().Bool("grok", false, "the files hold the patterns of Logstash's grok filter")
	cmd.MarkFlagsMutuallyExclusive("grok", "ignore-case")
	cmd.Args = func(cmd *cobra.Command, args []string) error {
		if *isGrok {
			return cobra.MinimumNArgs(1)(cmd, args)
		}
		return cobra.ExactArgs(1)(cmd, args)
	}
	cmd.RunE = func(_ *cobra.Command, args []string) error {
		if err := a.willSave(*path); err != nil {
			return err
		}
		if *isGrok {
			return a.importGrok(args, *path)
		}
		return a.importFlex(args[0], *path, opts)
	}
	return cmd
}

func (a *app) importFlex(path, output string, opts flex.Options) error {
	text, err := a.readSpecification(path)
	if err != nil {
		return err
	}
	result, err := flex.Convert(text, opts)
	if e, ok := errors.AsType[*flex.Error](err); ok {
		a.point(exitTrouble, displayName(path)+":"+e.Error(), e.Excerpt)
		return nil
	}
	for _, w := range result.Warnings {
		a.say(exitOK, displayName(path)+":"+w.String())
	}
	return a.save(output, replaceNothing(result.Rules))
}

func (a *app) importGrok(args []string, output string) error {
	var files []grok.File
	size := 0
	for _, path := range withFoldersListed(args) {
		text, err := a.readSpecification(path)
		if err != nil {
			return err
		}
		size += len(text)
		if size > grok.MaxSize {
			return grok.ErrTooLarge
		}
		files = append(files, grok.File{Name: displayName(path), Text: text})
	}
	result, err := grok.Convert(files)
	for _, w := range result.Warnings {
		a.say(exitOK, w.String())
	}
	if err != nil {
		return err
	}
	return a.save(output, replaceNothing(result.Rules))
}

// withFoldersListed returns the paths with each folder's files in its place, less the hidden ones.
func withFoldersListed(paths []string) []string {
	var all []string
	for _, path := range paths {
		entries, err := os.ReadDir(path)
		if err != nil || path == "-" {
			all = append(all, path) // It is a file, or else reading it will give the error.
			continue
		}
		for _, e := range entries {
			if !e.IsDir() && !strings.HasPrefix(e.Name(), ".") {
				all = append(all, filepath.Join(path, e.Name()))
			}
		}
	}
	return all
}

// readSpecification reads at most one byte over the limit of either format, which is enough to have the file refused.
func (a *app) readSpecification(path string) (string, error) {
	var text string
	err := a.withFile(path, func(r io.Reader) (err error) {
		// Bytes that are not UTF-8 are no fault here: flex matches them as they are.
		decoded := textfile.Decode(r, nil)
		text, err = readAll(io.LimitReader(decoded, max(flex.MaxSize, grok.MaxSize)+1))
		return err
	})
	return text, err
}

// replaceNothing refuses a file with other contents. Imported rules are there to be edited, so
// even a file that import wrote may hold someone's work.
func replaceNothing(rules string) revision {
	return func(old []byte) ([]byte, error) {
		if len(old) > 0 && string(old) != rules {
			return nil, errors.New("the file holds other text, so it is left as it is; remove it, or name another")
		}
		return []byte(rules), nil
	}
}
