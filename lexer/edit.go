package lexer

import (
	"fmt"
	"slices"
	"unsafe"
)

// A Change says which tokens an edit has changed: from index First of [Document.Tokens] on,
// Added tokens stand in place of Removed ones. Those after have only moved with their text.
type Change struct {
	First, Removed, Added int
	// Start and End enclose the new text and the added tokens. [Document.TokensIn] may yield
	// other tokens there too.
	Start, End int
}

// Edit replaces the bytes from offset start to offset end by text. It lexes again from the
// first token that has read any of those, until tokens, modes and the states of hooks are as they
// were. The error for a range that is not in the text wraps [ErrOutOfReach].
func (d *Document) Edit(start, end int, text string) (Change, error) {
	if d.lx == nil {
		return Change{}, fmt.Errorf("%w: the zero Document has no rules; call Lexer.Document", ErrNoMatch)
	}
	if start < 0 || end < start || end > d.size {
		return Change{}, fmt.Errorf("%w: %d to %d is no range of a text of %d bytes", ErrOutOfReach, start, end, d.size)
	}
	e := d.newEdit(start, end, text)
	r := e.relex()
	change := e.describe(r)
	e.apply(r)
	return change, nil
}

const (
	// firstLookahead is how much text past an edit is gathered at first. Most edits stop within
	// the next piece.
	firstLookahead = 2 * pieceBytes
	// leastRelexed is how much an edit lexes before it may stop, so that deletions do not leave
	// ever smaller pieces.
	leastRelexed = pieceBytes / 4
	// largestKeptBuffer is the largest buffer that is kept for the next edit. Without a limit, a
	// Document would hold a second copy of its text.
	largestKeptBuffer = 64 * pieceBytes
)

// An edit replaces the bytes of a Document from start to end by text. "How a Document follows
// edits", in piece.go, says where it starts to lex and where it stops.
type edit struct {
	doc        *Document
	start, end int
	text       string

	from         int // from is the number of the first piece to lex again.
	offset       int // offset is where that piece starts.
	tokensBefore int // tokensBefore counts the tokens that are shown before that piece.
}

// A replacement is the new pieces for an edit. They stand for the old ones from the edit's first
// up to, but not including, number to.
type replacement struct {
	pieces []piece
	to     int
	// offset is where the new pieces start. It differs from the edit's offset only if the edit
	// adds or removes a byte-order mark.
	offset int
}

// newEdit passes over the pieces that the edit cannot affect.
func (d *Document) newEdit(start, end int, text string) edit {
	e := edit{doc: d, start: start, end: end, text: text, offset: d.bom}
	for i := range d.pieces {
		p := &d.pieces[i]
		if e.offset+p.reach > start {
			break
		}
		e.from++
		e.offset += p.size
		e.tokensBefore += d.shownIn(p)
	}
	return e
}

// growth returns how far the edit moves the text after it.
func (e *edit) growth() int { return len(e.text) - (e.end - e.start) }

// relex lexes the edited text for as far as the edit has an effect. The scanner needs that text in
// one buffer, and how much is not known beforehand. So relex guesses, and doubles the guess until
// it is enough, which keeps the total work in proportion to the last try.
func (e *edit) relex() replacement {
	d := e.doc
	lookahead := firstLookahead
	for {
		base, gathered := e.gather(e.end + min(lookahead, d.size-e.end))
		if r, ok := e.lexBuffer(base, gathered); ok {
			return r
		}
		lookahead = 2 * len(d.buffer)
	}
}

// gather fills the buffer with the edited text of the pieces that start before offset limit, after
// the first one's margin. It returns the offset of the buffer in the text, and the number of the
// first piece that is left out.
func (e *edit) gather(limit int) (base, gathered int) {
	d := e.doc
	lead := byteOrderMark[:d.bom]
	if e.from > 0 {
		first := d.pieces[e.from].body
		lead = first.text[:first.lead]
	}
	base = e.offset - len(lead)
	buffer := append(d.buffer[:0], lead...)
	// The last piece may hold only empty tokens, and so start at the very end of the text.
	takeAll := limit == d.size
	gathered = e.from
	for gathered < len(d.pieces) && (takeAll || base+len(buffer) < limit) {
		buffer = append(buffer, d.pieces[gathered].ownText()...)
		gathered++
	}
	inserted := unsafe.Slice(unsafe.StringData(e.text), len(e.text))
	d.buffer = slices.Replace(buffer, e.start-base, e.end-base, inserted...)
	return base, gathered
}

