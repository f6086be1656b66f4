package main

import (
	"fmt"
	"io"
	"maps"
	"os"
	"regexp"
	"runtime"
	"runtime/pprof"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/bitlex/bitlex/bench/internal/corpus"
	"github.com/bitlex/bitlex/posix"
	dropin "github.com/bitlex/bitlex/regexp"
)

// A trial is one case, with all that it takes to replay it.
type trial struct {
	Pattern, Task, Input string
	Size, Width          int
}

// Widths that are not a number of bytes.
const wholeText, ownLines = 0, -1

func (t trial) flags() []string {
	return []string{"-regexp=" + strconv.FormatBool(*dropIn), "-task", t.Task, "-input", t.Input, "-size", strconv.Itoa(t.Size), "-width", strconv.Itoa(t.Width), "-pattern", t.Pattern}
}

// String returns the flags, quoted for a shell.
func (t trial) String() string {
	t.Pattern = "'" + strings.ReplaceAll(t.Pattern, "'", `'\''`) + "'"
	return strings.Join(t.flags(), " ")
}

var inputs = map[string]func() (string, error){"prose": corpus.Prose, "source": corpus.Source}

func (t trial) lines() ([]string, error) {
	read, known := inputs[t.Input]
	if !known {
		return nil, fmt.Errorf("no input is named %q", t.Input)
	}
	text, err := read()
	switch text = text[:min(t.Size, len(text))]; t.Width {
	case wholeText:
		return []string{text}, err
	case ownLines:
		return strings.Split(text, "\n"), err
	}
	return corpus.Cut(text, t.Width), err
}

// A finder is what posix.Regexp and regexp.Regexp have in common here.
type finder interface {
	MatchString(string) bool
	FindStringSubmatchIndex(string) []int
	FindAllStringIndex(string, int) [][]int
	FindAllStringSubmatchIndex(string, int) [][]int
	FindReaderIndex(io.RuneReader) []int
}

// A digest sums up the spans of matches. Groups stay out, as regexp's are not POSIX's.
type digest struct {
	matches int
	hash    uint64
}

func (d *digest) mix(n int) { d.hash = (d.hash ^ uint64(n)) * 1099511628211 }

func (d *digest) add(matches ...[]int) {
	for _, m := range matches {
		if m != nil {
			d.matches++
			d.mix(m[0])
			d.mix(m[1])
		}
	}
}

var tasks = map[string]func(d *digest, re finder, line string){
	"match": func(d *digest, re finder, line string) {
		if re.MatchString(line) {
			d.add([]int{0, 0})
		}
	},
	"groups":    func(d *digest, re finder, line string) { d.add(re.FindStringSubmatchIndex(line)) },
	"all":       func(d *digest, re finder, line string) { d.add(re.FindAllStringIndex(line, -1)...) },
	"allgroups": func(d *digest, re finder, line string) { d.add(re.FindAllStringSubmatchIndex(line, -1)...) },
	"reader":    func(d *digest, re finder, line string) { d.add(re.FindReaderIndex(strings.NewReader(line))) },
}

func taskNames() []string { return slices.Sorted(maps.Keys(tasks)) }

func compilePOSIX(pattern string) (finder, error) { return posix.Compile(pattern) }

func compileDropIn(pattern string) (finder, error)   { return dropin.Compile(pattern) }
func compileStandard(pattern string) (finder, error) { return regexp.Compile(pattern) }

// compilers returns ours, and the standard one that finds the same spans.
func compilers() (ours, theirs func(string) (finder, error)) {
	if *dropIn {
		return compileDropIn, compileStandard
	}
	return compilePOSIX, compileLongest
}

func compileLongest(pattern string) (finder, error) {
	re, err := regexp.Compile(pattern)
	if err == nil {
		re.Longest()
	}
	return re, err
}

type result struct {
	Trial          trial
	Ours, Theirs   time.Duration
	Matches        int
	Stopped        bool   // we ran into the limit, so the ratio is only a bound
	Skipped, Fault string // why there is no ratio
}

func (r result) ratio() float64 { return r.Theirs.Seconds() / r.Ours.Seconds() }

func (r result) String() string {
	below, above := "", ""
	if r.Stopped {
		below, above = "under ", "over "
	}
	return fmt.Sprintf("%s%.2gx: bitlex %s%v, regexp %v, %d matches", below, r.ratio(), above, r.Ours.Round(time.Microsecond), r.Theirs.Round(time.Microsecond), r.Matches)
}

// measure may leave a search running, so the process should end soon after it.
func (t trial) measure() (result, error) {
	r := result{Trial: t}
	task, known := tasks[t.Task]
	if !known {
		return r, fmt.Errorf("no task is named %q", t.Task)
	}
	lines, err := t.lines()
	if err != nil {
		return r, err
	}
	with := func(compile func(string) (finder, error)) job {
		return func() (d digest, err error) {
			re, err := compile(t.Pattern)
			if err != nil {
				return d, err
			}
			for i, line := range lines {
				d.mix(i + 1)
				task(&d, re, line)
			}
			return d, nil
		}
	}
	runtime.GOMAXPROCS(1) // The collector's work then counts too.
	compileOurs, compileTheirs := compilers()
	theirs := with(compileTheirs).fastest()
	if theirs.err != nil || theirs.stopped {
		r.Skipped = "regexp ran into the limit"
		if theirs.err != nil {
			r.Skipped = "regexp refuses the pattern: " + theirs.err.Error()
		}
		return r, nil
	}
	var ours timing
	if *profile == "" {
		ours = with(compileOurs).fastest()
	} else if ours, err = with(compileOurs).profiled(*profile); err != nil {
		return r, err
	}
	r.Ours, r.Theirs, r.Matches, r.Stopped = ours.took, theirs.took, theirs.matches, ours.stopped
	if ours.err != nil {
		r.Skipped = "bitlex refuses the pattern: " + ours.err.Error()
	} else if !ours.stopped && ours.digest != theirs.digest {
		r.Fault = fmt.Sprintf("the spans differ: bitlex has %d matches, and regexp %d", ours.matches, theirs.matches)
	}
	return r, nil
}

// A job compiles a pattern and does a task on every line.
type job func() (digest, error)

type timing struct {
	digest
	err     error
	took    time.Duration
	stopped bool
}

// once gives up on the job at the limit, but cannot stop it.
func (j job) once() timing {
	done := make(chan timing, 1)
	go func() {
		start := time.Now()
		d, err := j()
		done <- timing{digest: d, err: err, took: max(time.Since(start), 1)}
	}()
	select {
	case t := <-done:
		return t
	case <-time.After(*limit):
		return timing{took: *limit, stopped: true}
	}
}

// repeat returns the fastest run, since noise only adds time.
func (j job) repeat(more func(runs int, spent time.Duration) bool) timing {
	start, best := time.Now(), j.once()
	for runs := 1; best.err == nil && !best.stopped && more(runs, time.Since(start)); runs++ {
		if t := j.once(); t.took < best.took {
			best = t
		}
	}
	return best
}

func (j job) fastest() timing {
	runtime.GC()
	return j.repeat(func(runs int, spent time.Duration) bool {
		return runs < 5 && spent < min(50*time.Millisecond, *limit/2)
	})
}

func (j job) profiled(path string) (timing, error) {
	file, err := os.Create(path)
	if err != nil {
		return timing{}, err
	}
	if err := pprof.StartCPUProfile(file); err != nil {
		file.Close()
		return timing{}, err
	}
	t := j.repeat(func(_ int, spent time.Duration) bool { return spent < *limit })
	pprof.StopCPUProfile()
	return t, file.Close()
}
