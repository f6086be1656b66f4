package literal

import (
	"math"
	"math/bits"
	"slices"
	"unicode/utf8"

	"github.com/bitlex/bitlex/internal/base/simd"
	"github.com/bitlex/bitlex/internal/model/rewrite"
	"github.com/bitlex/bitlex/syntax"
)

const (
	// maxSets is how many sets of required literals are kept. More would refuse few more texts.
	maxSets = 4
	// maxSetSize limits the literals of one set, since each costs a pass over the text.
	maxSetSize = 64
	// maxNodes is how much of a sequence is read. By then its literals have been found, or will not be.
	maxNodes = 2048
	// maxRanges limits the ranges of a class in a literal. With more, its characters share few bits.
	maxRanges = 8
)

// Kelvin and LongS fold to k and s, but take more bytes than those.
const Kelvin, LongS = '\u212a', '\u017f'

// Required is some sets of literals, such that every match holds a literal of each set. A literal
// may leave bits open, and so stand for both cases of a letter or for any digit.
type Required struct {
	// Literals holds the sets one after another, the most telling first.
	Literals []simd.Word
	// SetSizes holds the size of each set, and then zeros.
	SetSizes [maxSets]uint8
	// OmitsWideFolds is set if the literals are required only of a text with no Kelvin or LongS.
	OmitsWideFolds bool
}

// RequiredOf returns the required literals of e. There are none if e can match the empty text.
func RequiredOf(e *syntax.Expr) Required {
	if e.Nullable() != syntax.Never {
		return Required{}
	}
	g := gatherer{encoding: encodingOf(e)}
	list := shortlist{room: maxSets}
	g.visit(e, &list)
	g.endWindow(&list)

	required := Required{Literals: make([]simd.Word, g.top), OmitsWideFolds: g.omitsWideFolds}
	for i := range required.Literals {
		required.Literals[i] = withProbes(g.stack[i])
	}
	for i, set := range list.sets[:list.len] {
		required.SetSizes[i] = uint8(set.size)
	}
	return required
}

// A requiredSet describes some literals of which every match holds one. The literals themselves
// are on the gatherer's stack.
type requiredSet struct {
	size int
	// rarity is that of the commonest literal.
	rarity int
}

// worth ranks sets. It favours few literals, as they both admit less and cost less.
func (s requiredSet) worth() int {
	const costOfDoubling = 4 // Twice as many literals must be rarer by this many bits.
	return s.rarity - costOfDoubling*bits.Len(uint(s.size-1))
}

// A shortlist is the best sets of one branch so far, the best first. Their literals lie in that
// order at the top of the gatherer's stack.
type shortlist struct {
	sets [maxSets]requiredSet
	len  int
	// room is how many sets the list may hold.
	room int
}

// wants reports whether the list has room for set, or holds a worse one.
func (list *shortlist) wants(set requiredSet) bool {
	return list.len < list.room || set.worth() > list.sets[list.len-1].worth()
}

// A window is the last few of the bytes that must come just before some point of the pattern.
type window struct {
	word simd.Word
	// fresh is how many of the bytes have not yet been offered as part of a literal.
	fresh int
}

// A gatherer finds required literals by sliding a window over the pattern from left to right. The
// window ends wherever the next byte is not known, and is then offered to a shortlist.
type gatherer struct {
	encoding
	omitsWideFolds bool
	// nodes counts the expressions visited.
	nodes  int
	window window
	// stack holds, below top, the literals of all shortlists in use. When it is full, further
	// literals are passed over.
	stack [maxSets * maxSetSize]simd.Word
	top   int
}

// visit slides the window over e, and offers to list the sets that it finds.
func (g *gatherer) visit(e *syntax.Expr, list *shortlist) {
	g.nodes++
	switch e.Op() {
	case syntax.OpClass:
		g.class(e.Set(), list)
	case syntax.OpSeq, syntax.OpGroup:
		for _, sub := range e.Subs() {
			if g.nodes > maxNodes {
				g.endWindow(list)
				break
			}
			g.visit(sub, list)
		}
	case syntax.OpAlt:
		g.alternatives(e.Subs(), list)
	case syntax.OpRepeat:
		g.repeat(e, list)
	case syntax.OpAnd:
		for _, sub := range e.Subs() {
			g.endWindow(list)
			g.visit(sub, list)
		}
		g.endWindow(list)
	case syntax.OpNot:
		g.endWindow(list)
	}
}

func (g *gatherer) repeat(e *syntax.Expr, list *shortlist) {
	body := e.Subs()[0]
	switch {
	case e.Min() == 0:
		g.endWindow(list)
	case body.Op() == syntax.OpClass:
		// The required iterations follow what is before, and also lead to what is after:
		// ab{2,}c holds both abb and bbc.
		iterations := min(e.Min(), simd.WordSize)
		for range iterations {
			g.visit(body, list)
		}
		if e.Max() != iterations {
			g.endWindow(list)
			for range iterations {
				g.visit(body, list)
			}
			g.window.fresh = 0
		}
	default:
		g.visit(body, list)
		if e.Max() != 1 {
			g.endWindow(list)
		}
	}
}

