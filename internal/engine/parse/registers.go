package parse

import (
	"slices"
	"unicode/utf8"

	"github.com/bitlex/bitlex/internal/engine/cache"
	"github.com/bitlex/bitlex/internal/engine/flat"
	"github.com/bitlex/bitlex/internal/engine/tune"
	"github.com/bitlex/bitlex/internal/term"
)

// Registers find submatches in one pass, with no log, as in a tagged automaton
// (Laurikari, 2000).
//
// All the marks of one step stand at one offset, so a step stores at most one register,
// which is its label. A key then ends in the register that holds each offset of each
// thread, and the record of a step that accepts is those of the match. Whatever does not
// fit is left to the log: a match that ends before the last step, too many registers,
// too many states.

// The registers with fixed uses.
const (
	unsetRegister = iota // always -1
	spareRegister        // takes the store of a step with no marks
	endRegister
	firstRegister
	freshRegister = int32(len(pass{}.registers)) // stands for the one that is yet to be chosen
)

const (
	maxRegisterKey = 1 << 10
	warmUp         = 8                         // parses before the states are worth building
	giveUp         = cache.Dead | cache.Logged // the flags of a step that does not fit
)

func (m *stepper) stepRegisters(s *cache.Step, key []int32, in term.Input) {
	old := key[keyHeader+len(m.threads(key)):]
	appendThread := func(to []int32, mv flat.Move, register int32) []int32 {
		to = append(to, old[int(mv.Parent)*m.slots:][:m.slots]...)
		for code := range m.frames.Codes(mv, in) {
			for _, mark := range code.Marks {
				apply(m.groups, to[len(to)-m.slots:], mark, register, unsetRegister)
			}
		}
		return to
	}
	if s.Label = spareRegister; s.Flags&cache.Accepts != 0 {
		s.Record = appendThread(s.Record, m.step.Accept, endRegister)
	}
	if s.Flags&cache.Dead != 0 {
		return
	}
	if len(m.step.Moves) > maxRegisterKey/m.slots {
		s.Flags = giveUp
		return
	}
	from := len(s.Next)
	for _, mv := range m.step.Moves {
		s.Next = appendThread(s.Next, mv, freshRegister)
	}
	// The step stores the least register that no thread still needs.
	var used [freshRegister + 1]bool
	for _, register := range s.Next[from:] {
		used[register] = true
	}
	if s.Flags |= cache.Loops; used[freshRegister] {
		free := slices.Index(used[firstRegister:], false)
		if s.Label = int32(firstRegister + free); free < 0 {
			s.Flags = giveUp
		}
		for i := from; i < len(s.Next); i++ {
			if s.Next[i] == freshRegister {
				s.Next[i] = s.Label
			}
		}
	}
}

// useRegisters reports whether to try them. A budget that was once too small never does.
func (c *pass) useRegisters() bool {
	if c.parses.Load() < warmUp && c.parses.Add(1) <= warmUp && !c.Budget.Settings.Eager {
		return false
	}
	return c.Budget.Settings.On(tune.Registers) && !c.Budget.Wiped()
}

// onePass fills offsets as AppendSubmatches does, if it can tell whether s matches.
func (c *pass) onePass(s *term.Span, offsets []int) (matched, told bool) {
	ab, text, i := c.Alphabet, s.Text[:s.End], s.Start
	for q := c.start(neverAccepted, ab.Before(s.Text, i, s.Edges)); ; {
		q, i = c.advance(q, text, i)
		class := ab.After(s.Text, i, s.Edges)
		at := q + cache.Index(class)
		cell := c.Words.Transition(at)
		if cell == cache.Unknown && c.Size() < c.Budget.Limit()/4 {
			cell = c.Cache(q, class).Transition
		}
		if cell != cache.Unknown && cell&cache.Dead == 0 && i < len(text) {
			continue
		}
		if c.Passed(i - s.Start); cell&cache.Accepts == 0 {
			return false, cell != cache.Unknown && cell != giveUp && kind(c.Key(q)[keyKind]) == neverAccepted
		}
		c.registers[unsetRegister], c.registers[endRegister] = -1, i
		for slot, register := range c.Words[c.Words[at+2*c.Stride()]:][:len(offsets)] {
			offsets[slot] = c.registers[uint8(register)]
		}
		offsets[0], offsets[1] = s.Start, i
		return true, true
	}
}

// advance goes on while the cells are known and lead somewhere.
func (c *pass) advance(q cache.StateID, text string, i int) (cache.StateID, int) {
	words, ab, labels := c.Words, c.Alphabet, c.Stride()
	for i < len(text) {
		at, width := q+cache.Index(ab.ByteClass[text[i]]), 1
		cell := words.Transition(at)
		if !cell.Live() {
			var class int
			class, width = ab.First(text[i:])
			at = q + cache.Index(class)
			if cell = words.Transition(at); !cell.Live() {
				break
			}
		}
		c.registers[uint8(words[at+labels])], q, i = i, cell.Next(), i+width
		if loop := words.Loop(q); loop != nil && (width == 1 || loop.Has(utf8.RuneSelf)) {
			run := loop.Span(text[i:])
			if i += run; words.LoopLabel(q) != spareRegister && run > 0 {
				if width = 1; text[i-1] >= utf8.RuneSelf {
					_, width = ab.Last(text[i-run : i])
				}
				c.registers[uint8(words.LoopLabel(q))] = i - width
			}
		}
	}
	return q, i
}
