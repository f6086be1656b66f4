package main

import (
	"cmp"
	"context"
	"encoding/json"
	"flag"
	"fmt"
	"os"
	"os/exec"
	"regexp"
	"runtime/pprof"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/bitlex/bitlex/posix"
	dropin "github.com/bitlex/bitlex/regexp"
)

// These flags belong to the search for cliffs: patterns on which bitlex is far slower than regexp.
var (
	cliffs    = flag.Int("cliffs", 0, "time so many random cases in place of the rows, and print the worst")
	seed      = flag.Uint64("seed", 1, "cliffs: where the random cases start")
	top       = flag.Int("top", 15, "cliffs: how many of the worst to print")
	limit     = flag.Duration("limit", 2*time.Second, "cliffs: stop an engine after this long on one case")
	least     = flag.Duration("least", 300*time.Microsecond, "cliffs: do not rank a case that takes us less than this")
	useDropIn = flag.Bool("regexp", false, "cliffs: measure package regexp in place of package posix")
	replay    = flag.String("case", "", "cliffs: measure this one case, as the search prints it")
)

// A trial is how one random case went.
type trial struct {
	Ours    time.Duration `json:",omitempty"`
	Ratio   float64       `json:",omitempty"`
	Stopped bool          `json:",omitempty"` // We ran into the limit, so the ratio is only a bound.
	Skipped string        `json:",omitempty"` // This says why there is no ratio.

	flags string // These replay it, and are quoted for a shell.
}

// searchForCliffs fails if a case crashes, or if its spans differ from those of regexp.
func (b *bench) searchForCliffs() error {
	g := newGenerator(*seed)
	var timed []trial
	faults, skipped := 0, 0
	for range *cliffs {
		t, err := isolatedTrial(g.searchCase())
		switch {
		case err != nil:
			faults++
			fmt.Printf("FAULT %v\n\t%s\n", err, t.flags)
		case t.Skipped != "":
			skipped++
		default:
			timed = append(timed, t)
		}
	}
	slices.SortFunc(timed, func(x, y trial) int { return cmp.Compare(x.Ratio, y.Ratio) })
	fmt.Printf("Seed %d: %d timed, %d skipped, %d at fault.\n", *seed, len(timed), skipped, faults)
	if n := len(timed); n > 0 {
		fmt.Printf("The lowest tenth ends at %s, and the median is %s.\n", fold(timed[n/10].Ratio), fold(timed[n/2].Ratio))
	}
	timed = slices.DeleteFunc(timed, func(t trial) bool { return t.Ours < *least })
	for _, t := range timed[:min(*top, len(timed))] {
		if t.Stopped {
			fmt.Printf("under %s, stopped after %v\n\t%s\n", fold(t.Ratio), t.Ours, t.flags)
		} else {
			fmt.Printf("%s, in %v\n\t%s\n", fold(t.Ratio), t.Ours.Round(time.Microsecond), t.flags)
		}
	}
	if faults > 0 {
		return fmt.Errorf("%d cases are at fault", faults)
	}
	return nil
}

// isolatedTrial measures a case in a process of its own, since nothing else can stop a search
// that is running, or give back its memory.
func isolatedTrial(c searchCase) (trial, error) {
	spec := string(must(json.Marshal(c)))
	library := "-regexp=" + strconv.FormatBool(*useDropIn)
	t := trial{flags: library + " -case '" + strings.ReplaceAll(spec, "'", `'\''`) + "'"}

	// The child keeps to the limit itself. This is for one that cannot.
	ctx, cancel := context.WithTimeout(context.Background(), 8**limit+5*time.Second)
	defer cancel()
	cmd := exec.CommandContext(ctx, must(os.Executable()), library, "-case", spec, "-limit", limit.String(), "-rounds", "5", "-each", "100ms")
	var complaint strings.Builder
	cmd.Stderr = &complaint
	out, err := cmd.Output()
	if err != nil {
		firstLine, _, _ := strings.Cut(complaint.String(), "\n")
		return t, fmt.Errorf("%w: %s", err, firstLine)
	}
	err = json.Unmarshal(out, &t)
	return t, err
}

// replayTrial measures one case, compiling included, and prints the trial as JSON.
func (b *bench) replayTrial(spec string) error {
	var c searchCase
	if err := json.Unmarshal([]byte(spec), &c); err != nil {
		return fmt.Errorf("-case: %w", err)
	}
	if err := refusal(c.Pattern); err != nil {
		return printTrial(trial{Skipped: err.Error()})
	}
	lib := posixLibrary
	if *useDropIn {
		lib = dropInLibrary
	}
	j := b.newJob(caseRow{Name: "-case", Compiles: 1, MayMiss: true, ChoicesDiffer: true}, c)
	regexpStopped := trial{Skipped: "regexp ran into the limit"}
	_, regexpSeconds := b.limited(inProcess(goRegexp, j.work(standard)), regexpStopped).run()
	weStopped := trial{Ours: *limit, Ratio: regexpSeconds / limit.Seconds(), Stopped: true}

	prepare := func() (float64, []contestant) {
		// Preparing runs regexp with our choice, which may be slower than with its own.
		defer b.giveUpAtLimit(regexpStopped).Stop()
		all := b.caseContestants(j, lib)
		return 1, []contestant{b.limited(all[0], weStopped), b.limited(all[1], regexpStopped)}
	}
	r := b.measureRow(row{name: "-case", variants: single(prepare)})[0]
	// A run is one unit, so our figure is in runs a second.
	return printTrial(trial{Ours: time.Duration(float64(time.Second) / r.Ours), Ratio: r.against().Ratio})
}

// refusal returns the error of either side, if one does not accept the pattern.
func refusal(pattern string) error {
	if _, err := regexp.Compile(pattern); err != nil {
		return err
	}
	if *useDropIn {
		_, err := dropin.Compile(pattern)
		return err
	}
	_, err := posix.Compile(pattern)
	return err
}

func printTrial(t trial) error { return json.NewEncoder(os.Stdout).Encode(t) }

// limited returns c, with each run held to the limit.
func (b *bench) limited(c contestant, outcome trial) contestant {
	run := c.run
	c.run = func() (answer, float64) {
		defer b.giveUpAtLimit(outcome).Stop()
		return run()
	}
	return c
}

// giveUpAtLimit prints the outcome and ends the process, unless the timer is stopped in time.
func (b *bench) giveUpAtLimit(outcome trial) *time.Timer {
	return time.AfterFunc(*limit, func() {
		check(printTrial(outcome))
		pprof.StopCPUProfile()
		os.RemoveAll(b.dir)
		os.Exit(0)
	})
}
