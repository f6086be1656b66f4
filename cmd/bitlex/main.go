// Bitlex tokenises, parses and searches text by the POSIX rules, and tests other
// matchers against them. Run "bitlex help", or see docs/command.md.
package main

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"os"
	"regexp"
	"runtime/debug"
	"strings"

	"github.com/spf13/cobra"

	"github.com/bitlex/bitlex/internal/base/quote"
)

// The exit codes.
const (
	exitOK      = 0
	exitMisfit  = 1 // the input does not fit, or the answer is no
	exitTrouble = 2 // a bad pattern, file or flag
)

// An app is one run of the command.
type app struct {
	stdin    io.Reader
	stdout   io.Writer
	stderr   io.Writer
	out      *bufio.Writer // keeps its first error, so writes go unchecked
	exit     int
	finished bool // no more input is wanted

	warnedEncoding, warnedReturns bool
}

func main() {
	catchBrokenPipe()
	os.Exit(run(os.Args[1:], os.Stdin, os.Stdout, os.Stderr))
}

func run(args []string, stdin io.Reader, stdout, stderr io.Writer) int {
	a := &app{stdin: stdin, stdout: stdout, stderr: stderr, out: bufio.NewWriterSize(stdout, 64<<10)}
	root := &cobra.Command{
		Use:   "bitlex",
		Short: "POSIX lexing, submatches and parse trees, by bit-coded derivatives",
		Long: `Bitlex tokenises, parses and searches text by the POSIX rules, and tests other
matchers against them.

It exits with 0, with 1 if the input does not fit or the answer is no, and with 2
for a bad pattern, file or flag.`,
		Example:       "  bitlex lex --tree examples/json.lex examples/sample.json",
		Version:       version(),
		SilenceErrors: true,
		SilenceUsage:  true,
	}
	root.AddCommand(a.lex(), a.parse(), a.find(), a.oracle(), a.dfa(), a.equiv(), a.check(), a.gen(), a.importFlex(), a.explain(), a.difftest(), a.cases())
	root.SetFlagErrorFunc(hintAtDash)
	root.InitDefaultHelpCmd()
	help, _, _ := root.Find([]string{"help"})
	help.Args = knownTopic
	root.SetArgs(append([]string{}, args...))
	root.SetOut(a.out)
	root.SetErr(stderr)
	// Cobra has accepted the command line by the time that it runs this.
	accepted := false
	root.PersistentPreRunE = func(cmd *cobra.Command, _ []string) error {
		err := cmd.ValidateFlagGroups()
		if accepted = err == nil; !accepted {
			return clash(err)
		}
		return nil
	}
	if cmd, err := root.ExecuteC(); err != nil {
		if a.report("", err); !accepted {
			fmt.Fprintf(stderr, "Usage: %s\nRun '%s --help' for more.\n", cmd.UseLine(), cmd.CommandPath())
		}
	}
	if err := a.out.Flush(); err != nil {
		fmt.Fprintf(stderr, "bitlex: cannot write the output: %v\n", cause(err))
		return exitTrouble
	}
	return a.exit
}

var flagsSet = regexp.MustCompile(`\[([^\]]*)\] were all set`)

// clash rewords cobra's error for flags that exclude each other.
func clash(err error) error {
	if m := flagsSet.FindStringSubmatch(err.Error()); m != nil {
		return fmt.Errorf("--%s cannot go together", strings.ReplaceAll(m[1], " ", " and --"))
	}
	return err
}

func knownTopic(help *cobra.Command, args []string) error {
	if _, rest, err := help.Root().Find(args); err != nil || len(rest) > 0 {
		return fmt.Errorf("there is no subcommand %s", quote.Short(strings.Join(args, " ")))
	}
	return nil
}

// hintAtDash knows that a pattern which starts with - is read as flags.
func hintAtDash(cmd *cobra.Command, err error) error {
	switch {
	case !strings.Contains(cmd.Use, "PATTERN") && cmd.Name() != "equiv" || strings.HasPrefix(err.Error(), "invalid argument"):
		return err
	case cmd.Flag("regexp") != nil:
		return fmt.Errorf("%w; put -e or -- before a pattern that starts with -", err)
	}
	return fmt.Errorf("%w; put -- before a pattern that starts with -", err)
}

func version() string {
	if info, ok := debug.ReadBuildInfo(); ok && info.Main.Version != "" {
		return info.Main.Version
	}
	return "(devel)"
}

// cause strips the operation and the path from an error of the system.
func cause(err error) error {
	if e, ok := errors.AsType[*os.PathError](err); ok {
		return e.Err
	}
	if e, ok := errors.AsType[*os.LinkError](err); ok {
		return e.Err
	}
	return err
}