// startScanner sets the scanner to the start of the edit's first piece, in a buffer that starts
// at offset base.
func (e *edit) startScanner(base int) *Scanner {
	d := e.doc
	s := d.scanner
	if e.from == 0 {
		s.Reset(d.buffer)
	} else {
		s.resume(d.buffer, e.offset-base, d.pieces[e.from].body.state)
	}
	return s
}

// lexBuffer lexes what [edit.gather] has gathered, until the old pieces can take over or the text
// ends. It fails if the scanner needs to see text that was left out.
func (e *edit) lexBuffer(base, gathered int) (r replacement, ok bool) {
	old := e.doc.pieces
	s := e.startScanner(base)
	c := cutter{scanner: s}
	c.openPiece()
	r = replacement{to: e.from, offset: base + s.Offset()}

	// From here on, offsets are in the buffer.
	// An old piece can take over only where its margin is past the new text too.
	earliestStop := max(e.start+len(e.text)+e.doc.lx.marginBefore(), r.offset+leastRelexed) - base
	// Old piece number r.to now starts at oldStart, if it lies after the edit.
	oldStart := e.offset + e.growth() - base

	for more := true; more; {
		more = s.Scan()
		if more {
			t := *s.current()
			c.add(t)
			if t.Start == t.End {
				continue // A piece never starts after an empty token: see [cutter.add].
			}
		}
		at := s.Offset()
		sawEndOfBuffer := s.reach(at)+margin > s.core.Input.End()
		if sawEndOfBuffer && gathered < len(old) {
			return replacement{}, false
		}
		for oldStart < at && r.to < gathered {
			oldStart += old[r.to].size
			r.to++
		}
		atOldPiece := oldStart == at && r.to < gathered
		if atOldPiece && at >= earliestStop && s.isIn(old[r.to].body.state) {
			r.pieces = c.finish()
			return r, true
		}
	}
	r.pieces = c.finish()
	r.to = gathered
	return r, true
}

// apply puts the new pieces into the document.
func (e *edit) apply(r replacement) {
	d := e.doc
	if e.from == 0 {
		d.bom = r.offset
	}
	d.pieces = slices.Replace(d.pieces, e.from, r.to, r.pieces...)
	d.size += e.growth()
	d.scanner.Reset(nil) // The scanner must not keep the buffer alive.
	if cap(d.buffer) > largestKeptBuffer {
		d.buffer = nil
	}
}

// describe compares the old pieces with the new, before they are applied. It leaves out of the
// change the tokens on each side of the edit that are as they were.
func (e *edit) describe(r replacement) Change {
	d := e.doc
	removed := d.shownSpans(d.pieces[e.from:r.to], e.offset)
	added := d.shownSpans(r.pieces, r.offset)
	c := Change{First: e.tokensBefore, Start: e.start, End: e.start + len(e.text)}
	for len(removed) > 0 && len(added) > 0 && e.sameBefore(removed[0], added[0]) {
		removed = removed[1:]
		added = added[1:]
		c.First++
	}
	for len(removed) > 0 && len(added) > 0 && e.sameAfter(removed[len(removed)-1], added[len(added)-1]) {
		removed = removed[:len(removed)-1]
		added = added[:len(added)-1]
	}
	c.Removed = len(removed)
	c.Added = len(added)
	if len(added) > 0 {
		c.Start = min(c.Start, added[0].start)
		c.End = max(c.End, added[len(added)-1].end)
	}
	return c
}

// sameBefore reports whether an old token lies before the edit, and is the same as a new one.
func (e *edit) sameBefore(was, is tokenSpan) bool { return was.end <= e.start && is == was }

// sameAfter reports whether an old token lies after the edit, and has only moved to be a new one.
func (e *edit) sameAfter(was, is tokenSpan) bool {
	return was.start >= e.end && is == was.movedBy(e.growth())
}

// shownSpans lists the tokens that the caller is to see, in pieces that start at an offset.
func (d *Document) shownSpans(pieces []piece, offset int) []tokenSpan {
	count := 0
	for i := range pieces {
		count += d.shownIn(&pieces[i])
	}
	spans := make([]tokenSpan, 0, count)
	for i := range pieces {
		p := &pieces[i]
		for n, t := range p.body.tokens {
			if d.shows(t.rule) {
				spans = append(spans, p.tokenSpan(n, offset))
			}
		}
		offset += p.size
	}
	return spans
}
