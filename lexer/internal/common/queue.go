package common

// A Token is a match and the number of its rule.
type Token struct{ Start, End, Tag int }

// A Queue holds a batch of tokens that were found ahead, and the modes after each.
type Queue struct {
	Tokens  []Token
	At      int  // the current one
	Pos     int  // where the token after the batch starts
	Stalled bool // that token needs the general way
	Batch   int  // counts up whenever Tokens is replaced
	Ahead   Pace
	Empty   Idle

	modes   Stack
	steps   []step
	applied int // how many of the steps are in force
}

// A step is an action that can be undone. It holds what the stack would on its other side.
type step struct {
	token       int // it is in force from this one on
	slot, depth int
	other       frame
}

// An Effect says what a rule's token does to the modes.
type Effect struct {
	Action uint8
	Skip   bool
	Next   int // the mode after it; for a pop, the one that the table expects
}

// The actions.
const (
	Stays = iota
	Pushes
	Pops
	Switches
)

// Reset readies q for an input.
func (q *Queue) Reset(pos int) {
	q.drop()
	q.Pos, q.Stalled, q.Empty = pos, false, Idle{}
	q.modes.Reset()
	q.Ahead.Reset()
}

func (q *Queue) drop() {
	q.Tokens, q.At, q.steps, q.applied = q.Tokens[:0], 0, q.steps[:0], 0
	q.Batch++
}

// Offset returns where the current token ends, or else where the next one starts.
func (q *Queue) Offset() int {
	if q.At < len(q.Tokens) {
		return q.Tokens[q.At].End
	}
	return q.Pos
}

// Modes returns the stack after the current token. It may be changed only while q is empty.
func (q *Queue) Modes() *Stack {
	if len(q.steps) > 0 {
		q.seek()
	}
	return &q.modes
}

func (q *Queue) seek() {
	for ; q.applied > 0 && q.steps[q.applied-1].token > q.At; q.applied-- {
		q.flip(&q.steps[q.applied-1])
	}
	for ; q.applied < len(q.steps) && q.steps[q.applied].token <= q.At; q.applied++ {
		q.flip(&q.steps[q.applied])
	}
}

func (q *Queue) flip(s *step) {
	f := &q.modes.frames[s.slot]
	*f, s.other, q.modes.depth, s.depth = s.other, *f, s.depth, q.modes.depth
}

// Clear goes past all of the batch.
func (q *Queue) Clear() {
	q.At = len(q.Tokens)
	q.Modes()
	q.drop()
}

// Settle drops what was found past the current token, so that the parser may say how to
// go on. Base is the offset of the text in the input.
func (q *Queue) Settle(base int) {
	q.Pos, q.Stalled = q.Offset(), false
	q.Modes()
	q.drop()
	q.Ahead.Ordered(base + q.Pos)
}

// Jump makes a settled q go on from offset pos of the text.
func (q *Queue) Jump(pos, base int) { q.Pos, q.Ahead.obeyed, q.Empty = pos, base+pos, Idle{} }

// Replay takes the stack through the tokens from index from on, which a table found by
// expecting what each pop returns to. It cuts the batch where that was wrong, and drops
// the skipped tokens that were there only to act.
func (q *Queue) Replay(from int, effects []Effect, keep bool, base int) {
	n, stack, tokens := from, &q.modes, q.Tokens
	for _, t := range tokens[from:] {
		e := &effects[t.Tag]
		if e.Action != Stays {
			slot := stack.depth
			if e.Action == Pushes {
				slot++
				stack.reserve(slot)
			} else if e.Action == Pops && slot == 0 {
				q.Pos, q.Stalled = t.Start, true
				break
			}
			f := &stack.frames[slot]
			q.steps = append(q.steps, step{n, slot, stack.depth, *f})
			switch e.Action {
			case Pushes:
				*f, stack.depth = frame{e.Next, base + t.Start, nil}, slot
			case Switches:
				f.mode = e.Next
			default:
				if stack.depth--; stack.Top() != e.Next {
					if tokens[n], q.Pos, q.Stalled = t, t.End, false; keep || !e.Skip {
						n++
					}
					q.Tokens, q.applied = tokens[:n], len(q.steps)
					return
				}
			}
			if e.Skip && !keep {
				continue
			}
		}
		tokens[n] = t
		n++
	}
	q.Tokens, q.applied = tokens[:n], len(q.steps)
}
