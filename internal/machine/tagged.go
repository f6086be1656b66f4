package machine

import (
	"slices"
	"unicode/utf8"

	"github.com/bitlex/bitlex/internal/simd"
	"github.com/bitlex/bitlex/internal/term"
)

// Tagged finds submatches in one pass, with no log, as a tagged automaton does
// (Laurikari, 2000).
//
// All the marks of one step stand at one offset, so a step stores at most one
// register. A state is a state of the parser together with, for each of its
// threads, the register that holds each submatch offset. The parser's moves say
// how those change. Whatever does not fit this is left to the parser: a match that
// ends before the last step, too many registers, too many states.
type tagged struct {
	cells     []cell
	starts    [term.Sides]uint32
	keys      term.Lists
	finals    term.Lists // the register of each offset of a match
	runs      []loop     // labelled by the register that they store
	registers [256]int
	key       []int32 // scratch
}

// A cell is a transition. In the column of term.WideClass, final numbers the
// state's loop.
type cell struct {
	next     uint32
	final    uint16 // if the text may end before the character, firstFinal + a list of finals
	register uint8
}

const (
	neverAccepted  = 0
	acceptedBefore = 1
	firstFinal     = 2
)

// The registers with fixed uses.
const (
	unsetRegister = iota // always -1
	spareRegister        // takes the store of a step with no marks
	endRegister
	firstRegister
)

// A state's key is this header and then the registers, thread by thread.
const (
	keyState = iota
	keyAccepted
	keyRegisters
)

const (
	maxTaggedKey    = 1 << 10
	maxTaggedStates = 1 << 12
	warmUp          = 8 // parses before the states are worth building
)

func (t *tagged) size() int {
	return 8*len(t.cells) + t.keys.Size() + t.finals.Size() + loopSize*len(t.runs)
}

// useRegisters reports whether to try the tagged automaton. A cache that was once
// too small for the parser alone never does.
func (c *parseCache) useRegisters() bool {
	if c.tagged == nil && !c.wiped && Shortcuts.Registers && (c.parses > warmUp || Shortcuts.Eager) {
		c.tagged = &tagged{cells: make([]cell, c.stride), runs: make([]loop, 1)}
		c.tagged.keys.Reset()
		c.tagged.finals.Reset()
		c.tagged.registers[unsetRegister] = -1
	}
	return c.tagged != nil && Shortcuts.Registers
}

// onePass fills offsets as AppendSubmatches does, if it can tell whether s matches.
func (c *parseCache) onePass(s *Span, offsets []int) (matched, told bool) {
	t, ab, text, i := c.tagged, c.alphabet, s.Text[:s.End], s.Start
	before := ab.Before(s.Text, i, s.Edges)
	if t.starts[before] == unknown {
		t.key = extend(append(t.key[:0], int32(c.startState(before)), neverAccepted), len(offsets))
		t.starts[before] = t.state(c.stride)
	}
	for q := t.starts[before]; ; {
		q, i = t.advance(ab, q, text, i)
		class := ab.After(s.Text, i, s.Edges)
		k := t.cells[q+uint32(class)]
		if k.next == unknown {
			if k = c.peekCell(q, class, len(offsets)); k.next == unknown {
				countBytes(i - s.Start)
				return false, false
			}
		}
		if k.next != dead && i < len(text) {
			continue
		}
		if countBytes(i - s.Start); k.final < firstFinal {
			return false, k.final == neverAccepted
		}
		t.registers[endRegister] = i
		for slot, register := range t.finals.List(uint32(k.final - firstFinal))[:len(offsets)] {
			offsets[slot] = t.registers[uint8(register)]
		}
		offsets[0], offsets[1] = s.Start, i
		return true, true
	}
}

