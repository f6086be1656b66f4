package parse

import (
	"slices"
	"unicode/utf8"

	"github.com/bitlex/bitlex/internal/automata/cache"
	"github.com/bitlex/bitlex/internal/automata/flat"
	"github.com/bitlex/bitlex/internal/automata/tune"
	"github.com/bitlex/bitlex/internal/model/term"
)

// Registers
//
// Registers find submatches in one pass, with no log, as in a tagged automaton (Laurikari, 2000).
// A state cannot hold offsets, or it would never be met again. But it can say where they are: its
// key ends in the number of a register for each offset of each thread. The invariant is that this
// register holds what tracing the thread through a log would give for that offset.
//
// All the tags of one step stand at one offset. So a step stores that offset in one register that
// no thread still needs, and nothing is ever copied. That register is the step's label. The record
// of a step that accepts lists the registers of the match. Take (a+)(b+) on "aabb":
//
//	offset  character  stores in  group 1  group 2
//	0       a          3          3, -     -, -
//	1       a          spare      3, -     -, -
//	2       b          4          3, 4     4, -
//	3       b          spare      3, 4     4, -
//	4       the end    end        3, 4     4, end
//
// Whatever does not fit is left to the log: a match that ends before the last step, too many
// registers, or too many states.

// numRegisters lets a register be named by a byte, so that its index needs no check of bounds.
const numRegisters = 256

const (
	unsetRegister = iota // This always holds unset.
	spareRegister        // This takes the store of a step that has no tags, which saves a branch.
	endRegister          // This holds the end of the match.
	firstRegister        // The registers from this one on have no fixed use.

	// freshRegister stands in a key for the register that the step has yet to choose.
	freshRegister = numRegisters
)

const (
	// maxKeyRegisters bounds the registers in a key, as larger states would soon fill the cache.
	maxKeyRegisters = 1 << 10
	// registerShare is the inverse of the share of the budget past which no states with registers
	// are built, so that they do not cause a wipe.
	registerShare = 4

	// doesNotFit is the flags of a step that registers cannot take. No other step with registers
	// is Logged.
	doesNotFit = cache.Dead | cache.Logged
)

// stepRegisters completes a step from a key with registers, once the flat step has been taken.
func (st *stepper) stepRegisters(s *cache.Step, key []int32, in term.Input) {
	m := st.machine
	old := key[keyHeader+len(m.automaton.threads(key)):]
	s.Label = spareRegister
	if s.Flags.Has(cache.Accepts) {
		s.Record = m.appendRegisters(s.Record, old, st.step.Accept, in, endRegister)
	}
	if s.Flags.Has(cache.Dead) {
		return
	}
	if len(st.step.Moves) > maxKeyRegisters/m.automaton.slots {
		s.Flags = doesNotFit
		return
	}
	from := len(s.Next)
	for _, mv := range st.step.Moves {
		s.Next = m.appendRegisters(s.Next, old, mv, in, freshRegister)
	}
	register, ok := chooseRegister(s.Next[from:])
	if !ok {
		s.Flags = doesNotFit
		return
	}
	s.Label = register
	s.Flags |= cache.Loops
}

// appendRegisters appends the registers of the thread that a move leads to. They are those of its
// parent in old, but with the register here for each offset that the move sets.
func (m *machine) appendRegisters(to, old []int32, mv flat.Move, in term.Input, here int32) []int32 {
	a := m.automaton
	parent := old[int(mv.Parent)*a.slots:][:a.slots]
	to = append(to, parent...)
	own := to[len(to)-a.slots:]
	for code := range m.frames.Codes(mv, in) {
		for _, t := range code.Tags {
			applyTag(a.groups, own, t, here, unsetRegister)
		}
	}
	return to
}

// chooseRegister replaces freshRegister by the least register that is not among the others, and
// returns that. If there is nothing to replace, it returns spareRegister. It fails if all are taken.
func chooseRegister(registers []int32) (chosen int32, ok bool) {
	var used [freshRegister + 1]bool
	for _, register := range registers {
		used[register] = true
	}
	if !used[freshRegister] {
		return spareRegister, true
	}
	free := slices.Index(used[firstRegister:], false)
	if free < 0 {
		return 0, false
	}
	chosen = int32(firstRegister + free)
	for i, register := range registers {
		if register == freshRegister {
			registers[i] = chosen
		}
	}
	return chosen, true
}

