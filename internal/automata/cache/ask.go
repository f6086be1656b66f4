package cache

import "github.com/bitlex/bitlex/internal/model/term"

// Steps that ask
//
// A step may depend on a look that the characters beside its place do not decide. Its transition
// then stays Unknown for ever, so every inner loop leaves it to [Cursor.Follow], and needs no test of
// its own. The table keeps a small decision tree for it. Each inner node names a look, and each leaf
// is an ordinary transition.
//
// The nodes are sparse transitions of the state, in columns that no class has. The question for a
// column lies in that column with questionBit set. Its two branches are the columns past the
// alphabet at twice the question's own index, and one more.

// NoText, in place of an offset, says that there is no text to ask.
const NoText = -1

const questionBit = 1 << 30

// A branch is the step from a state on a class, given some answers.
type branch struct {
	from    StateID
	class   int
	answers []term.Answer
	column  int // This is where the table keeps the step. If it cannot, this is noColumn.
}

const noColumn = -1

// A question is a look that a branch depends on.
type question struct {
	look *term.Look // It is nil if there is none.
	at   Index      // This is its word in the table, or 0 if it has none.
}

// Follow returns the step from q on a class, whose place is at an offset of the text that c.Answers
// is about. It is cached if that is allowed, and otherwise the next state may be uncached. With
// NoText, the transition of a step that asks is Unknown.
func (c *Cursor) Follow(q StateID, class, offset int) Edge {
	const usualAnswers = 4
	b := branch{from: q, class: class, answers: make([]term.Answer, 0, usualAnswers), column: class}
	for {
		e, ask := c.cache(&b)
		if e.Transition == Unknown && ask.look == nil {
			e, ask.look = c.followUncached(&b)
		}
		if ask.look == nil || offset == NoText {
			return e
		}
		b = c.answered(b, ask, offset)
	}
}

// FollowKnown is [Cursor.Follow] for a step that asks, as long as c.Words has each question and the
// step that their answers lead to. Otherwise it returns Unknown.
func (c *Cursor) FollowKnown(q StateID, class, offset int) Transition {
	return c.Words.Transition(c.KnownBranch(q, class, offset))
}

// KnownBranch returns the index of the transition that [Cursor.FollowKnown] gives.
func (c *Cursor) KnownBranch(q StateID, class, offset int) Index {
	for column := class; ; {
		ask := c.knownQuestion(q, column)
		if ask.look == nil {
			return q + term.WideClass // The transition there is always Unknown.
		}
		column = c.columnAfter(ask, c.Answers.Matches(ask.look, offset))
		if at := c.sparseIndex(q, column); c.Words.Transition(at) != Unknown {
			return at
		}
	}
}

// CacheBranch is [Cursor.Cache] for a step that may ask. It returns the index of the transition, which
// is Unknown if the step may not be cached.
func (c *Cursor) CacheBranch(q StateID, class, offset int) Index {
	b := branch{from: q, class: class, column: class}
	for {
		e, ask := c.cache(&b)
		if e.Transition != Unknown {
			return c.Index(q, b.column)
		}
		if ask.look == nil {
			return q + term.WideClass
		}
		b = c.answered(b, ask, offset)
	}
}

// answered returns the branch past a question. Through a pointer, its answers would escape to the heap.
func (c *Cursor) answered(b branch, ask question, offset int) branch {
	matches := c.Answers.Matches(ask.look, offset)
	b.answers = append(b.answers, term.Answer{Look: ask.look, Matches: matches})
	b.column = c.columnAfter(ask, matches)
	return b
}

// columnAfter returns the column of the branch that an answer to a question leads to.
func (c *Cursor) columnAfter(ask question, matches bool) int {
	if ask.at == 0 {
		return noColumn
	}
	column := c.table.automaton.Alphabet.Len() + 2*int(ask.at)
	if matches {
		column++
	}
	return column
}

// knownQuestion returns the question that the table has for a column of a state, if any.
func (c *Cursor) knownQuestion(from StateID, column int) question {
	looks := c.table.automaton.Alphabet.Looks
	if len(looks) == 0 {
		return question{}
	}
	at := c.sparseIndex(from, column|questionBit)
	word := c.Words.Load(at)
	if word == 0 {
		return question{}
	}
	c.Earn(1)
	return question{looks[word-1], at}
}

// rememberQuestion stores the look that a branch depends on, as 1 more than its number.
func (t *table) rememberQuestion(b *branch, look *term.Look) question {
	t.mu.Lock()
	defer t.mu.Unlock()
	at := t.place(b.from, b.column|questionBit)
	if word := t.current().Load(at); word != 0 {
		return question{t.automaton.Alphabet.Looks[word-1], at} // Another goroutine came first.
	}
	t.current().store(at, uint32(look.Number)+1)
	return question{look, at}
}
