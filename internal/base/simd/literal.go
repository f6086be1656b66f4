package simd

import "strings"

const (
	// LiteralProbes is how many bytes of a Literal are tested at a place before all are compared.
	LiteralProbes = 4
	// leadingProbes is how many of those are tested everywhere. The assembly tests the others only
	// near a place that passes these.
	leadingProbes = 2
)

// A Literal is a text to search for by a few of its rare bytes. It is immutable.
type Literal struct {
	text   string
	probes probes
}

// probes are some bytes of a literal, with their offsets in it. A place fits if it has them all.
type probes struct {
	bytes   [LiteralProbes]byte
	offsets [LiteralProbes]int
	// reach is the offset of the literal's last byte.
	reach int
}

// aim makes a probe test the byte at an offset of literal.
func (p *probes) aim(probe int, literal string, offset int) {
	p.bytes[probe] = literal[offset]
	p.offsets[probe] = offset
}

// NewLiteral returns the Literal of a text that is not empty. Rarest lists at least one offset in
// the text, with that of the rarest byte first.
func NewLiteral(text string, rarest []int) *Literal {
	l := &Literal{text: text, probes: probes{reach: len(text) - 1}}
	for probe := range LiteralProbes {
		l.probes.aim(probe, text, rarest[probe%len(rarest)])
	}
	return l
}

// Len returns the length of l.
func (l *Literal) Len() int { return len(l.text) }

// A near miss is a place that fits the probes, but does not hold the literal. These costs are in
// the time that [Index] takes for a byte.
const (
	// nearMissCost is the cost of one, beside the bytes that are compared.
	nearMissCost = 16
	// freeCost is what they may cost before the search has passed any text.
	freeCost = 16 * nearMissCost
)

// Index returns the first place in text that holds l, or -1.
//
// A near miss shows a byte that tells l from this text, so a probe moves there. If near misses
// still cost more than the probes save, the rest is left to [Index].
func (l *Literal) Index(text string) int {
	if len(l.text) == 1 {
		return Index(text, l.text) // One byte has no near misses.
	}
	p := l.probes
	nearMisses := 0
	cost := 0
	for i := 0; ; i++ {
		i += strays(&p, text[i:])
		rest := text[i:]
		if len(rest) < len(l.text) {
			return -1
		}
		if strings.HasPrefix(rest, l.text) {
			return i
		}
		if cost > freeCost+i {
			return l.indexFrom(text, i)
		}
		same := 0
		for rest[same] == l.text[same] {
			same++
		}
		p.aim(leadingProbes+nearMisses%(LiteralProbes-leadingProbes), l.text, same)
		nearMisses++
		cost += nearMissCost + same
		Yield()
	}
}

// indexFrom is Index from an offset on, without the probes.
func (l *Literal) indexFrom(text string, from int) int {
	i := Index(text[from:], l.text)
	if i < 0 {
		return -1
	}
	return from + i
}

func straysGo(p *probes, text string) int {
	places := min(len(text)-p.reach, Piece)
	for i := 0; i < places; i++ {
		skip := strings.IndexByte(text[p.offsets[0]:][i:places], p.bytes[0])
		if skip < 0 {
			break
		}
		i += skip
		if p.fit(text[i:]) {
			return i
		}
	}
	return max(places, 0)
}

// fit reports whether the start of text, which is no shorter than the literal, fits p.
func (p *probes) fit(text string) bool {
	for probe, b := range p.bytes {
		if text[p.offsets[probe]] != b {
			return false
		}
	}
	return true
}
