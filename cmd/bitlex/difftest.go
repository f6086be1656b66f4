package main

import (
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
smallest. It exits with 0 if there are none, 1 if any, and 2 if COMMAND cannot be run.
See docs/testing.md.`,
		Example: "  bitlex difftest --compare span -- python3 examples/adapters/re_adapter.py",
		Args:    cobra.MinimumNArgs(1),
	}
	var command difftest.Command
	cfg, o, f := addConfig(cmd), new(options), cmd.Flags()
	addEncoding(cmd, o)
	f.SetInterspersed(false)
	f.DurationVar(&command.Timeout, "timeout", time.Second, "for each answer; the very first gets ten times as long")
	save := f.String("save", "", "write the failures to this case file")
	replay := f.String("replay", "", "try the cases of this file, in place of new ones")
	show := f.Int("show", 5, "how many of the smallest wrong answers to print")
	cmd.RunE = func(cmd *cobra.Command, args []string) (err error) {
		if *replay != "" {
			if cfg.Replay, err = a.readCases(*replay, o); err != nil {
				return err
			}
		}
		// The command has a process group of its own, so an interrupt is ours to pass on.
		ctx, stop := signal.NotifyContext(cmd.Context(), os.Interrupt, syscall.SIGTERM, hangUp)
		defer stop()
		line := progressLine{a.stderr, isTerminal(a.stderr), time.Time{}}
		cfg.Progress = func(cases, failed int) bool {
			line.show(cases, failed)
			return ctx.Err() == nil
		}
		command.Args, command.Context = args, ctx
		report, err := difftest.Run(command.Match, *cfg)
		command.Close()
		if line.clear(); err != nil {
			return err
		}
		if a.printReport(report, *show); ctx.Err() != nil {
			a.say(exitTrouble, "bitlex: interrupted")
		}
		if *save == "" {
			return nil
		}
		var file []byte
		for _, f := range report.Failures {
			file = difftest.AppendLine(file, f.Case, &f.Want)
		}
		return a.save(*save, file)
	}
	return cmd
}

func (a *app) readCases(path string, o *options) (cases []difftest.Case, err error) {
	err = a.withFile(path, func(r io.Reader) (err error) {
		cases, err = difftest.ReadCases(a.decode(r, path, o))
		return err
	})
	return append([]difftest.Case{}, cases...), err
}

func (a *app) printReport(r difftest.Report, show int) {
	shown := 0
	for i, f := range r.Failures {
		if i < show || f.Err != nil {
			fmt.Fprintln(a.out, f)
			shown++
		}
	}
	if fmt.Fprintf(a.out, "%d cases, %d failed", r.Cases, r.Failed); r.Failed > 0 {
		fmt.Fprintf(a.out, ", %d distinct, %d shown", len(r.Failures), shown)
		a.exit = exitMisfit
	}
	if r.Stopped {
		fmt.Fprint(a.out, "; stopped early")
	}
	if r.Skipped > 0 {
		fmt.Fprintf(a.out, "; %d more were too large for the references", r.Skipped)
	}
	fmt.Fprintln(a.out)
}

type progressLine struct {
	w     io.Writer
	on    bool
	shown time.Time
}

func (p *progressLine) show(cases, failed int) {
	if p.on && time.Since(p.shown) > 100*time.Millisecond {
		fmt.Fprintf(p.w, "\r%d cases, %d failed", cases, failed)
		p.shown = time.Now()
	}
}

func (p *progressLine) clear() {
	if p.on {
		fmt.Fprint(p.w, "\r\x1b[K")
	}
}
