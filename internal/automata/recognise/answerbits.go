package recognise

import "maps"

// answerBits keeps two bits for some places: whether a look's answer is known there, and what it is.
// It has pages, so that it takes room only near the places that were asked.
type answerBits struct {
	pages map[int]*answerPage
	// Most places lie in the same page as the one before.
	last       *answerPage
	lastNumber int
}

const pageWords = 8

const pagePlaces = pageWords * wordBits

type answerPage [pageWords]struct{ known, matches uint64 }

// page returns the page of a place, or nil.
func (b *answerBits) page(place int) *answerPage {
	if n := place / pagePlaces; b.last == nil || n != b.lastNumber {
		b.last, b.lastNumber = b.pages[n], n
	}
	return b.last
}

func (b *answerBits) get(place int) (matches, known bool) {
	page := b.page(place)
	if page == nil {
		return false, false
	}
	word, bit := page[place%pagePlaces/wordBits], uint64(1)<<(place%wordBits)
	return word.matches&bit != 0, word.known&bit != 0
}

func (b *answerBits) set(place int, matches bool) {
	if b.page(place) == nil {
		if b.pages == nil {
			b.pages = map[int]*answerPage{}
		}
		b.last = new(answerPage)
		b.pages[b.lastNumber] = b.last
	}
	word, bit := &b.last[place%pagePlaces/wordBits], uint64(1)<<(place%wordBits)
	word.known |= bit
	if matches {
		word.matches |= bit
	}
}

// forgetBefore drops the pages that end before a place.
func (b *answerBits) forgetBefore(place int) {
	maps.DeleteFunc(b.pages, func(n int, _ *answerPage) bool { return n < place/pagePlaces })
	b.last = nil
}
