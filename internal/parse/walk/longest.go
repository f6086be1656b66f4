package walk

import "strings"

// longest tries some candidates of an alternation at offset i, and returns the code of the first of
// the longest. For Perl's choice it gives up if an earlier and shorter one might win.
func (w *textWalk) longest(in *instruction, candidates []*candidate, text string, i int) *instruction {
	best, bestEnd := in.fail, noMatch
	earlierMayWin := false
	for _, c := range candidates {
		if w.outOfSteps() {
			return giveUp
		}
		// The parser is no quicker at a long list, and a keyword costs next to nothing.
		if in.op != opList && !c.trial.isKeyword() {
			if w.detoursLeft() <= 0 {
				return giveUp
			}
			w.detours += retryCost
		}
		end := w.try(c.trial, text, i)
		w.wasted += int64(1 + max(end-i, 0))
		if end == noMatch {
			continue
		}
		if end == gaveUp || end > bestEnd && earlierMayWin {
			return giveUp
		}
		if end > bestEnd {
			best, bestEnd = c.code, end
		}
		if end == len(text) {
			break
		}
		if w.pattern.Greedy && !earlierMayWin {
			rest := w.peek(in.next, text, end)
			if rest == Matched && in.firstWins {
				return c.code
			}
			earlierMayWin = rest != NoMatch || !c.oneLength
		}
	}
	return best
}

// isKeyword reports whether a trial is just one literal.
func (trial *instruction) isKeyword() bool { return trial.op == opLiteral && trial.next == match }

// try is run for a trial. Most of those are keywords, for which it spares the call.
func (w *textWalk) try(trial *instruction, text string, i int) int {
	if !trial.isKeyword() {
		return w.run(trial, text, i)
	}
	if !strings.HasPrefix(text[i:], trial.literal) {
		return noMatch
	}
	return i + len(trial.literal)
}

// peek tells whether the program from in on matches at offset i, if the next character shows that.
// The text has one there.
func (w *textWalk) peek(in *instruction, text string, i int) Outcome {
	for ; ; in = in.next {
		w.wasted++
		var fails bool
		switch in.op {
		case opOpenNode, opCloseNode, opSetOffset, opCheckLongest:
			continue
		case opAssert:
			if w.span.Holds(in.part.Expr, i, w.pattern.Bytes) {
				continue
			}
			fails = true
		case opMatch:
			return Matched
		case opEnd:
			fails = true
		case opByte, opLiteral:
			fails = text[i] != in.char
		case opChar:
			fails = !in.class.first.Has(text[i])
		case opChars:
			fails = !in.classes[0].first.Has(text[i])
		case opRun, opCounted, opSaveRun:
			fails = in.min > 0 && !in.class.first.Has(text[i])
		}
		if fails {
			return NoMatch
		}
		return GaveUp
	}
}