// alternatives offers the union of the best set of each branch, if each has one. Every branch
// continues the window that was open before the alternation.
func (g *gatherer) alternatives(branches []*syntax.Expr, list *shortlist) {
	before := window{word: g.window.word, fresh: int(g.window.word.Len)}
	g.endWindow(list)
	base := g.top
	union := requiredSet{rarity: math.MaxInt}
	var best shortlist // Declared in the loop, it would escape to the heap.
	for _, branch := range branches {
		from := g.top
		best = shortlist{room: 1}
		g.window = before
		g.visit(branch, &best)
		g.endWindow(&best)
		g.dropRepeats(base, from)
		union.size = g.top - base
		union.rarity = min(union.rarity, best.sets[0].rarity)
		if best.len == 0 || union.size > maxSetSize || !list.wants(union) {
			g.top = base
			return
		}
	}
	g.insert(union, list)
}

// dropRepeats removes each literal from index from on that the stack already has from base on.
func (g *gatherer) dropRepeats(base, from int) {
	added := g.stack[from:g.top]
	g.top = from
	for _, w := range added {
		if !slices.Contains(g.stack[base:g.top], w) {
			g.push(w)
		}
	}
}

func (g *gatherer) push(w simd.Word) {
	g.stack[g.top] = w
	g.top++
}

// class adds to the window the bits that all the characters of set share. It ends the window if
// they are of several widths, or too scattered.
func (g *gatherer) class(set syntax.Set, list *shortlist) {
	first := rune(-1)
	var differing rune // This has each bit in which some character differs from the first.
	ranges := 0
	usable := true
	for lo, hi := range set.Ranges() {
		ranges++
		if first < 0 {
			first = lo
		}
		if !g.onBytes && hi >= utf8.RuneSelf {
			if first < utf8.RuneSelf && lo == hi && (lo == Kelvin || lo == LongS) {
				g.omitsWideFolds = true
				continue
			}
			usable = utf8.RuneLen(first) == rewrite.Width(hi) && !holdsRuneError(lo, hi)
		}
		if !usable || ranges > maxRanges {
			break
		}
		withinRange := rune(1)<<bits.Len32(uint32(lo^hi)) - 1
		differing |= (lo ^ first) | withinRange
	}
	switch {
	case !usable || ranges == 0 || ranges > maxRanges:
		g.endWindow(list)
	case g.onBytes || first < utf8.RuneSelf:
		g.addByte(byte(first), ^byte(differing), list)
	default:
		const payloadBits = 6 // Each later byte of UTF-8 holds this many bits of the character.
		text := utf8.AppendRune(make([]byte, 0, utf8.UTFMax), first)
		for i, b := range text {
			laterBytes := len(text) - 1 - i
			open := differing >> (payloadBits * laterBytes) & (1<<payloadBits - 1)
			g.addByte(b, ^byte(open), list)
		}
	}
}

// addByte puts the bits of b under mask at the end of the window. A full window loses its first
// byte, and is offered each time that all of it is fresh.
func (g *gatherer) addByte(b, mask byte, list *shortlist) {
	if g.window.fresh == simd.WordSize {
		g.offerWindow(list)
		g.window.fresh = 0
	}
	w := &g.window.word
	if w.Len == simd.WordSize {
		w.Bits >>= 8
		w.Mask >>= 8
		w.Len--
	}
	w.Bits |= uint64(b&mask) << (8 * w.Len)
	w.Mask |= uint64(mask) << (8 * w.Len)
	w.Len++
	g.window.fresh++
}

func (g *gatherer) endWindow(list *shortlist) {
	g.offerWindow(list)
	g.window = window{}
}

// offerWindow offers the window as a set of one literal.
func (g *gatherer) offerWindow(list *shortlist) {
	if g.window.fresh == 0 || g.top == len(g.stack) {
		return
	}
	w := g.window.word
	set := requiredSet{size: 1}
	for i := range w.Len {
		set.rarity += rarity(w.Byte(i))
	}
	if set.rarity > 0 && list.wants(set) {
		g.push(w)
		g.insert(set, list)
	}
}

// insert moves set, which list wants and whose literals are the top of the stack, to its rank. It
// drops the set for which that leaves no room, or the new set if the list has it already.
func (g *gatherer) insert(set requiredSet, list *shortlist) {
	from := g.top - set.size
	rank, at := list.len, from
	for rank > 0 && list.sets[rank-1].worth() <= set.worth() {
		size := list.sets[rank-1].size
		if slices.Equal(g.stack[at-size:at], g.stack[from:g.top]) {
			g.top = from
			return
		}
		at -= size
		rank--
	}
	// Three reversals swap its literals with those that it outranks.
	slices.Reverse(g.stack[at:from])
	slices.Reverse(g.stack[from:g.top])
	slices.Reverse(g.stack[at:g.top])
	if list.len == list.room {
		list.len--
		g.top -= list.sets[list.len].size
	}
	list.len++
	copy(list.sets[rank+1:list.len], list.sets[rank:])
	list.sets[rank] = set
}

// withProbes returns w with its two rarest bytes as probes.
func withProbes(w simd.Word) simd.Word {
	rarest, second := -1, -1
	for i := range w.Len {
		r := rarity(w.Byte(i))
		switch {
		case r > rarest:
			rarest, second = r, rarest
			w.Probes = [2]uint8{i, w.Probes[0]}
		case r >= second:
			second = r
			w.Probes[1] = i
		}
	}
	return w
}
