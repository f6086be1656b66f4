package main

import (
	"bufio"
	"errors"
	"io"

	"github.com/spf13/cobra"

	"github.com/bitlex/bitlex/proptest/difftest"
)

// A lineWriter passes each answer on at once, through the buffer that keeps the error.
type lineWriter struct{ *bufio.Writer }

func (f lineWriter) Write(p []byte) (int, error) {
	n, _ := f.Writer.Write(p)
	return n, f.Flush()
}

func (a *app) oracle() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "oracle [FILE...]",
		Short: "Answer cases, a JSON object a line",
		Long: `Oracle writes each case of each FILE, or of standard input, back with "want" set:
the byte spans of the groups, "nomatch", or "error:CODE". A line that is no case,
or exceeds the budget for back-references, gets {"line":N,"error":"why"}; the run goes
on, and exits with 1. Members that oracle does not know are copied, but it refuses one
that differs from a known one only in capitals, such as "Input", unless the line has
the known one too. See docs/formats.md.`,
		Example: `  echo '{"syntax":"ere","pattern":"(a|ab)(c|bcd)(d*)","input":"abcd"}' | bitlex oracle`,
	}
	o := new(options)
	addEncoding(cmd, o)
	cmd.Run = func(_ *cobra.Command, args []string) {
		a.eachInput(args, o, func(_ string, r io.Reader) error {
			err := difftest.Serve(lineWriter{a.out}, r, difftest.Engine)
			if _, answered := errors.AsType[*difftest.LineError](err); answered {
				a.exit = max(a.exit, exitMisfit)
				return nil
			}
			return err
		})
	}
	return cmd
}
