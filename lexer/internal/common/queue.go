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
	q.Pos, q.Stalled = pos, false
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
func (q *Queue) Jump(pos, base int) { q.Pos, q.Ahead.obeyed = pos, base+pos }

// Replay takes the stack through the tokens from index from on, which a table found by
// expecting what each pop returns to. It cuts the batch where that was wrong, and drops
// the skipped tokens unless they are kept.
func (q *Queue) Replay(from int, effects []Effect, keep bool, base int) {
	n, stack := from, &q.modes
	for _, t := range q.Tokens[from:] {
		e := &effects[t.Tag]
		if e.Action != Stays {
			s := step{token: n, slot: stack.depth, depth: stack.depth}
			if e.Action == Pushes {
				s.slot++
				stack.reserve(s.slot)
			}
			switch s.other = stack.frames[s.slot]; {
			case e.Action == Pushes:
				stack.Push(e.Next, base+t.Start)
			case e.Action == Switches:
				stack.Switch(e.Next)
			case !stack.Pop():
				q.Tokens, q.Pos, q.Stalled, q.applied = q.Tokens[:n], t.Start, true, len(q.steps)
				return
			}
			q.steps = append(q.steps, s)
		}
		if q.Tokens[n] = t; keep || !e.Skip {
			n++
		}
		if e.Action == Pops && stack.Top() != e.Next {
			q.Pos, q.Stalled = t.End, false
			break
		}
	}
	q.Tokens, q.applied = q.Tokens[:n], len(q.steps)
}
