// Bench measures bitlex beside its peers. Run it in its own folder:
//
//	go run . [-only REGEXP] [-write | -alone | -peers REGEXP] [-posix] [-variants]
//	go run . -redraw
//
// It makes the inputs, builds the peers that are installed, runs everything
// interleaved, checks that all give the same answers, and prints two tables of ratios:
// one of rebar's cases, which -only rebar picks, and one of our own works.
// A row that stands for a kind of work has variants, and reports the worst of them.
// With -redraw it measures nothing, and makes rebar's tables and the chart from the stored times.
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
	"time"
)

var (
	only        = flag.String("only", "", "run only the works and cases whose name matches this; a case is also named rebar/NAME")
	peers       = flag.String("peers", "", "run only the peers whose name matches this")
	posixChoice = flag.Bool("posix", false, "run rebar's cases with the POSIX choice in place of Perl's")
	rounds      = flag.Int("rounds", 21, "how often to run each contestant")
	megabytes   = flag.Float64("mb", 8, "the size of each input")
	inputDir    = flag.String("inputs", "", "a folder whose files stand in for the inputs of the same name")
	write       = flag.Bool("write", false, "put the rows that are run in ../docs and "+timesPath+", and draw the chart again")
	redraw      = flag.Bool("redraw", false, "measure nothing; make rebar's tables and the chart again from "+timesPath)
	alone       = flag.Bool("alone", false, "run no peer, as for a profile")
	profile     = flag.String("cpuprofile", "", "write a profile to this file")
	variants    = flag.Bool("variants", false, "print every variant of a row, and then the worst")
	each        = flag.Duration("each", 400*time.Millisecond, "stop the rounds of a variant after about this long, and those of an engine on a case after a tenth of it")
	sharedDir   = flag.String("shared", cmp.Or(os.Getenv("BITLEX_SHARED"), "../../shared"), "the folder that holds patterns/ and rebar/")
	serve       = flag.String("serve", "", "be the worker of the purego row of this name; the benchmark starts that itself")
	cratesDir   = flag.String("crates", "/usr/share/cargo/registry", "a folder with the source of Rust's regex and what it needs, as from Debian or cargo vendor")
)

func main() {
	log.SetFlags(0)
	flag.Parse()
	if err := run(); err != nil {
		log.Fatal("bench: ", err)
	}
}

func run() (err error) {
	if *write && (*alone || *peers != "" || *posixChoice) {
		return errors.New("-write needs whole rows and Perl's choice, so it cannot go with -alone, -peers or -posix")
	}
	if *rounds < 1 {
		return errors.New("-rounds must be at least 1")
	}
	b := &bench{texts: map[string]string{}, built: map[string]string{}, slow: map[slowKey]*entrant{}}
	if b.only, err = regexp.Compile(*only); err != nil {
		return err
	}
	if b.peers, err = regexp.Compile(*peers); err != nil {
		return err
	}
	if b.dir, err = os.MkdirTemp("", "bitlex-bench"); err != nil {
		return err
	}
	defer os.RemoveAll(b.dir)
	defer func() {
		if reason := recover(); reason != nil {
			err = fmt.Errorf("%v", reason)
		}
	}()
	if *serve != "" {
		return b.servePureGo(*serve)
	}
	if *redraw {
		redrawDocs()
		return nil
	}
	if *write {
		// A missing block or a bad file should stop the run now, and not after the measuring.
		readPage()
		readTimes()
	}
	if *profile != "" {
		check(pprof.StartCPUProfile(must(os.Create(*profile))))
		defer pprof.StopCPUProfile()
	}
	results, works := b.rebar(), b.works()
	rows := b.table(works)
	if len(results)+len(rows) == 0 {
		return errors.New("nothing was run")
	}
	if len(rows) > 0 {
		fmt.Print("\n", hardware(), worksMethod())
	} else {
		fmt.Print("\n", hardware(), ".\n")
	}
	if *write {
		writeDocs(results, works, rows)
	}
	return nil
}

// table runs the works that are wanted, and prints their rows.
func (b *bench) table(works []work) (rows []row) {
	for _, w := range works {
		if !b.only.MatchString(w.name) {
			continue
		}
		if w.absent != nil {
			log.Printf("bench: left out %s: %v", w.name, w.absent)
			continue
		}
		if len(rows) == 0 {
			fmt.Print(terminalHead)
		}
		rows = append(rows, b.result(w))
		fmt.Print(rows[len(rows)-1])
	}
	return rows
}

// A fault ends the run: run recovers from it, and cleans up.
func check(err error) {
	if err != nil {
		panic(err)
	}
}

func must[T any](v T, err error) T {
	check(err)
	return v
}
