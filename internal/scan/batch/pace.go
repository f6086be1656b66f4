package batch

// A Pace says how far to read ahead. What lies past a stall is prepared in vain, and what lies past
// a parser's next interruption is even read in vain. So it expects of both what it has lately seen.
type Pace struct {
	// LastInterrupt is where a parser has last steered the scanner, or [NeverInterrupted].
	LastInterrupt int
	lastStall     int
	// calmBytes is the distance between the last two stalls.
	calmBytes  int
	lastBackUp int
	// backUpBytes is a moving average of the distance between the tokens that back up.
	backUpBytes int
}

const (
	// SingleBytes is how far past an interruption tokens are found one at a time. A batch is quicker
	// by half, so it pays only if it may be some tens of tokens long.
	SingleBytes = 256
	// firstTrust is how far a scanner reads ahead at the start of its input.
	firstTrust = 1 << 10
	// calmGrowth is how many times as far as it has come a scanner reads ahead, if nothing has steered it.
	calmGrowth = 16
	// NeverInterrupted is far enough before any input for a batch to pay.
	NeverInterrupted = -SingleBytes
	// usualTokenBytes turns a number of bytes into one of tokens.
	usualTokenBytes = 8
	// unknownCalm stands for the distance between stalls, until there has been one.
	unknownCalm = 1 << 20
	// backUpsPerStall is about how many tokens may back up in lanes for the cost of one that stalls them.
	backUpsPerStall = 16
	// backUpsAveraged is about how many of the latest distances count in their average.
	backUpsAveraged = 8
)

// Reset forgets the last input.
func (p *Pace) Reset() { *p = Pace{calmBytes: unknownCalm} }

// trust returns how many bytes may be read ahead from an offset. No more than half of what has been
// scanned since the last interruption can then be wasted at the next.
func (p *Pace) trust(offset int) int {
	if p.LastInterrupt == NeverInterrupted {
		return firstTrust + calmGrowth*min(offset, unknownCalm)
	}
	return max(offset-p.LastInterrupt, 0) / 2
}

// Tokens returns how many tokens to find from an offset on, of the most that fit.
func (p *Pace) Tokens(offset, most int) int { return min(1+p.trust(offset)/usualTokenBytes, most) }

// Bytes returns how much text from an offset on will probably be scanned with neither a stall nor
// an interruption.
func (p *Pace) Bytes(offset int) int {
	withoutStall := max(offset-p.lastStall, p.calmBytes)
	withFewBackUps := unknownCalm
	if p.lastBackUp > 0 {
		withFewBackUps = max(offset-p.lastBackUp, backUpsPerStall*p.backUpBytes)
	}
	return min(p.trust(offset), withoutStall, withFewBackUps)
}

// Stalled tells p that the token at an offset has stalled a batch.
func (p *Pace) Stalled(offset int) {
	p.calmBytes = offset - p.lastStall
	p.lastStall = offset
}

// BackedUp tells p that a batch has gone back from an offset to the end of a token.
func (p *Pace) BackedUp(offset int) {
	distance := min(max(offset-p.lastBackUp, 0), unknownCalm)
	p.backUpBytes += (distance - p.backUpBytes) / backUpsAveraged
	p.lastBackUp = offset
}
