package walk

import (
	"strings"
	"unicode/utf8"

	"github.com/bitlex/bitlex/internal/base/breakeven"
	"github.com/bitlex/bitlex/internal/base/simd"
	"github.com/bitlex/bitlex/internal/model/term"
	"github.com/bitlex/bitlex/internal/model/tree"
)

// In place of the end of a match, a walk may give one of these.
const (
	noMatch = -1 // There is certainly no match here.
	gaveUp  = -2 // The walk cannot tell.
)

// A textWalk runs a program on a text. The package comment has its invariant.
type textWalk struct {
	pattern     *tree.Pattern
	span        *term.Span
	tree        *tree.Tree         // A program for nodes writes this.
	opened      int                // This is the innermost open node.
	offsets     []int              // A program for submatches writes these.
	wasted      int64              // This counts the steps that were taken back, or taken only to compare.
	detours     int                // This is what shortened runs and trials have cost: see detour.go.
	untilParser *breakeven.Counter // It is nil for a tree, whose detours are not limited.
	saved       [maxCheckpoints]checkpoint
}

// A checkpoint is a place that the walk may come back to.
type checkpoint struct {
	offset, nodes, opened int
	start                 int // This is where a run began that may be shortened. Offset is its end.
}

// run follows the instructions from in on, at an offset of text, and returns the end of the match.
func (w *textWalk) run(in *instruction, text string, from int) int {
	// The cases that match a leaf set end, and leave the switch to have it recorded. The
	// others go straight on to their next instruction.
	for i := from; ; {
		var end int
		switch in.op {
		case opByte:
			if i < len(text) && text[i] == in.char {
				i++
				in = in.next
			} else {
				in = in.fail
			}
			continue
		case opLiteral:
			// Most texts that differ do so at once, and then need no call.
			if i == len(text) || text[i] != in.char || !strings.HasPrefix(text[i:], in.literal) {
				in = in.fail
				continue
			}
			end = i + len(in.literal)
		case opChar:
			end = i + 1
			if i == len(text) || !in.class.isNarrow.has(text[i]) {
				end = in.class.wideOne(text, i)
			}
		case opChars:
			end = w.chars(in, text, i)
		case opRun:
			// Records often have empty fields, and one look at a table spares them the search.
			end = i
			if i < len(text) && in.class.isNarrow.has(text[i]) {
				end += simd.Span(&in.class.passable, text[i:])
			}
			if end < len(text) && text[end] >= utf8.RuneSelf {
				end = in.class.many(text, end)
			}
			if end-i < in.min {
				end = noMatch
			}
		case opCounted:
			end, i = in.class.counted(text, i, in.min, in.max)
		case opEmpty:
			end = i
		case opBegin:
			end = i
			if i > 0 || w.span.Edges.NotBOL {
				end = noMatch
			}
		case opEnd:
			end = i
			if i < len(w.span.Text) || w.span.Edges.NotEOL {
				end = noMatch
			}
		case opAssert:
			end = i
			if !w.span.Holds(in.part.Expr, i, w.pattern.Bytes) {
				end = noMatch
			}
		case opOpenNode:
			w.opened = openNode(w.tree, in.partID, i, w.opened)
			in = in.next
			continue
		case opCloseNode:
			w.opened = closeNode(w.tree, w.opened, i)
			in = in.next
			continue
		case opSetOffset:
			w.offsets[in.slot] = i
			in = in.next
			continue
		case opUnset:
			w.unset(in.groups)
			in = in.next
			continue
		case opBranch:
			in = in.branch(text, i)
			continue
		case opLongest:
			in = w.longest(in, in.candidates, text, i)
			continue
		case opList:
			in = w.fromList(in, text, i)
			continue
		case opOpenUnlessEmpty:
			if i < len(text) && in.set.has(text[i]) {
				w.opened = openNode(w.tree, in.partID, i, w.opened)
				in = in.next
			} else {
				addLeaf(w.tree, in.partID, i, i)
				in = in.exit
			}
			continue
		case opRuns:
			i = w.runs(in, text, i)
			fallthrough
		case opIterate:
			if i == len(text) || !in.set.has(text[i]) {
				in = in.exit
				continue
			}
			fallthrough
		case opSave:
			if in.slot != noCheckpoint {
				w.save(in.slot, i, i)
			}
			in = in.next
			continue
		case opProgress:
			if i == w.saved[in.slot].offset {
				in = in.exit
			} else {
				in = in.next
			}
			continue
		case opRestore:
			i = w.restore(in, i)
			in = w.ifStepsLeft(in.next)
			continue
		case opSaveRun:
			end, i = in.class.counted(text, i, in.min, in.max)
			if end < 0 {
				in = in.fail
				continue
			}
			w.save(in.slot, i, end)
		case opShorten:
			in, i, end = w.shorten(in, text, i)
			if end < 0 {
				continue
			}
		case opCheckLongest:
			if i < len(text) && in.set.has(text[i]) {
				return gaveUp
			}
			in = in.next
			continue
		case opMatch:
			return i
		case opNoMatch:
			w.wasted += int64(i - from)
			return noMatch
		case opGiveUp:
			return gaveUp
		}
		if end < 0 {
			in = in.fail
			continue
		}
		switch in.record {
		case recordNode:
			addLeaf(w.tree, in.partID, i, end)
		case recordJoinedNode:
			addJoined(w.tree, in.partID, i, end)
		case recordGroup:
			w.offsets[2*in.group+1] = end
			w.offsets[2*in.group] = i
		case recordGroups:
			w.setGroups(in.part, i, end)
		}
		i = end
		in = in.next
	}
}

