package core

// A Pace says how far to read ahead. What lies past a stall is prepared in vain, and what lies past
// a parser's next interruption is even read in vain. So it expects of both what it has lately seen.
type Pace struct {
	// trust is how many bytes may be read ahead. It grows by each byte that is scanned, and an
	// interruption sets it to half the distance from the one before.
	trust         int
	lastInterrupt int // This is an offset.

	sinceStall    int // This counts the bytes since the last stall.
	betweenStalls int // This counts those between the last two.
}

const (
	firstTrust = 1 << 10
	fullTrust  = 1 << 20
	// usualTokenBytes turns a number of bytes into one of tokens.
	usualTokenBytes = 8
)

// Reset forgets the last input.
func (p *Pace) Reset() { *p = Pace{trust: firstTrust, betweenStalls: fullTrust} }

// Tokens returns how many tokens to find, of the most that fit.
func (p *Pace) Tokens(most int) int { return min(1+p.trust/usualTokenBytes, most) }

// Bytes returns how much text will probably be scanned with neither a stall nor an interruption.
func (p *Pace) Bytes() int { return min(p.trust, max(p.sinceStall, p.betweenStalls)) }

// Passed tells p that n bytes were scanned, and whether a stall came next.
func (p *Pace) Passed(n int, stalled bool) {
	p.trust = min(p.trust+n, fullTrust)
	p.sinceStall = min(p.sinceStall+n, fullTrust)
	if stalled {
		p.betweenStalls = p.sinceStall
		p.sinceStall = 0
	}
}

// Interrupted tells p that the parser has interrupted the scanner at an offset.
func (p *Pace) Interrupted(offset int) {
	if offset != p.lastInterrupt {
		distance := max(offset-p.lastInterrupt, 0)
		p.trust = min(distance/2, fullTrust)
		p.lastInterrupt = offset
	}
}
