package main

import (
	"cmp"
	"fmt"
	"path/filepath"
	"regexp"
	"strings"
	"sync"

	"github.com/BurntSushi/toml"

	"github.com/bitlex/bitlex/internal/automata/tune"
	"github.com/bitlex/bitlex/posix"
	dropin "github.com/bitlex/bitlex/regexp"
)

// A caseRow is a row whose variants are each only a pattern, a text and a question.
// The files cases/*.toml hold them, with the names of these fields as keys.
type caseRow struct {
	Name  string
	Floor float64
	Goal  string
	Cases []searchCase

	// Ask is the question of each case that has none of its own: a key of questions.
	Ask string
	// Compiles is how often a run compiles the pattern and searches the text.
	// With zero the pattern is warm, and compiling is not timed.
	Compiles int
	// Calls counts thousands of calls, and not megabytes.
	Calls bool

	// MayMiss says that a case may find nothing.
	MayMiss bool
	// ChoicesDiffer says that regexp may rightly end a match elsewhere, or give other groups.
	// Our spans are then checked against regexp with our choice, which is not timed.
	ChoicesDiffer bool

	// Against is the first peer: regexp if it is empty, or else withoutWalk.
	Against string
	// Engines adds the libraries of C and C++ as peers, for the questions "all" and "groups".
	Engines bool
	// DropInFloor, if it is set, adds the same row for our package regexp.
	DropInFloor float64
}

// A searchCase is a variant of a caseRow.
type searchCase struct {
	Pattern string
	Ask     string `json:",omitempty"`
	textSpec
}

var storedCaseRows = sync.OnceValue(func() (all []caseRow) {
	paths := must(filepath.Glob("cases/*.toml"))
	if len(paths) == 0 {
		panic("found no cases/*.toml: run the benchmark in its own folder")
	}
	for _, path := range paths {
		var file struct{ Row []caseRow }
		meta, err := toml.DecodeFile(path, &file)
		if err != nil {
			panic(fmt.Sprintf("%s: %v", path, err))
		}
		if unknown := meta.Undecoded(); len(unknown) > 0 {
			panic(fmt.Sprintf("%s: unknown key %s", path, unknown[0]))
		}
		for _, r := range file.Row {
			if len(r.Cases) == 0 {
				panic(fmt.Sprintf("%s: the row %q has no case", path, r.Name))
			}
		}
		all = append(all, file.Row...)
	}
	return all
})

func (b *bench) caseRows() (all []row) {
	for _, r := range storedCaseRows() {
		all = append(all, b.caseRow(r, posixLibrary))
		if r.DropInFloor > 0 {
			r.Name = "Package regexp: " + r.Name
			r.Floor = r.DropInFloor
			all = append(all, b.caseRow(r, dropInLibrary))
		}
	}
	return all
}

func (b *bench) caseRow(r caseRow, lib library) row {
	u := mbPerSecond
	if r.Calls {
		u = thousandsPerSecond
	}
	return row{name: r.Name, unit: u, floor: r.Floor, goal: r.Goal, variants: func() (all []variant) {
		for _, c := range r.Cases {
			j := b.newJob(r, c)
			v := variant{setup: func() (float64, []contestant) { return j.units(), b.caseContestants(j, lib) }}
			if len(r.Cases) > 1 {
				v.name = fmt.Sprintf("`%s`, %s, %s", c.Pattern, j.Ask, c.describe(j.lines))
			}
			all = append(all, v)
		}
		return all
	}}
}

// A library is one of our packages.
type library struct {
	compile func(pattern string) finder
	// sameChoice compiles with the standard regexp, set to find the same spans.
	sameChoice func(pattern string) finder
}

var (
	posixLibrary  = library{func(pattern string) finder { return posix.MustCompile(pattern) }, standardLongest}
	dropInLibrary = library{func(pattern string) finder { return dropin.MustCompile(pattern) }, standard}
)