// chars matches the classes of an opChars from offset i, and returns their end or noMatch.
func (w *textWalk) chars(in *instruction, text string, i int) int {
	for k, c := range in.classes {
		end := i + 1
		if i == len(text) || !c.isNarrow.has(text[i]) {
			end = c.wideOne(text, i)
		}
		if end == noMatch {
			return noMatch
		}
		if in.record == recordEachNode {
			addLeaf(w.tree, in.partID+int32(k), i, end)
		}
		i = end
	}
	return i
}

// setGroups gives a span to each group that wraps part.
func (w *textWalk) setGroups(part *tree.Part, start, end int) {
	for group := part.Wrapper; group != nil; group = group.Wrapper {
		w.offsets[2*group.Number] = start
		w.offsets[2*group.Number+1] = end
	}
}

func (w *textWalk) unset(groups groupRange) {
	offsets := w.offsets[2*groups.from : 2*groups.to]
	for i := 1; i < len(offsets); i += 2 {
		offsets[i-1], offsets[i] = -1, -1
	}
}

// A walk may waste stepsPerByte for each byte of its span and for each part of its pattern.
// That is enough to read a token a few times over, for a few alternatives.
const stepsPerByte = 4

func (w *textWalk) outOfSteps() bool {
	return w.wasted > stepsPerByte*int64(w.span.End-w.span.Start+len(w.pattern.Parts))
}

func (w *textWalk) ifStepsLeft(in *instruction) *instruction {
	if w.outOfSteps() {
		return giveUp
	}
	return in
}

// branch returns where to go for the character at offset i.
func (in *instruction) branch(text string, i int) *instruction {
	if i == len(text) {
		return in.exit
	}
	return in.targets[in.choices.byByte[text[i]]]
}

// runs takes as many iterations of a loop as are single characters that only one
// alternative can start with, and returns their end.
func (w *textWalk) runs(in *instruction, text string, i int) int {
	for i < len(text) {
		list := &in.choices.lists[in.choices.byByte[text[i]]]
		if list.run == nil {
			break
		}
		end := i + simd.Span(&list.run.passable, text[i:])
		if end < len(text) && text[end] >= utf8.RuneSelf {
			end = list.run.many(text, end)
		}
		if end == i {
			break
		}
		part := list.matchers[0].part
		switch in.record {
		case recordJoinedNode:
			addJoined(w.tree, part.ID, i, end)
		case recordGroups:
			w.unset(in.groups)
			w.setGroups(part, end-w.pattern.LastWidth(text[i:end]), end)
		}
		i = end
	}
	return i
}

func (w *textWalk) save(slot, start, offset int) {
	saved := &w.saved[slot]
	saved.start = start
	saved.offset = offset
	if w.tree != nil {
		saved.nodes = len(w.tree.Nodes)
		saved.opened = w.opened
	}
}

// restore undoes all since a checkpoint, having got as far as offset i, and returns its offset.
func (w *textWalk) restore(in *instruction, i int) int {
	saved := &w.saved[in.slot]
	w.wasted += int64(1 + i - saved.offset)
	if t := w.tree; t != nil {
		t.Nodes = t.Nodes[:saved.nodes]
		w.opened = saved.opened
	}
	w.unset(in.groups)
	return saved.offset
}

// shorten ends the run at a checkpoint at the last earlier place where what follows it could start,
// since that has failed at offset i. It returns the instruction of the run, and the run's new span.
// If it cannot, it returns where to go, and an end of noMatch.
func (w *textWalk) shorten(in *instruction, text string, i int) (_ *instruction, start, end int) {
	longer := w.restore(in, i)
	saved := &w.saved[in.slot]
	start = saved.start
	left := w.detoursLeft()
	if left <= 0 || w.outOfSteps() {
		return giveUp, longer, noMatch
	}
	floor := max(start, longer-left)
	end = w.lastStart(in.set, text[:longer], floor)
	passed := longer - max(end, floor)
	w.detours += retryCost + passed
	w.wasted += int64(passed)
	if end == noMatch && floor > start {
		return giveUp, longer, noMatch
	}
	// A character takes at most UTFMax bytes, so only a short run needs counting.
	if end == noMatch || end-start < in.min*utf8.UTFMax && w.pattern.Count(text[start:end]) < in.min {
		return in.fail, longer, noMatch
	}
	saved.offset = end
	return in.next, start, end
}

// lastStart returns the offset of the last character of text that starts with a byte in a set. It
// returns noMatch if it finds none from floor on.
func (w *textWalk) lastStart(set *byteTable, text string, floor int) int {
	tail := text[floor:]
	for i := len(tail) - 1; i >= 0; i-- {
		if !set.has(tail[i]) {
			continue
		}
		if utf8.RuneStart(tail[i]) {
			return floor + i
		}
		// A set with such a byte has all that are not ASCII, so this one ends a character.
		end := floor + i + 1
		return end - w.pattern.LastWidth(text[:end])
	}
	return noMatch
}
