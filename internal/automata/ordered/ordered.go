// Package ordered runs the rules of a lexer that follow Perl's choice. The lazy automaton and whole
// automata both take their steps from it.
//
// Perl's match ends where the order of the alternatives says, which a set of threads cannot tell.
// So each such rule has a group of its own in a state: a list of threads, best first, which the flat
// step derives. A thread that accepts drops those after it, and a better one may still accept later.
// The last place where a group accepts is therefore the end of Perl's match. A scanner takes the
// longest match as ever, and needs to know nothing of this.
//
// If the first rule that matches is to win, a group that accepts also drops all the groups after it.
// The last place where any accepts is then the end of the earliest rule's match.
package ordered

import (
	"iter"

	"github.com/bitlex/bitlex/annotated"
	"github.com/bitlex/bitlex/internal/automata/flat"
	"github.com/bitlex/bitlex/internal/model/rewrite"
	"github.com/bitlex/bitlex/internal/model/term"
	"github.com/bitlex/bitlex/syntax"
)

// A Rule is one of the expressions that an automaton matches at once.
type Rule struct {
	Number int
	// Expr has no atomic groups.
	Expr *syntax.Expr
	// Perl says that the rule has a group. Otherwise it accepts wherever Expr matches.
	Perl bool
	// Muted is for how many steps the rule's group does not say that it accepts, and so drops no other.
	// That is how a match that would make an empty token is passed over.
	Muted int
}

// A List is all the rules of an automaton, in the order of their numbers.
type List struct {
	Rules []Rule
	// FirstMatch says that the earliest rule that matches wins. All of them then have groups.
	FirstMatch bool
	Bytes      bool // Each byte is a character.
}

// Root returns the expression with which a group of a rule begins. Factored makes tries of its long
// lists of words.
func Root(r Rule, factored bool) *annotated.Expr {
	plain := rewrite.Ungrouped(r.Expr)
	if factored {
		plain = rewrite.Factored(plain)
	}
	return annotated.InternaliseGroups(plain)
}

// A State is some groups, end to end. Each is a header and then a [flat.State].
type State []int32

const (
	ruleWord   = iota // Here is the number of the group's rule.
	mutedWord         // Here is for how many more steps it is muted.
	lengthWord        // Here is the length of its flat.State.
	headerWords
)

// A Group is what a State has of one rule.
type Group struct {
	Rule, Muted int32
	Threads     flat.State
}

// With returns q with one more group.
func (q State) With(g Group) State {
	q = append(q, g.Rule, g.Muted, int32(len(g.Threads)))
	return append(q, g.Threads...)
}

// Begin returns q with a group in which a rule begins, at the frame of its [Root].
func (q State) Begin(r Rule, root int32) State {
	var room [2]int32
	return q.With(Group{Rule: int32(r.Number), Muted: int32(r.Muted), Threads: flat.State(room[:0]).Begin(root)})
}

// Groups yields those of q. Their threads lie in q itself.
func (q State) Groups() iter.Seq[Group] {
	return func(yield func(Group) bool) {
		for len(q) > 0 {
			end := headerWords + q[lengthWord]
			if !yield(Group{Rule: q[ruleWord], Muted: q[mutedWord], Threads: flat.State(q[headerWords:end])}) {
				return
			}
			q = q[end:]
		}
	}
}

// A Step is the result of [Step.Take], and its scratch. It serves one goroutine.
type Step struct {
	Next State
	// Accepts lists the rules whose matches end before the character, in order.
	Accepts []int32
	// Wanted is a look that the input has no answer to. If it is set, the rest is void.
	Wanted *term.Look
	// WantedBy is the rule that wants it.
	WantedBy int32

	flat flat.Step
}

// Take derives q by an input. The frames must be under Perl's choice.
func (s *Step) Take(frames *flat.Frames, q State, in term.Input, firstMatch bool) {
	s.Next = s.Next[:0]
	s.Accepts = s.Accepts[:0]
	s.Wanted = nil
	for g := range q.Groups() {
		frames.Step(&s.flat, g.Threads, in)
		if s.flat.Wanted != nil {
			s.Wanted = s.flat.Wanted
			s.WantedBy = g.Rule
			return
		}
		if len(s.flat.Next) > 0 {
			s.Next = s.Next.With(Group{Rule: g.Rule, Muted: max(g.Muted-1, 0), Threads: s.flat.Next})
		}
		if s.flat.Accept.Parent == flat.None || g.Muted > 0 {
			continue
		}
		s.Accepts = append(s.Accepts, g.Rule)
		if firstMatch {
			return
		}
	}
}
