// Bench measures bitlex beside its peers. Run it in its own folder:
//
//	go run . [-only REGEXP] [-skip REGEXP] [-variants] [-write]
//	go run . -redraw
//	go run . -cliffs N [-seed N] [-regexp]
//
// It makes the inputs, builds the peers that are installed, runs each row's contestants in turn,
// checks that they give the same answers, and prints a table of ratios.
// README.md says how it is laid out, and how to add a row.
package main

import (
	"cmp"
	"errors"
	"flag"
	"fmt"
	"log"
	"os"
	"regexp"
	"runtime/pprof"
	"strings"
	"time"
)

// These flags say what is run.
var (
	only        = regexpFlag("only", "run only the rows whose names match this `regexp`")
	onlyPeers   = regexpFlag("peers", "run only the peers whose names match this `regexp`")
	skip        = regexpFlag("skip", "leave out the rows and the peers whose names match this `regexp`")
	alone       = flag.Bool("alone", false, "run no peer, as for a profile")
	posixChoice = flag.Bool("posix", false, "run rebar's cases with the POSIX choice in place of Perl's")
	serve       = flag.String("serve", "", "be the worker of the purego row of this name; the benchmark starts that itself")
)

// These flags say how long it takes.
var (
	rounds    = flag.Int("rounds", 21, "how often to run each contestant, at most")
	each      = flag.Duration("each", 2*time.Second, "the time for a row's rounds with one peer, which its variants share")
	megabytes = flag.Float64("mb", 8, "the size of each input; below 1, works of a fixed size shrink too")
)

// These flags say where things come from, and where they go.
var (
	inputDir     = flag.String("inputs", "", "a folder whose files stand in for the inputs of the same name")
	sharedDir    = flag.String("shared", cmp.Or(os.Getenv("BITLEX_SHARED"), "../../shared"), "the folder that holds patterns/ and rebar/")
	cratesDir    = flag.String("crates", "/usr/share/cargo/registry", "a folder with the source of Rust's regex and what it needs, as from Debian or cargo vendor")
	showVariants = flag.Bool("variants", false, "print every variant of a row, and then the worst")
	profile      = flag.String("cpuprofile", "", "write a profile to this file")
	write        = flag.Bool("write", false, "put each row that is run in "+resultsPath+", and make the docs again")
	redraw       = flag.Bool("redraw", false, "measure nothing; make the docs again from "+resultsPath)
)

// A filter is a flag that holds a regular expression, or none.
type filter struct{ re *regexp.Regexp }

func regexpFlag(name, usage string) *filter {
	f := new(filter)
	flag.Func(name, usage, func(pattern string) (err error) {
		f.re, err = regexp.Compile(pattern)
		return err
	})
	return f
}

func (f *filter) isSet() bool              { return f.re != nil }
func (f *filter) matches(name string) bool { return f.isSet() && f.re.MatchString(name) }
func (f *filter) allows(name string) bool  { return !f.isSet() || f.matches(name) }

func wantsPeer(name string) bool {
	return !*alone && onlyPeers.allows(name) && !skip.matches(name)
}

func main() {
	log.SetFlags(0)
	log.SetPrefix("bench: ")
	flag.Parse()
	if err := catch(func() { check(run()) }); err != nil {
		log.Fatal(err)
	}
}

func checkFlags() error {
	switch {
	case flag.NArg() > 0:
		return fmt.Errorf("unexpected argument %q", flag.Arg(0))
	case *rounds < 1 || *megabytes <= 0 || *limit <= 0 || *top < 0:
		return errors.New("-rounds, -mb, -limit or -top is out of range")
	case *write && (*alone || onlyPeers.isSet() || *posixChoice):
		return errors.New("-write needs the peers and Perl's choice, so it cannot go with -alone, -peers or -posix")
	case *write && *megabytes < 1:
		return errors.New("-write needs works of their full size, so -mb must be at least 1")
	}
	return nil
}

func run() error {
	if err := checkFlags(); err != nil {
		return err
	}
	dir, err := os.MkdirTemp("", "bitlex-bench")
	if err != nil {
		return err
	}
	defer os.RemoveAll(dir)
	if *profile != "" {
		check(pprof.StartCPUProfile(must(os.Create(*profile))))
		defer pprof.StopCPUProfile()
	}
	b := newBench(dir)
	switch {
	case *redraw:
		writeDocs(readResults(resultsPath))
		return nil
	case *serve != "":
		return b.servePureGo(*serve)
	case *replay != "":
		return b.replayTrial(*replay)
	case *cliffs > 0:
		return b.searchForCliffs()
	}
	return b.runRows()
}

// runRows measures the rows that are wanted. It prints and stores each as soon as it is done,
// so that a run which is cut short loses nothing. A row that is at fault has no result, and fails
// the run once the others are done.
func (b *bench) runRows() error {
	if *write {
		// A bad file should stop the run now, and not after the measuring.
		docsOf(readResults(resultsPath))
	}
	var all results
	faults := 0
	fmt.Print(terminalHead)
	for _, r := range b.rows() {
		if !r.wanted() {
			continue
		}
		if r.absent != nil {
			log.Printf("left out %s: %v", r.name, r.absent)
			continue
		}
		var measured results
		if err := catch(func() { measured = b.measureRow(r) }); err != nil {
			log.Print(err)
			faults++
		}
		for _, fresh := range measured {
			all = append(all, fresh)
			fmt.Print(terminalLine(fresh))
			// If no peer has run, the stored line says more than this one would.
			if *write && fresh.hasRatio() {
				writeDocs(storeResult(resultsPath, fresh))
			}
		}
	}
	if faults > 0 {
		return fmt.Errorf("%d rows are at fault", faults)
	}
	if len(all) == 0 {
		return errors.New("nothing was run")
	}
	if strings.HasPrefix(all[0].Row, rebarPrefix) && !*alone {
		fmt.Print("\n", meansTable(all), "\n", aimsTable(all))
	}
	fmt.Print("\n", all.conditions())
	return nil
}

// catch returns the fault of f as an error. Within the benchmark a fault is a panic, which keeps
// the code of the rows short.
func catch(f func()) (err error) {
	defer func() {
		if reason := recover(); reason != nil {
			err = fmt.Errorf("%v", reason)
		}
	}()
	f()
	return nil
}

func check(err error) {
	if err != nil {
		panic(err)
	}
}

func must[T any](v T, err error) T {
	check(err)
	return v
}
