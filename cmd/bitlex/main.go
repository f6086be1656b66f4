// Bitlex tokenises, parses and searches text by the POSIX rules, and tests other
// matchers against them. Run "bitlex help", or see docs/command.md.
//
// Each subcommand has a file of its name, and a method of app that declares its flags.
// The package reads files and flags, calls the library, and prints. It matches nothing itself.
package main

import (
	"bufio"
	"fmt"
	"io"
	"os"
	"runtime/debug"
	_ "time/tzdata" // A location must load on a machine that has no database of zones too.

	"github.com/spf13/cobra"
)

// The exit codes.
const (
	exitOK      = 0
	exitMisfit  = 1 // the input does not fit, or the answer is no
	exitTrouble = 2 // a bad pattern, file or flag
)

// outputBufferSize is large enough that writes to the system cost little beside matching.
const outputBufferSize = 64 << 10

// An app is one invocation of the command.
type app struct {
	stdin    io.Reader
	stdout   io.Writer
	stderr   io.Writer
	out      *bufio.Writer // out buffers stdout. It keeps its first error, so writes go unchecked.
	backlog  backlog       // backlog is nil unless a pipeline is running.
	outputs  guard         // outputs holds the files that must not be read.
	exit     int           // exit is the highest exit code so far.
	finished bool          // finished is set once no more input is wanted.

	// Each of these warnings is given only once, however many files deserve it.
	warnedEncoding, warnedReturns bool
}

func main() {
	// If the reader of the output goes away, as head does, SIGPIPE ends the command with no message.
	os.Exit(run(os.Args[1:], os.Stdin, os.Stdout, os.Stderr))
}

// run carries out a command line, and returns the exit code.
func run(args []string, stdin io.Reader, stdout, stderr io.Writer) int {
	a := &app{stdin: stdin, stdout: stdout, stderr: stderr, out: bufio.NewWriterSize(stdout, outputBufferSize)}
	a.outputs.addStream(stdout)
	a.execute(args)
	if err := a.out.Flush(); err != nil {
		fmt.Fprintf(stderr, "bitlex: cannot write the output: %v\n", cause(err))
		return exitTrouble
	}
	return a.exit
}

// flush writes all the output so far.
func (a *app) flush() error {
	if a.backlog != nil {
		a.backlog.drain()
	}
	return a.out.Flush()
}

// outputFailed reports whether a write has failed. The buffer gives its first error for an empty write too.
func (a *app) outputFailed() bool {
	_, err := a.out.Write(nil)
	return err != nil
}

// execute runs the subcommand and reports its error. If the fault is in the command line,
// it adds the usage.
func (a *app) execute(args []string) {
	root := a.rootCommand()
	root.SetArgs(append([]string{}, args...)) // Cobra would read os.Args in place of nil.
	accepted := false
	// By the time that cobra calls this, it has checked all but the groups of flags.
	root.PersistentPreRunE = func(cmd *cobra.Command, _ []string) error {
		if err := cmd.ValidateFlagGroups(); err != nil {
			return rewordClash(err)
		}
		accepted = true
		return nil
	}
	cmd, err := root.ExecuteC()
	if err == nil {
		return
	}
	a.report("", err)
	if !accepted {
		fmt.Fprintf(a.stderr, "Usage: %s\nRun '%s --help' for more.\n", cmd.UseLine(), cmd.CommandPath())
	}
}

func (a *app) rootCommand() *cobra.Command {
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
	root.AddCommand(a.lex(), a.parse(), a.find(), a.oracle(), a.dfa(), a.equiv(), a.check(), a.gen(), a.importRules(), a.explain(), a.difftest(), a.cases())
	root.SetFlagErrorFunc(hintAtDash)
	root.InitDefaultHelpCmd()
	help, _, _ := root.Find([]string{"help"})
	help.Args = knownTopic
	root.SetOut(a.out)
	root.SetErr(a.stderr)
	return root
}

func version() string {
	if info, ok := debug.ReadBuildInfo(); ok && info.Main.Version != "" {
		return info.Main.Version
	}
	return "(devel)"
}
