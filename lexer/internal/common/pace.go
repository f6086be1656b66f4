package common

// A Pace says how far to read ahead. What lies past a stall is prepared in vain, and
// what lies past a parser's next order is even read in vain. So it expects of both
// what it has lately seen.
type Pace struct {
	trust      int // bytes that may be read ahead
	obeyed     int // the offset of the last order
	calm, past int // bytes since the last stall, and between the two before
}

const fullTrust = 1 << 20

// Reset forgets the last input.
func (p *Pace) Reset() { *p = Pace{trust: 1 << 10, past: fullTrust} }

// Tokens returns how many tokens to find, of the most that fit.
func (p *Pace) Tokens(most int) int { return min(1+p.trust/8, most) }

// Bytes returns how much text will probably be scanned with neither stall nor order.
func (p *Pace) Bytes() int { return min(p.trust, max(p.calm, p.past)) }

// Passed tells p that n bytes were scanned, and whether a stall came next.
func (p *Pace) Passed(n int, stalled bool) {
	p.trust, p.calm = min(p.trust+n, fullTrust), min(p.calm+n, fullTrust)
	if stalled {
		p.calm, p.past = 0, p.calm
	}
}

// Ordered tells p that the parser gave an order at an offset.
func (p *Pace) Ordered(offset int) {
	if offset != p.obeyed {
		p.trust, p.obeyed = min(max(offset-p.obeyed, 0)/2, fullTrust), offset
	}
}
