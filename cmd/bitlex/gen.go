package main

import (
	"cmp"
	"os"

	"github.com/spf13/cobra"

	"github.com/bitlex/bitlex/lexer/gen"
)

func (a *app) gen() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "gen RULES",
		Short: "Write a standalone Go scanner for a rule file",
		Long: `Gen writes one Go file that imports only the standard library, and finds the same
tokens as lex. See docs/generated.md. In a Go file:

  //go:generate bitlex gen -o scanner.go rules.lex`,
		Example: "  bitlex gen --package json examples/json.lex",
		Args:    cobra.ExactArgs(1),
	}
	var opts gen.Options
	o := addOptions(cmd)
	limits := addLimits(cmd)
	path := cmd.Flags().StringP("output", "o", "-", "the file to write")
	cmd.Flags().StringVar(&opts.Package, "package", "", "its package (default go generate's, or else scanner)")
	cmd.Flags().StringVar(&opts.Prefix, "prefix", "", "for every name, so that scanners can share a package")
	cmd.Flags().BoolVar(&opts.Stream, "stream", false, "add a scanner over an io.Reader")
	cmd.Flags().BoolVar(&opts.Parts, "parts", false, "add the groups of tokens, as offsets and as structs")
	kinds := cmd.Flags().Bool("kinds", false, "write no scanner, but the rules and constants for package lexer")
	cmd.MarkFlagsMutuallyExclusive("kinds", "stream")
	cmd.MarkFlagsMutuallyExclusive("kinds", "parts")
	cmd.RunE = func(_ *cobra.Command, args []string) error {
		text, err := a.source(args[0], o)
		if err != nil {
			return err
		}
		given := o.Options
		lx, err := compileRules(text, args[0], o)
		if err != nil {
			return err
		}
		a.warnOfRules(lx, args[0])
		opts.Package = cmp.Or(opts.Package, os.Getenv("GOPACKAGE"))
		opts.Limits = *limits
		var source []byte
		if *kinds {
			source, err = gen.GenerateKinds(text, given, opts)
		} else {
			source, err = gen.Generate(lx, opts)
		}
		if err != nil {
			return err
		}
		return a.save(*path, source)
	}
	return cmd
}
