package prefilter

import (
	"math"
	"math/bits"
	"slices"
	"unicode/utf8"

	"github.com/bitlex/bitlex/internal/base/simd"
	"github.com/bitlex/bitlex/syntax"
)

const (
	maxClauses = 4
	maxWords   = 64   // in a clause: each is a pass over the text
	maxNodes   = 2048 // read for words, which by then have been found or will not be
	maxRanges  = 8    // of a class that is part of a word
)

// A clause is some words of which every match holds one.
type clause struct {
	size   int
	rarity int // of its commonest word
}

// worth favours few words, as they both admit less and cost less.
func (c clause) worth() int { return c.rarity - 4*bits.Len(uint(c.size-1)) }

// A shortlist is the best clauses of one branch so far, the best first. Their words
// lie in that order at the top of the gatherer's stack.
type shortlist struct {
	clauses   [maxClauses]clause
	len, room int
}

func (list *shortlist) wants(c clause) bool {
	return list.len < list.room || c.worth() > list.clauses[list.len-1].worth()
}

// A run is the last bytes of those that must come just before some point.
type run struct {
	word  simd.Word
	fresh int // how many of them have not been offered as part of a word
}

// A gatherer finds clauses in one walk from left to right.
type gatherer struct {
	bytes, lookalike bool
	nodes            int
	run              run
	stack            [maxClauses * maxWords]simd.Word // when it is full, words are passed over
	top              int
}

// require gives g the best clauses of e.
func (g *Gate) require(e *syntax.Expr) {
	ga, list := gatherer{bytes: e.Bytes()}, shortlist{room: maxClauses}
	ga.walk(e, &list)
	ga.endRun(&list)
	g.words, g.lookalike = make([]simd.Word, ga.top), ga.lookalike
	for i := range g.words {
		g.words[i] = withProbes(ga.stack[i])
	}
	for i, c := range list.clauses[:list.len] {
		g.sizes[i] = uint8(c.size)
	}
}

func (ga *gatherer) walk(e *syntax.Expr, list *shortlist) {
	switch ga.nodes++; e.Op() {
	case syntax.OpClass:
		ga.class(e.Set(), list)
	case syntax.OpSeq, syntax.OpGroup:
		for _, sub := range e.Subs() {
			if ga.nodes > maxNodes {
				ga.endRun(list)
				break
			}
			ga.walk(sub, list)
		}
	case syntax.OpAlt:
		ga.alternatives(e.Subs(), list)
	case syntax.OpRepeat:
		ga.repeat(e, list)
	case syntax.OpAnd:
		for _, sub := range e.Subs() {
			ga.endRun(list)
			ga.walk(sub, list)
		}
		ga.endRun(list)
	case syntax.OpNot:
		ga.endRun(list)
	}
}

func (ga *gatherer) repeat(e *syntax.Expr, list *shortlist) {
	switch sub := e.Subs()[0]; {
	case e.Min() == 0:
		ga.endRun(list)
	case sub.Op() == syntax.OpClass:
		// The least rounds follow what is before, and also lead to what is after.
		rounds := min(e.Min(), simd.WordSize)
		for range rounds {
			ga.walk(sub, list)
		}
		if e.Max() != rounds {
			ga.endRun(list)
			for range rounds {
				ga.walk(sub, list)
			}
			ga.run.fresh = 0
		}
	default:
		if ga.walk(sub, list); e.Max() != 1 {
			ga.endRun(list)
		}
	}
}

// alternatives offers the union of the best clause of each branch.
func (ga *gatherer) alternatives(subs []*syntax.Expr, list *shortlist) {
	before := run{ga.run.word, int(ga.run.word.Len)}
	ga.endRun(list)
	base, union := ga.top, clause{rarity: math.MaxInt}
	var branch shortlist
	for _, sub := range subs {
		from := ga.top
		ga.run, branch = before, shortlist{room: 1}
		ga.walk(sub, &branch)
		ga.endRun(&branch)
		words := ga.stack[from:ga.top]
		ga.top = from
		for _, w := range words {
			if !slices.Contains(ga.stack[base:ga.top], w) {
				ga.stack[ga.top] = w
				ga.top++
			}
		}
		union = clause{ga.top - base, min(union.rarity, branch.clauses[0].rarity)}
		if branch.len == 0 || union.size > maxWords || !list.wants(union) {
			ga.top = base
			return
		}
	}
	ga.offer(union, list)
}

