package core

// A Token is a piece of the input and the number of its rule, or [NoRule].
type Token struct{ Start, End, Rule int }

// A Queue holds the current token, those that were found ahead of it, and the modes after each.
type Queue struct {
	Tokens []Token
	// At is the index of the current token. Past the last, there is none.
	At int
	// Pos is where the next token after the queue starts.
	Pos int
	// Stalled says that the token at Pos needs the general way.
	Stalled bool
	// Reach is the offset of the furthest character that has been read for a token that backs up.
	Reach int
	Pace  Pace
	Empty EmptyTokens

	version int // It counts up whenever Tokens is replaced.
	// interrupted says that the scanner stands at Pos, and that Tokens has at most the current token.
	interrupted bool
	// isSingle says that Tokens has just one token, and that no change of mode is pending.
	isSingle bool

	// The stack is that after the first few changes, which are the applied ones. The rest are
	// applied, or these undone, only when someone asks for the modes.
	modes   Stack
	changes []modeChange
	applied int
}

// A modeChange is an action that can be undone. It holds one entry of the stack, and the depth, as
// they are on its other side. So to swap those with the stack both does and undoes it.
type modeChange struct {
	token int // It is in force from the token with this index on.
	slot  int
	entry stackEntry
	depth int
}

// Reset readies q for an input whose first token starts at an offset.
func (q *Queue) Reset(offset int) {
	q.keep(0)
	q.Pos = offset
	q.Stalled = false
	q.Reach = 0
	q.modes.Reset()
	q.Pace.Reset()
	if HasEmptyTokens {
		q.Empty = EmptyTokens{}
	}
}

// keep drops all but the first n tokens, and starts a new version.
func (q *Queue) keep(n int) {
	q.Tokens = q.Tokens[:n]
	q.At = 0
	q.version++
	q.interrupted = false
	q.isSingle = false
	if HasActions {
		q.changes = q.changes[:0]
		q.applied = 0
	}
}

// Current returns the current token, if there is one.
func (q *Queue) Current() (Token, bool) {
	if q.At >= len(q.Tokens) {
		return Token{}, false
	}
	return q.Tokens[q.At], true
}

// Offset returns where the scanner stands.
func (q *Queue) Offset() int {
	if q.At < len(q.Tokens) && !q.interrupted {
		return q.Tokens[q.At].End
	}
	return q.Pos
}

// Modes returns the stack after the current token. It may be changed only while q holds nothing
// past that token.
func (q *Queue) Modes() *Stack {
	if HasActions && len(q.changes) > 0 {
		q.applyChanges()
	}
	return &q.modes
}

// applyChanges does or undoes changes, until the stack is that after the current token.
func (q *Queue) applyChanges() {
	for q.applied > 0 && q.changes[q.applied-1].token > q.At {
		q.applied--
		q.swap(&q.changes[q.applied])
	}
	for q.applied < len(q.changes) && q.changes[q.applied].token <= q.At {
		q.swap(&q.changes[q.applied])
		q.applied++
	}
}

func (q *Queue) swap(c *modeChange) {
	entry := &q.modes.entries[c.slot]
	*entry, c.entry = c.entry, *entry
	q.modes.depth, c.depth = c.depth, q.modes.depth
}

// Clear goes past all the tokens, and drops them.
func (q *Queue) Clear() {
	if HasActions && len(q.changes) > 0 {
		q.At = len(q.Tokens)
		q.applyChanges()
	}
	q.keep(0)
}

// Interrupt drops all the tokens but the current one, so that the scan goes on from just after it.
func (q *Queue) Interrupt() {
	if !q.isSingle {
		q.keepCurrent()
	}
	q.version++
	q.interrupted = true
	q.Pace.Interrupted(q.Pos)
}

func (q *Queue) keepCurrent() {
	q.Pos = q.Offset()
	q.Stalled = false
	if HasActions && len(q.changes) > 0 {
		q.applyChanges()
	}
	if q.At < len(q.Tokens) {
		q.Tokens[0] = q.Tokens[q.At]
		q.keep(1)
		q.isSingle = true
	} else {
		q.keep(0)
	}
}

// Interrupted reports whether the parser has steered the scanner since the current token.
func (q *Queue) Interrupted() bool { return q.interrupted }

// WantsSingle reports whether the host should try to find just the next token. That is so for a
// while after a parser has steered the scanner, as it will probably do so again.
func (q *Queue) WantsSingle() bool { return q.Pos < q.Pace.singlesUntil && q.isSingle }

// PutSingle replaces the one token of a queue that wants a single one.
func (q *Queue) PutSingle(t Token) {
	q.Tokens[0] = t
	q.At = 0
	q.Pos = t.End
	q.version++
	q.interrupted = false
}

// Jump makes a queue that was interrupted go on from another offset.
func (q *Queue) Jump(offset int) {
	q.Pos = offset
	q.Pace.Interrupted(offset)
	q.Pace.lastStall = offset
	if HasEmptyTokens {
		q.Empty = EmptyTokens{}
	}
}

// Replay takes the stack of modes through a batch, which is the tokens from index first on.
//
// A batch has no stack. It goes on after a pop in the mode that the rule expects. Replay cuts the
// batch where that was wrong, and drops the skipped tokens that were there only to act.
func (q *Queue) Replay(first int, rules []Rule, keepSkipped bool) {
	stack := &q.modes
	tokens := q.Tokens
	kept := first
	for _, t := range tokens[first:] {
		rule := &rules[t.Rule]
		if rule.Action == Stay {
			tokens[kept] = t
			kept++
			continue
		}
		if rule.Action == Pop && stack.depth == 0 {
			q.Pos = t.Start
			q.Stalled = true
			break
		}
		slot := stack.depth
		if rule.Action == Push {
			slot++
			stack.reserve(slot)
		}
		q.changes = append(q.changes, modeChange{token: kept, slot: slot, entry: stack.entries[slot], depth: stack.depth})
		stack.Act(rule, t.Start)
		if keepSkipped || !rule.Skip {
			tokens[kept] = t
			kept++
		}
		if stack.Top() != rule.Next {
			q.Pos = t.End
			q.Stalled = false
			break
		}
	}
	q.Tokens = tokens[:kept]
	q.applied = len(q.changes)
}
