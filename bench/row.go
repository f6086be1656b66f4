package main

import (
	"slices"
	"time"
)

// A row is a kind of work. It has variants, and reports the worst of them, so that tuning for
// one example does not lift it.
type row struct {
	name     string
	unit     unit
	floor    float64 // This is the least ratio to the first peer that we accept.
	goal     string  // This is what we aim at: a ratio, or a peer to beat.
	variants func() []variant

	// quantiles, if there are any, are reported in place of the worst variant.
	quantiles []quantile
	// keepsFirst reports the first variant beside the worst.
	keepsFirst bool
	// keepsPools says that no collection comes before a run, as it would empty the pools.
	keepsPools bool
	// absent says why the row cannot be run here.
	absent error
}

// A unit says what a row's figures mean.
type unit string

const (
	mbPerSecond        unit = "MB/s"
	thousandsPerSecond unit = "k/s"
	mbOfHeap           unit = "MB" // A run costs bytes and not seconds, and fewer is better.
)

// A quantile is a place among a row's variants, in the order from the worst to the best.
type quantile struct {
	suffix string  // This follows the name of the row.
	share  float64 // So large a part of the variants is worse.
	floor  float64
}

// reported returns the places that r reports.
func (r row) reported() []quantile {
	if r.quantiles == nil {
		return []quantile{{floor: r.floor}}
	}
	return r.quantiles
}

func (r row) wanted() bool {
	return slices.ContainsFunc(r.reported(), func(q quantile) bool {
		return only.allows(r.name+q.suffix) && !skip.matches(r.name+q.suffix)
	})
}

// A variant is one example of a kind of work.
type variant struct {
	name  string
	setup setup
}

// A setup prepares a variant, and is not timed. It returns how many megabytes or thousands a run
// gets through, and the contestants. The first of those is ours, and the others are its peers.
// It returns no contestant if the variant has no meaning under the flags.
type setup func() (units float64, all []contestant)

// single returns the variants of a row that has only one.
func single(s setup) func() []variant {
	return func() []variant { return []variant{{setup: s}} }
}

// A contestant is one program's way to do a work.
type contestant struct {
	name string
	// run does the work once. The cost is in seconds, or in bytes if the row measures the heap.
	// It is nil for a peer that is not installed, or cannot do the work.
	run func() (a answer, cost float64)

	units   float64 // A run gets through so many, if that differs from the variant's.
	threads int     // A run has so many processors. Zero means one.
	want    *answer // If this is set, it is the right answer. Otherwise ours is.
	unlike  bool    // It does a like work with another answer, which need only not be empty.
}

// The names of the contestants that many rows have.
const (
	us        = "bitlex"
	goRegexp  = "regexp"
	re2       = "RE2"
	pcre2     = "PCRE2 JIT"
	rustRegex = "Rust regex"
	hyperscan = "Hyperscan"
)

// inProcess returns a contestant that is a function. For others, see [bench.worker] and [command].
func inProcess(name string, work func() answer) contestant {
	return contestant{name: name, run: func() (answer, float64) {
		start := time.Now()
		a := work()
		return a, time.Since(start).Seconds()
	}}
}

// unlike returns c, excused from giving our answer.
func unlike(c contestant) contestant {
	c.unlike = true
	return c
}

// An answer is how many things were found, and a sum of their offsets and kinds.
// The workers in peers/ compute the same sums.
type answer struct{ count, sum int64 }

func (a *answer) add(start, end, kind int) {
	a.count++
	a.sum += int64(start + 3*end + 7*kind)
}

func (a *answer) addGroups(index []int) {
	if len(index) > 0 {
		a.count++
	}
	for i, offset := range index {
		a.sum += int64((i + 1) * offset)
	}
}

func total(answers []answer) (a answer) {
	for _, one := range answers {
		a.count += one.count
		a.sum += one.sum
	}
	return a
}

// rows returns every row, in the order in which they are run.
func (b *bench) rows() []row {
	return slices.Concat(
		b.rebarRows(),
		b.treeRows(),
		b.scannerRows(),
		b.steeringRows(),
		b.shortRows(),
		b.generatedRows(),
		b.caseRows(),
		b.submatchRows(),
		b.recordRows(),
		[]row{b.grokRow()},
		b.backReferenceRows(),
		b.wordRows(),
		setRows("Set", compilePOSIX),
		novelRows(),
		togetherRows(),
		b.dropInRows(),
		everydayRows(),
		b.lookRows(),
		[]row{b.piecesRow()},
		chromaRows(),
		b.pureGoRows(),
		b.commandRows(),
		b.lexRows(),
		b.findRows(),
		b.scalingRows(),
	)
}