// class adds to the run the bits that all the characters of set share, if they are
// of one width.
func (ga *gatherer) class(set syntax.Set, list *shortlist) {
	first, differ, ranges := rune(-1), rune(0), 0
	for lo, hi := range set.Ranges() {
		if ranges++; first < 0 {
			first = lo
		}
		if !ga.bytes && hi >= utf8.RuneSelf {
			if first < utf8.RuneSelf && lo == hi && (lo == kelvin || lo == longS) {
				ga.lookalike = true
				continue
			}
			if utf8.RuneLen(first) != width(hi) || lo <= utf8.RuneError && utf8.RuneError <= hi {
				ranges = maxRanges + 1
			}
		}
		if ranges > maxRanges {
			break
		}
		differ |= lo ^ first | (1<<bits.Len32(uint32(lo^hi)) - 1)
	}
	switch {
	case ranges == 0 || ranges > maxRanges:
		ga.endRun(list)
	case ga.bytes || first < utf8.RuneSelf:
		ga.add(byte(first), ^byte(differ), list)
	default:
		text := utf8.AppendRune(make([]byte, 0, utf8.UTFMax), first)
		for i, b := range text {
			ga.add(b, ^byte(differ>>(6*(len(text)-1-i))&0x3F), list)
		}
	}
}

// add puts a byte at the end of the run. A full run loses its first byte, and is
// offered each time that all of it is new.
func (ga *gatherer) add(b, mask byte, list *shortlist) {
	if ga.run.fresh == simd.WordSize {
		ga.offerRun(list)
		ga.run.fresh = 0
	}
	w := &ga.run.word
	if w.Len == simd.WordSize {
		w.Bits, w.Mask, w.Len = w.Bits>>8, w.Mask>>8, w.Len-1
	}
	w.Bits |= uint64(b&mask) << (8 * w.Len)
	w.Mask |= uint64(mask) << (8 * w.Len)
	w.Len++
	ga.run.fresh++
}

func (ga *gatherer) endRun(list *shortlist) {
	ga.offerRun(list)
	ga.run = run{}
}

func (ga *gatherer) offerRun(list *shortlist) {
	if ga.run.fresh == 0 || ga.top == len(ga.stack) {
		return
	}
	w, c := ga.run.word, clause{size: 1}
	for i := range w.Len {
		c.rarity += rarity(w.Byte(i))
	}
	if c.rarity > 0 && list.wants(c) {
		ga.stack[ga.top] = w
		ga.top++
		ga.offer(c, list)
	}
}

// offer moves c, which list wants and whose words are the top of the stack, to its
// rank, and drops the clause for which that leaves no room.
func (ga *gatherer) offer(c clause, list *shortlist) {
	from := ga.top - c.size
	rank, at := list.len, from
	for ; rank > 0 && list.clauses[rank-1].worth() <= c.worth(); rank-- {
		size := list.clauses[rank-1].size
		if slices.Equal(ga.stack[at-size:at], ga.stack[from:ga.top]) {
			ga.top = from
			return
		}
		at -= size
	}
	// Three reversals swap its words with those that it outranks.
	slices.Reverse(ga.stack[at:from])
	slices.Reverse(ga.stack[from:ga.top])
	slices.Reverse(ga.stack[at:ga.top])
	if list.len == list.room {
		list.len--
		ga.top -= list.clauses[list.len].size
	}
	list.len++
	copy(list.clauses[rank+1:list.len], list.clauses[rank:])
	list.clauses[rank] = c
}

// withProbes returns w with its two rarest bytes as probes.
func withProbes(w simd.Word) simd.Word {
	first, second := -1, -1
	for i := range w.Len {
		if r := rarity(w.Byte(i)); r > first {
			first, second, w.Probes = r, first, [2]uint8{i, w.Probes[0]}
		} else if r >= second {
			second, w.Probes[1] = r, i
		}
	}
	return w
}