// advance goes on while the cells are known and lead somewhere.
func (t *tagged) advance(ab *term.Alphabet, q uint32, text string, i int) (uint32, int) {
	cells := t.cells
	for i < len(text) {
		k := cells[q+uint32(ab.ByteClass[text[i]])]
		if k.next <= dead {
			class, width := ab.First(text[i:])
			if k = cells[q+uint32(class)]; k.next <= dead {
				break
			}
			t.registers[k.register], q, i = i, k.next, i+width
			if !t.runs[cells[q].final].bytes.Has(utf8.RuneSelf) {
				continue
			}
		} else {
			t.registers[k.register], q, i = i, k.next, i+1
		}
		if n := cells[q].final; n != 0 {
			l := &t.runs[n]
			run := simd.Span(&l.bytes, text[i:])
			if i += run; l.label != spareRegister && run > 0 {
				width := 1
				if text[i-1] >= utf8.RuneSelf {
					_, width = ab.Last(text[i-run : i])
				}
				t.registers[uint8(l.label)] = i - width
			}
		}
	}
	return q, i
}

func (t *tagged) state(stride uint32) uint32 {
	id, fresh := t.keys.Intern(t.key)
	if fresh {
		t.cells = extend(t.cells, int(stride))
	}
	return id * stride
}

// peekCell returns the cell of q for a class, or an unknown one if it does not fit.
func (c *parseCache) peekCell(q uint32, class, slots int) cell {
	t := c.tagged
	if k := t.cells[q+uint32(class)]; k.next != unknown || len(t.cells) > maxTaggedStates*int(c.stride) || t.size() > c.budget/4 {
		return k
	}
	k := c.computeCell(t.keys.List(q/c.stride), class, slots)
	if t.cells[q+uint32(class)] = k; k.next != q || !Shortcuts.Runs {
		return k
	}
	if t.cells[q].final == 0 {
		t.cells[q].final, t.runs = uint16(len(t.runs)), append(t.runs, loop{label: uint32(k.register)})
	}
	if n := t.cells[q].final; t.runs[n].label == uint32(k.register) {
		bytes := bytesOf(c.alphabet, class, func(other int) bool {
			o := c.peekCell(q, other, slots)
			return o.next == q && o.register == k.register
		})
		t.runs[n].bytes.AddSet(&bytes)
	}
	return k
}

func (c *parseCache) computeCell(key []int32, class, slots int) cell {
	t, s := c.tagged, c.peek(uint32(key[keyState]), class)
	if s.next == unknown {
		return cell{}
	}
	k, moves := cell{next: dead, final: uint16(key[keyAccepted]), register: spareRegister}, c.moves[s.moves():]
	appendThread := func(to []int32, m move, register int32) []int32 {
		to = append(to, key[keyRegisters+int(m.parent)*slots:][:slots]...)
		for _, mark := range c.marksOf(m.effect) {
			apply(c.groups, to[len(to)-slots:], mark, register, unsetRegister)
		}
		return to
	}
	if s.edge&accepts != 0 {
		t.key = appendThread(t.key[:0], moves[0], endRegister)
		id, _ := t.finals.Intern(t.key)
		if k.final = uint16(firstFinal + id); firstFinal+id >= 1<<16 {
			return cell{}
		}
	}
	if s.next == dead {
		return k
	}
	threads := c.threadCount(c.key(s.next)[1:])
	if threads > maxTaggedKey/slots {
		return cell{}
	}
	// The step stores the least register that no thread still needs.
	const fresh = int32(len(t.registers))
	var used [fresh + 1]bool
	t.key = append(t.key[:0], int32(s.next), int32(min(k.final, acceptedBefore)))
	for _, m := range moves[1:][:threads] {
		t.key = appendThread(t.key, m, fresh)
	}
	for _, register := range t.key[keyRegisters:] {
		used[register] = true
	}
	if used[fresh] {
		free := slices.Index(used[firstRegister:], false)
		if free < 0 {
			return cell{}
		}
		k.register = uint8(firstRegister + free)
		for i := keyRegisters; i < len(t.key); i++ {
			if t.key[i] == fresh {
				t.key[i] = int32(k.register)
			}
		}
	}
	k.next = t.state(c.stride)
	return k
}
