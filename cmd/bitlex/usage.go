package main

import (
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"github.com/bitlex/bitlex/internal/base/quote"
)

// rewordClash rewords cobra's error for flags that exclude each other, which ends in
// "[a b] were all set".
func rewordClash(err error) error {
	start, found := strings.CutSuffix(err.Error(), "] were all set")
	if !found {
		return err
	}
	flags := start[strings.LastIndexByte(start, '[')+1:]
	return fmt.Errorf("--%s cannot go together", strings.ReplaceAll(flags, " ", " and --"))
}

// knownTopic checks that the arguments of help name a subcommand.
func knownTopic(help *cobra.Command, args []string) error {
	if _, rest, err := help.Root().Find(args); err != nil || len(rest) > 0 {
		return fmt.Errorf("there is no subcommand %s", quote.Short(strings.Join(args, " ")))
	}
	return nil
}

// hintAtDash adds a hint to the error for an unknown flag, which may be a pattern that starts with -.
func hintAtDash(cmd *cobra.Command, err error) error {
	takesPattern := strings.Contains(cmd.Use, "PATTERN") || cmd.Name() == "equiv"
	flagIsKnown := strings.HasPrefix(err.Error(), "invalid argument")
	switch {
	case !takesPattern || flagIsKnown:
		return err
	case cmd.Flag("regexp") != nil:
		return fmt.Errorf("%w; put -e or -- before a pattern that starts with -", err)
	}
	return fmt.Errorf("%w; put -- before a pattern that starts with -", err)
}
