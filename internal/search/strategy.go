package search

import "github.com/bitlex/bitlex/internal/model/term"

// A strategy is one way to search. Goroutines share it.
type strategy interface {
	// find looks for the first match that starts at or after q.from, which is a place. If the
	// search is one of a series in the same text, kept holds what they share. Otherwise it is nil.
	find(q query, kept *scan) answer
	// describe says in words what find does.
	describe(Question) string
}

// A Question is what a search is asked.
type Question uint8

// The questions.
const (
	Whether Question = iota // Is there a match?
	Where                   // Where is the first match?
	Groups                  // Where are the groups of the first match?
	numQuestions
)

// A query is a question about the rest of a text. It is passed by value, and so is an answer,
// because a pointer that goes through an interface would cost an allocation. Both are small enough
// to stay in registers.
type query struct {
	text     string
	from     int
	edges    term.Edges
	question Question
}

// rest returns the text in which a match may start.
func (q query) rest() string { return q.text[q.from:] }

// A verdict is what a strategy has found out.
type verdict uint8

const (
	// undecided says that no match starts before answer.start. The next strategy goes on from there.
	undecided verdict = iota
	// likely is undecided, and adds that the parser should try answer.start first.
	likely
	// none says that there is no match.
	none
	// found says that the answer holds the bounds of the first match. For Whether they mean
	// nothing. For Groups the end may be only an upper bound, as the parser finds it anyway.
	found
)

// An answer is a verdict and the offsets that go with it.
type answer struct {
	verdict    verdict
	start, end int
}

func noMatch() answer               { return answer{verdict: none} }
func matchAt(start, end int) answer { return answer{found, start, end} }
func goOnFrom(place int) answer     { return answer{verdict: undecided, start: place} }
