package main

import (
	"errors"
	"io"

	"github.com/spf13/cobra"

	"github.com/bitlex/bitlex/internal/tools/flex"
	"github.com/bitlex/bitlex/internal/tools/textfile"
)

func (a *app) importFlex() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "import FILE.l",
		Short: "Write a rule file for a flex specification",
		Long: `Import translates the patterns, start conditions and usual actions of a flex
specification. What it cannot translate stays as a comment by its rule, and draws a
warning. It exits with 0 if the rules were written. See docs/flex.md.`,
		Example: "  bitlex import -o calc.lex examples/calc.l",
		Args:    cobra.ExactArgs(1),
	}
	var opts flex.Options
	path := cmd.Flags().StringP("output", "o", "-", "the file to write, which must be new")
	cmd.Flags().BoolVarP(&opts.IgnoreCase, "ignore-case", "i", false, "match letters in either case, as flex -i does")
	cmd.RunE = func(_ *cobra.Command, args []string) error {
		if err := a.willSave(*path); err != nil {
			return err
		}
		text, err := a.readSpecification(args[0])
		if err != nil {
			return err
		}
		result, err := flex.Convert(text, opts)
		if e, ok := errors.AsType[*flex.Error](err); ok {
			a.point(exitTrouble, displayName(args[0])+":"+e.Error(), e.Excerpt)
			return nil
		}
		for _, w := range result.Warnings {
			a.say(exitOK, displayName(args[0])+":"+w.String())
		}
		return a.save(*path, replaceNothing(result.Rules))
	}
	return cmd
}

// readSpecification reads at most one byte over flex.MaxSize, which is enough to have the file refused.
func (a *app) readSpecification(path string) (string, error) {
	var text string
	err := a.withFile(path, func(r io.Reader) (err error) {
		// Bytes that are not UTF-8 are no fault here: flex matches them as they are.
		decoded := textfile.Decode(r, nil)
		text, err = readAll(io.LimitReader(decoded, flex.MaxSize+1))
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
