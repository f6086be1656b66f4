package backref

import (
	"cmp"
	"fmt"
	"math"
)

// A Budget bounds one call of a method of a [Regexp], or its part in one call of [Each].
//
// A step is a visit to one node of the pattern or of the matcher's state. The limit on memory
// applies to an upper estimate of the size of that state.
//
// Take a text of n characters, and a pattern whose references refer to k groups. Each group has a
// start and an end, so there are at most n^(2k) ways to go on for each character of the pattern,
// with counts written out. A search reads the text from each place where a match may start, so it
// does that much work up to n^2 times.
type Budget struct {
	Steps int // Steps bounds the work. Zero means 20 million, and 100 more for each byte of the text.
	Bytes int // Bytes bounds the memory in use at one time. Zero means 256 MiB.
}

const (
	defaultSteps        = 20_000_000
	defaultStepsPerByte = 100
	defaultBytes        = 256 << 20
	// maxDefaultSteps leaves room to count past the limit where an int has 32 bits.
	maxDefaultSteps = math.MaxInt / 2
)

// withDefaults returns b with its zeros filled in, for a text of some length.
func (b Budget) withDefaults(length int) Budget {
	steps := min(defaultSteps+defaultStepsPerByte*int64(length), maxDefaultSteps)
	return Budget{Steps: cmp.Or(b.Steps, int(steps)), Bytes: cmp.Or(b.Bytes, defaultBytes)}
}

// A LimitError says which part of its [Budget] a search has spent.
type LimitError struct {
	Limit  int
	Unit   string // Unit is "steps" or "bytes".
	Offset int    // Offset is the start of the match that was being tried.
}

func (e *LimitError) Error() string {
	return fmt.Sprintf("the search with back-references is over its limit of %d %s, at offset %d", e.Limit, e.Unit, e.Offset)
}

// These estimate the memory that each thing takes, with the slack of the list, the map or the
// goroutine's stack that holds it.
const (
	frameBytes    = 256
	nodeBytes     = 112
	offsetBytes   = 8
	identityBytes = 224
	depthBytes    = 1024 // This is for one level of the recursion in derive.
)

const (
	// maxDepth keeps that recursion within Go's limit on a stack, however large the budget is.
	maxDepth = 200_000
	// stepsPerAudit spreads the cost of adding up the memory, which grows little in so few steps.
	stepsPerAudit = 64

	// To copy an offset or to compare a byte is cheap, so several of them count as one step.
	offsetsPerStep = 16
	bytesPerStep   = 8
)

// spend counts steps, and reports whether the budget holds. Once it does not, m.err is set, and
// the results of the search mean nothing.
func (m *matcher) spend(steps int) bool {
	m.steps += steps
	return m.steps < m.nextAudit || m.audit()
}

// audit checks the whole budget, and reports whether it holds.
func (m *matcher) audit() bool {
	switch {
	case m.err != nil:
		// The first error stands.
	case m.steps > m.limit.Steps:
		m.err = &LimitError{Limit: m.limit.Steps, Unit: "steps"}
	case m.bytesInUse() > int64(m.limit.Bytes):
		m.err = &LimitError{Limit: m.limit.Bytes, Unit: "bytes"}
	case m.depth > maxDepth:
		m.err = &LimitError{Limit: maxDepth * depthBytes, Unit: "bytes"}
	default:
		m.nextAudit = m.steps + min(stepsPerAudit, m.limit.Steps-m.steps)
	}
	return m.err == nil
}

// bytesInUse estimates the memory of the search.
func (m *matcher) bytesInUse() int64 {
	threads := len(m.nodes) + len(m.next) + len(m.ends)
	threadBytes := nodeBytes + offsetBytes*len(m.initial.offsets)
	bytes := int64(threads) * int64(threadBytes)
	bytes += frameBytes * int64(m.frames)
	bytes += identityBytes * int64(len(m.visits.rest))
	bytes += depthBytes * int64(m.depth)
	return bytes
}
