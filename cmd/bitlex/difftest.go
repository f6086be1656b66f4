package main

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"syscall"
	"time"

	"github.com/spf13/cobra"

	"github.com/bitlex/bitlex/proptest/difftest"
)

func (a *app) difftest() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "difftest [flags] -- COMMAND [ARG...]",
		Short: "Find where another matcher is wrong",
		Long: `Difftest sends COMMAND cases, a JSON object a line, and expects each back as oracle
would write it. It shrinks each disagreement with the slow references, and prints the
smallest. It exits with 0 if there are none but known ones, 1 if there are, and 2 if
COMMAND cannot be run or no case was compared. See docs/testing.md.`,
		Example: "  bitlex difftest --features standard --compare span -- python3 examples/adapters/re_adapter.py",
		Args:    cobra.MinimumNArgs(1),
	}
	var command difftest.Command
	cfg := addConfig(cmd)
	o := new(options)
	f := cmd.Flags()
	addEncoding(cmd, o)
	f.SetInterspersed(false)
	f.DurationVar(&command.Timeout, "timeout", time.Second, "for each answer; COMMAND gets ten times as long to start")
	save := f.String("save", "", "add the failures to this case file")
	replay := f.String("replay", "", "try the cases of this file, in place of new ones")
	var known knownFile
	f.StringVar(&known.path, "known", "", "pass the failures that shrink to a case of this file")
	f.BoolVar(&known.update, "update-known", false, "write the smallest case of each failure to the file of --known")
	show := f.Int("show", 5, "how many of the smallest wrong answers to print")
	cmd.RunE = func(cmd *cobra.Command, args []string) (err error) {
		if err := a.prepareCaseFile(*save); err != nil {
			return err
		}
		cfg.Known, err = a.readKnown(known, *save, o)
		if err != nil {
			return err
		}
		if *replay != "" {
			cfg.Replay, err = a.readCases(*replay, o)
			if err != nil {
				return err
			}
		}
		// The command has a process group of its own, so an interrupt is ours to pass on.
		ctx, stop := signal.NotifyContext(cmd.Context(), os.Interrupt, syscall.SIGTERM, hangUp)
		defer stop()
		line := progressLine{w: a.stderr, on: takesEscapes(a.stderr)}
		cfg.Progress = func(cases, failed int) bool {
			line.show(cases, failed)
			return ctx.Err() == nil
		}
		command.Args = args
		command.Context = ctx
		cfg.Quick = command.Quick
		match := command.Match
		if known.update {
			match = command.Strict
		}
		report, err := difftest.Run(match, *cfg)
		command.Close()
		line.clear()
		if err != nil {
			return err
		}
		// The failures are saved first, because printing ends the command if the output is closed.
		if *save != "" && *save != "-" {
			err = a.save(*save, addFailures(report.Failures))
		}
		if known.update {
			err = errors.Join(err, a.updateKnown(known.path, report))
		}
		a.printReport(report, *show)
		if report.Failed > 0 && !known.update {
			a.exit = exitMisfit
		}
		if ctx.Err() != nil {
			a.say(exitTrouble, "bitlex: interrupted")
		} else if report.Stopped && report.Failed == 0 {
			a.say(exitTrouble, "bitlex: the command has stopped answering")
		}
		if *save == "-" {
			return errors.Join(err, a.save(*save, addFailures(report.Failures)))
		}
		return err
	}
	return cmd
}

// prepareCaseFile refuses a file that --save could not add to, before a run that may be long.
func (a *app) prepareCaseFile(path string) error {
	if path == "" {
		return nil
	}
	if err := a.willSave(path); err != nil {
		return err
	}
	_, err := revised(path, addFailures(nil))
	return err
}

// addFailures keeps all that a case file holds, and adds the failures that it lacks.
func addFailures(failures []difftest.Failure) revision {
	return func(file []byte) ([]byte, error) {
		cases, err := difftest.ReadCases(bytes.NewReader(file))
		if err != nil {
			return nil, notCaseFile(err)
		}
		present := map[string]bool{}
		for _, c := range cases {
			present[caseKey(c)] = true
		}
		for _, f := range failures {
			if present[caseKey(f.Case)] {
				continue
			}
			if len(file) > 0 && !bytes.HasSuffix(file, []byte("\n")) {
				file = append(file, '\n')
			}
			file = difftest.AppendLine(file, f.Case, &f.Want)
		}
		return file, nil
	}
}

func notCaseFile(why error) error {
	return fmt.Errorf("it is not a case file in UTF-8, so it is left as it is: %v", why)
}

// caseKey returns a text that is the same for cases that are written the same.
func caseKey(c difftest.Case) string { return string(difftest.AppendLine(nil, c, nil)) }

// readCases never returns a nil list, which would ask difftest for new cases.
func (a *app) readCases(path string, o *options) (cases []difftest.Case, err error) {
	err = a.withFile(path, func(r io.Reader) (err error) {
		cases, err = difftest.ReadCases(a.decode(r, path, o))
		return err
	})
	return append([]difftest.Case{}, cases...), err
}