func standard(pattern string) finder { return regexp.MustCompile(pattern) }

func standardLongest(pattern string) finder {
	re := regexp.MustCompile(pattern)
	re.Longest()
	return re
}

const withoutWalk = "without the walk"

func compileWithoutWalk(pattern string) finder {
	re := posix.MustCompile(pattern)
	tune.Of(re).Off |= tune.Walk
	return re
}

// A job is a case with its text made, and with what its row says of it.
type job struct {
	searchCase
	row   caseRow
	lines []string
	times int // A run goes through the lines so often.
}

// A warm run of short calls reads about so many bytes, to be long enough to time.
const bytesPerRun = 50_000

func (b *bench) newJob(r caseRow, c searchCase) job {
	c.Ask = cmp.Or(c.Ask, r.Ask)
	if questions[c.Ask] == nil {
		panic(fmt.Sprintf("%s: no question is named %q", r.Name, c.Ask))
	}
	j := job{searchCase: c, row: r, lines: b.linesOf(c.textSpec), times: max(r.Compiles, 1)}
	if r.Calls && r.Compiles == 0 {
		j.times = max(bytesPerRun/(totalBytes(j.lines)+len(j.lines)), 1)
	}
	return j
}

func (j job) units() float64 {
	if j.row.Calls {
		return float64(j.times*len(j.lines)) / 1e3
	}
	return float64(j.times*cmp.Or(j.Reads, totalBytes(j.lines))) / 1e6
}

// work returns the function that does one run.
func (j job) work(compile func(pattern string) finder) func() answer {
	ask := questions[j.Ask]
	var re finder
	if j.row.Compiles == 0 {
		re = compile(j.Pattern)
	}
	return func() answer {
		d := digest{spansOnly: j.row.ChoicesDiffer}
		if j.row.MayMiss {
			d.count = 1 // The harness takes an empty answer for a fault.
		}
		for range j.times {
			if j.row.Compiles > 0 {
				re = compile(j.Pattern)
			}
			for _, line := range j.lines {
				ask(&d, re, line)
			}
		}
		return d.answer
	}
}

func (b *bench) caseContestants(j job, lib library) []contestant {
	ours := inProcess(us, j.work(lib.compile))
	var peer contestant
	switch j.row.Against {
	case "":
		peer = inProcess(goRegexp, j.work(standard))
	case withoutWalk:
		peer = inProcess(withoutWalk, j.work(compileWithoutWalk))
	default:
		panic(fmt.Sprintf("no peer is named %q", j.row.Against))
	}
	if j.row.ChoicesDiffer {
		ours.want = new(j.work(lib.sameChoice)())
		peer.unlike = true
	}
	all := []contestant{ours, peer}
	if j.row.Engines {
		task := "all"
		if j.Ask == "groups" {
			task = "lines"
		}
		all = append(all, b.engines(subject{input: j.Source, pattern: j.Pattern}, task)...)
	}
	return all
}

// A subject is a named input, with a pattern or with the rules of that name.
type subject struct{ name, input, pattern string }

// subjectsOf lets rows in Go use the patterns of the stored rows whose names have a prefix.
func subjectsOf(prefix string) (all []subject) {
	for _, r := range storedCaseRows() {
		if name, found := strings.CutPrefix(r.Name, prefix); found {
			all = append(all, subject{name, r.Cases[0].Source, r.Cases[0].Pattern})
		}
	}
	return all
}

// formats returns the patterns that take a line apart. The first is that of the log.
func formats() []subject { return subjectsOf("Submatches, ") }

// searches returns the patterns that are looked for in Go source.
func searches() []subject { return subjectsOf("Find all, ") }

// forEach makes a variant of each subject.
func forEach(subjects []subject, prepare func(subject) (float64, []contestant)) func() []variant {
	return func() (all []variant) {
		for _, s := range subjects {
			all = append(all, variant{s.name, func() (float64, []contestant) { return prepare(s) }})
		}
		return all
	}
}