// useRegisters counts a parse, and reports whether it should try registers. It should not if the
// budget has ever been too small.
func (a *automaton) useRegisters() bool {
	budget := a.cached.Budget
	if !a.untilRegisters.Reached() {
		a.untilRegisters.Spend(1)
		return false
	}
	return budget.Settings.On(tune.Registers) && !budget.Wiped()
}

// matchByRegisters fills offsets as AppendSubmatches does. If it cannot tell whether s matches,
// decided is false.
func (c *pass) matchByRegisters(s *term.Span, offsets []int) (matched, decided bool) {
	ab := c.alphabet()
	text := s.Text[:s.End]
	c.cursor.Answers = s.Answers
	i := s.Start
	q := c.start(neverAccepted, ab.Before(s.Text, i, s.Edges))
	for {
		q, i = c.advance(q, text, i)
		class := ab.After(s.Text, i, s.Edges)
		at := c.findStep(q, class, i)
		words := c.cursor.Words
		t := words.Transition(at)
		if t.Live() && i < len(text) {
			// The step is taken here, as advance would stop again at one that asks.
			c.registers[uint8(words[at+c.cursor.Stride()])] = i
			_, width := ab.First(text[i:])
			q = t.Next()
			i += width
			continue
		}
		c.cursor.Passed(i - s.Start)
		if !t.Has(cache.Accepts) {
			// If a match ended at an earlier place, its registers may have been overwritten.
			stepIsKnown := t != cache.Unknown && t != doesNotFit
			return false, stepIsKnown && kind(c.cursor.Key(q)[keyKind]) == neverAccepted
		}
		c.readRegisters(offsets, at, i)
		offsets[0] = s.Start
		offsets[1] = i
		return true, true
	}
}

// findStep returns the index of the transition from q on a class at an offset. It asks the looks that the
// step depends on, and caches the step if there is room. Otherwise the transition is Unknown.
func (c *pass) findStep(q cache.StateID, class, offset int) cache.Index {
	at := c.cursor.Index(q, class)
	if c.cursor.Words.Transition(at) == cache.Unknown {
		at = c.cursor.KnownBranch(q, class, offset)
	}
	if c.cursor.Words.Transition(at) == cache.Unknown && c.hasRoomForRegisters() {
		at = c.cursor.CacheBranch(q, class, offset)
	}
	return at
}

func (c *pass) hasRoomForRegisters() bool {
	return c.cursor.Size() < c.automaton.cached.Budget.Limit()/registerShare
}

// readRegisters fills the offsets of a match that ends at end, by the transition at an index.
func (c *pass) readRegisters(offsets []int, at cache.Index, end int) {
	c.registers[unsetRegister] = unset
	c.registers[endRegister] = end
	words := c.cursor.Words
	record := words[at+2*c.cursor.Stride()]
	for slot, register := range words[record:][:len(offsets)] {
		offsets[slot] = c.registers[uint8(register)]
	}
}

// advance is the inner loop of matchByRegisters. It goes on while the steps are known and lead
// somewhere, and returns the state and the offset that it has come to.
func (c *pass) advance(q cache.StateID, text string, i int) (cache.StateID, int) {
	words := c.cursor.Words
	ab := c.alphabet()
	toLabel := c.cursor.Stride()
	for i < len(text) {
		at := q + cache.Index(ab.ByteClass[text[i]])
		t := words.Transition(at)
		width := 1
		if !t.Live() {
			// The byte may be only the start of a character.
			var class int
			class, width = ab.First(text[i:])
			at = c.cursor.Index(q, class)
			t = words.Transition(at)
			if !t.Live() {
				break
			}
		}
		c.registers[uint8(words[at+toLabel])] = i
		q = t.Next()
		i += width

		// After a wide character, a run is likely only if the loop takes wide ones too.
		loop := words.Loop(q)
		if loop == nil || width != 1 && !loop.Has(utf8.RuneSelf) {
			continue
		}
		run := loop.Span(text[i:])
		i += run
		// Each step of the run stores in the same register, so only the last store counts.
		if words.LoopLabel(q) != spareRegister && run > 0 {
			width = 1
			if text[i-1] >= utf8.RuneSelf {
				_, width = ab.Last(text[i-run : i])
			}
			c.registers[uint8(words.LoopLabel(q))] = i - width
		}
	}
	return q, i
}
