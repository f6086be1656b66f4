// Bench measures bitlex beside its peers. Run it in its own folder:
//
//	go run . [-only REGEXP] [-write]
//
// It makes the inputs, builds the peers that are installed, runs everything
// interleaved, checks that all give the same answers, and prints a table of ratios.
package main

import (
	"flag"
	"fmt"
	"log"
	"os"
	"regexp"
	"runtime/pprof"
)

var (
	only      = flag.String("only", "", "run only the works whose name matches this")
	rounds    = flag.Int("rounds", 21, "how often to run each contestant")
	megabytes = flag.Float64("mb", 8, "the size of each input")
	inputDir  = flag.String("inputs", "", "a folder whose files stand in for the inputs of the same name")
	write     = flag.Bool("write", false, "put the table and the chart in ../docs")
	alone     = flag.Bool("alone", false, "run no peer, as for a profile")
	profile   = flag.String("cpuprofile", "", "write a profile to this file")
)

func main() {
	log.SetFlags(0)
	flag.Parse()
	if err := run(); err != nil {
		log.Fatal("bench: ", err)
	}
}

func run() (err error) {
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
		if wanted.MatchString(w.name) {
			rows = append(rows, b.measure(w))
			fmt.Print(rows[len(rows)-1])
		}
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
