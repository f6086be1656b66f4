// Bench measures bitlex beside its peers. Run it in its own folder:
//
//	go run . [-only REGEXP | -write] [-variants]
//
// It makes the inputs, builds the peers that are installed, runs everything
// interleaved, checks that all give the same answers, and prints a table of ratios.
// A row that stands for a kind of work has variants, and reports the worst of them.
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
	only      = flag.String("only", "", "run only the works whose name matches this")
	rounds    = flag.Int("rounds", 21, "how often to run each contestant")
	megabytes = flag.Float64("mb", 8, "the size of each input")
	inputDir  = flag.String("inputs", "", "a folder whose files stand in for the inputs of the same name")
	write     = flag.Bool("write", false, "put the table and the chart in ../docs")
	alone     = flag.Bool("alone", false, "run no peer, as for a profile")
	profile   = flag.String("cpuprofile", "", "write a profile to this file")
	variants  = flag.Bool("variants", false, "print every variant of a row, and then the worst")
	each      = flag.Duration("each", 400*time.Millisecond, "stop the rounds of a variant after about this long")
	sharedDir = flag.String("shared", cmp.Or(os.Getenv("BITLEX_SHARED"), "../../shared"), "the folder that holds patterns/uap.json and patterns/grok.json")
)

func main() {
	log.SetFlags(0)
	flag.Parse()
	if err := run(); err != nil {
		log.Fatal("bench: ", err)
	}
}

func run() (err error) {
	if *write && (*only != "" || *alone) {
		return errors.New("-write replaces the whole table, so it cannot go with -only or -alone")
	}
	if *rounds < 1 {
		return errors.New("-rounds must be at least 1")
	}
	wanted, err := regexp.Compile(*only)
	if err != nil {
		return err
	}
	dir, err := os.MkdirTemp("", "bitlex-bench")
	if err != nil {
		return err
	}
	defer os.RemoveAll(dir)
	defer func() {
		if reason := recover(); reason != nil {
			err = fmt.Errorf("%v", reason)
		}
	}()
	if *profile != "" {
		check(pprof.StartCPUProfile(must(os.Create(*profile))))
		defer pprof.StopCPUProfile()
	}
	b := &bench{dir: dir, texts: map[string]string{}, built: map[string]string{}}
	var rows []row
	fmt.Print(tableHead)
	for _, w := range b.works() {
		if !wanted.MatchString(w.name) {
			continue
		}
		if w.absent != nil {
			log.Printf("bench: left out %s: %v", w.name, w.absent)
			continue
		}
		rows = append(rows, b.result(w))
		fmt.Print(rows[len(rows)-1])
	}
	if fmt.Print("\n", hardware()); *write {
		writeDocs(rows)
	}
	return nil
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
