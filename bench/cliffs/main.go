// Cliffs searches for patterns on which bitlex is far slower than regexp. In bench:
//
//	go run ./cliffs [-seed N] [-n CASES] [-top N] [-limit DURATION] [-regexp]
//
// It draws realistic patterns, times each on prose or Go source, compiling included,
// and prints the worst ratios of our speed over regexp's. Under each are the flags that
// replay it; add -cpuprofile FILE to them for a profile. It fails if a case crashes, or
// if the spans differ from those of regexp, which runs with Longest beside package posix.
package main

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"flag"
	"fmt"
	"log"
	"math/rand/v2"
	"os"
	"os/exec"
	"slices"
	"strings"
	"time"
)

var (
	seed   = flag.Uint64("seed", 1, "where the random cases start")
	cases  = flag.Int("n", 200, "how many cases to try")
	top    = flag.Int("top", 15, "how many of the worst to print")
	limit  = flag.Duration("limit", 2*time.Second, "stop an engine after this long on one case")
	least  = flag.Duration("least", 300*time.Microsecond, "do not rank a case that takes us less than this")
	dropIn = flag.Bool("regexp", false, "measure package regexp in place of package posix")

	pattern = flag.String("pattern", "", "replay this pattern, and do not search")
	task    = flag.String("task", "groups", "replay: "+strings.Join(taskNames(), ", "))
	input   = flag.String("input", "prose", "replay: prose or source")
	size    = flag.Int("size", 60_000, "replay: how many bytes of the input")
	width   = flag.Int("width", 0, "replay: the bytes in a line; 0 for the whole text, -1 for the input's own lines")
	profile = flag.String("cpuprofile", "", "replay: run bitlex until the limit, and write a profile to this file")
	asJSON  = flag.Bool("json", false, "replay: print the result as JSON")
)

func main() {
	log.SetFlags(0)
	log.SetPrefix("cliffs: ")
	flag.Parse()
	if err := run(); err != nil {
		log.Fatal(err)
	}
}

func run() error {
	switch {
	case flag.NArg() > 0:
		return fmt.Errorf("unexpected argument %q", flag.Arg(0))
	case *cases < 0 || *top < 0 || *size < 1 || *width < -1 || *limit <= 0:
		return errors.New("-n, -top, -size, -width or -limit is out of range")
	case *pattern != "":
		return replay(trial{*pattern, *task, *input, *size, *width})
	case *profile != "":
		return errors.New("-cpuprofile needs a case to replay: give -pattern")
	}
	return search()
}

func replay(t trial) error {
	r, err := t.measure()
	if err != nil {
		return err
	}
	if *asJSON {
		return json.NewEncoder(os.Stdout).Encode(r)
	}
	if fault := cmp.Or(r.Fault, r.Skipped); fault != "" {
		return errors.New(fault)
	}
	fmt.Println(r)
	return nil
}

func search() error {
	self, err := os.Executable()
	if err != nil {
		return err
	}
	g, err := newGenerator(rand.New(rand.NewPCG(*seed, 0)))
	if err != nil {
		return err
	}
	var timed []result
	faults, skipped := 0, 0
	for range *cases {
		switch r := isolated(self, g.trial()); {
		case r.Fault != "":
			faults++
			fmt.Printf("FAULT %s\n\t%s\n", r.Fault, r.Trial)
		case r.Skipped != "":
			skipped++
		default:
			timed = append(timed, r)
		}
	}
	slices.SortFunc(timed, func(a, b result) int { return cmp.Compare(a.ratio(), b.ratio()) })
	fmt.Printf("Seed %d: %d timed, %d skipped, %d at fault", *seed, len(timed), skipped, faults)
	if n := len(timed); n > 0 {
		fmt.Printf("; the lowest tenth ends at %.2gx, and the median is %.2gx", timed[n/10].ratio(), timed[n/2].ratio())
	}
	fmt.Println(".")
	timed = slices.DeleteFunc(timed, func(r result) bool { return r.Ours < *least })
	for _, r := range timed[:min(*top, len(timed))] {
		fmt.Printf("%s\n\t%s\n", r, r.Trial)
	}
	if faults > 0 {
		return fmt.Errorf("%d cases are at fault", faults)
	}
	return nil
}

// isolated measures a trial in a process of its own, since nothing else can stop a
// search that is running, or give back its memory.
func isolated(self string, t trial) (r result) {
	// The child keeps to the limit itself. This is for one that cannot.
	ctx, cancel := context.WithTimeout(context.Background(), 4**limit+5*time.Second)
	defer cancel()
	var complaint strings.Builder
	cmd := exec.CommandContext(ctx, self, append(t.flags(), "-json", "-limit", limit.String())...)
	cmd.Stderr = &complaint
	out, err := cmd.Output()
	if err == nil {
		err = json.Unmarshal(out, &r)
	}
	if err != nil {
		first, _, _ := strings.Cut(complaint.String(), "\n")
		return result{Trial: t, Fault: fmt.Sprintf("%v: %s", err, first)}
	}
	return r
}
