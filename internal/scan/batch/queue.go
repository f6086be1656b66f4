package batch

import "github.com/bitlex/bitlex/internal/scan/core"

// A Queue holds a batch: the tokens that were found ahead of a scanner.
type Queue struct {
	Tokens []core.Token
	// Pos is where the next token after the batch starts.
	Pos int
	// Stalled says that the token at Pos needs the general way.
	Stalled bool
	Pace    Pace

	taken int // This counts the tokens that the scanner has had.
	// pending says that the scanner has yet to come to Pos.
	pending bool
}

// Drop forgets the batch, so that the scan goes on from where the scanner stands.
func (q *Queue) Drop() {
	q.Tokens = q.Tokens[:0]
	q.taken = 0
	q.pending = false
	q.Stalled = false
}

// Take returns the next tokens that are wanted, for a scanner that has come to the end of those
// that it had. Only the first of them can change the mode, and Take does that. If there are none,
// the scanner stands where the next token starts.
//
// A batch has no stack. It goes on after a pop in the mode that the rule expects, and Take drops the
// rest if that was wrong.
func (q *Queue) Take(s *core.Scanner, rules *Rules, keepSkipped bool) []core.Token {
	for q.taken < len(q.Tokens) {
		rest := q.Tokens[q.taken:]
		if !rules.Grammar.Acts {
			q.taken = len(q.Tokens)
			return rest
		}
		first := rest[0]
		rule := &rules.Grammar.Rules[first.Rule]
		if !s.Modes.Act(rule, first.Start) {
			q.cut(first.Start)
			q.Stalled = true
			break
		}
		if s.Modes.Top() != rule.Next {
			rest = rest[:1]
			q.cut(first.End)
		}
		n := 1
		for acts := rules.Acts; n < len(rest) && !acts[rest[n].Rule]; {
			n++
		}
		q.taken += n
		run := rest[:n]
		if rule.Skip && !keepSkipped {
			run = run[1:] // The token was in the batch only to act.
		}
		if len(run) > 0 {
			return run
		}
	}
	if q.pending {
		s.Pos = q.Pos
		q.pending = false
	}
	return nil
}

// cut drops the tokens that are left, and ends the batch at an offset.
func (q *Queue) cut(offset int) {
	q.Tokens = q.Tokens[:q.taken]
	q.Pos = offset
	q.Stalled = false
}
