package direct

import (
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"
)

// A run is the bytes on which a state stays where it is. A loop over single bytes costs one wrong
// guess of the processor's where it ends. A test of eight bytes at once mostly costs none, but takes
// longer. So that is used for large sets, such as those of names and strings, and not for digits or blanks.
const (
	minWordSet    = 26
	maxWordRanges = 6
)

// run writes the statements that pass the members of a set. They may need a label for their end.
func (w *writer) run(set byteSet, end string) {
	if set.size() == 0 {
		return
	}
	if stops, ok := set.wordStops(); ok {
		w.Line(`for ; i+8 <= len(text); i += 8 { // %s
			word := core.EightBytes(text[i : i+8])
			if stops := (%s) & core.HighBits; stops != 0 {
				i += core.FirstMarked(stops)
				%s
			}
		}`, set, stops, w.jump(end))
	}
	w.Line("for %s && %s {\ni++\n}", inText, w.nextIsIn(set))
	if w.used[end] {
		w.Line("%s:", end)
	}
}

// nextIsIn returns the condition that the byte at index i is a member of a set.
func (w *writer) nextIsIn(set byteSet) string {
	ranges := set.ranges()
	if len(ranges) == 1 {
		return set.condition("text[i]")
	}
	if set.size() == 2 {
		return "(" + set.condition("text[i]") + ")"
	}
	name, declared := w.tables[set]
	if !declared {
		var bounds []byte
		for _, r := range ranges {
			bounds = append(bounds, byte(r.first), byte(r.last))
		}
		name = fmt.Sprint("inSet", len(w.tables)+1)
		w.tables[set] = name
		w.declarations.Line("\nvar %s = bytesIn(%+q) // %s", name, bounds, set)
	}
	return name + "[text[i]]"
}

// wordStops returns a Go expression that marks the first byte of a word that is no member, and none
// before it, if there is a short one and it would pay.
func (set byteSet) wordStops() (_ string, ok bool) {
	high := set[utf8.RuneSelf:]
	takesHigh := high[0]
	if set.size() < minWordSet || slices.Contains(high, !takesHigh) {
		return "", false
	}
	// Of the set and its complement, one lies within ASCII.
	terms, format := memberTerms(set), "^(%s) | word"
	if takesHigh {
		terms, format = stopTerms(set.complement()), "(%s) &^ word"
	}
	return fmt.Sprintf(format, strings.Join(terms, " | ")), len(terms) > 0 && len(terms) <= maxWordRanges
}

// memberTerms returns tests that together mark just the members of a set.
func memberTerms(set byteSet) []string {
	const caseBit = 'a' - 'A'
	ranges := set.ranges()
	isUpper := func(r byteRange) bool { return 'A' <= r.first && r.last <= 'Z' }
	var terms []string
	for _, r := range ranges {
		upper := byteRange{first: r.first - caseBit, last: r.last - caseBit}
		lower := byteRange{first: r.first + caseBit, last: r.last + caseBit}
		switch {
		case isUpper(r) && slices.Contains(ranges, lower):
			// One test serves both cases.
		case isUpper(upper) && slices.Contains(ranges, upper):
			terms = append(terms, r.within("inLowerCase(word)"))
		default:
			terms = append(terms, r.within("word"))
		}
	}
	return terms
}

// stopTerms returns tests that together mark the first member of a set, and none before it.
func stopTerms(set byteSet) []string {
	var terms []string
	for _, r := range set.ranges() {
		switch {
		case r.first == r.last:
			terms = append(terms, fmt.Sprintf("firstEqual(word, %s)", literal(r.first)))
		case r.first == 0:
			terms = append(terms, fmt.Sprintf("firstBelow(word, %s)", literal(r.last+1)))
		default:
			terms = append(terms, r.within("word"))
		}
	}
	return terms
}

func (r byteRange) within(word string) string {
	return fmt.Sprintf("within(%s, %s, %s)", word, literal(r.first), literal(r.last))
}
