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

// run writes the statements that pass the members of a set.
func (w *writer) run(set byteSet) {
	ranges := set.ranges()
	if len(ranges) == 0 {
		return
	}
	if stops, ok := set.wordStops(); ok {
		w.Line("i = %s(text, i) // %s", w.skipFunction(set, stops), set)
		return
	}
	w.Line("for %s && %s {\ni++\n}", inText, w.nextIsIn(set))
}

// nextIsIn returns the condition that the byte at index i is a member of a set.
func (w *writer) nextIsIn(set byteSet) string {
	ranges := set.ranges()
	if len(ranges) == 1 {
		return set.condition("text[i]")
	}
	name, declared := w.tables[set]
	if !declared {
		var bounds []byte
		for _, r := range ranges {
			bounds = append(bounds, byte(r.first), byte(r.last))
		}
		name = fmt.Sprint("inRun", len(w.tables)+1)
		w.tables[set] = name
		w.declarations.Line("\nvar %s = bytesIn(%+q) // %s", name, bounds, set)
	}
	return name + "[text[i]]"
}

// wordStops returns a Go expression that has the high bit of each byte of a word that is no member,
// if there is a short one and it would pay.
func (set byteSet) wordStops() (_ string, ok bool) {
	high := set[utf8.RuneSelf:]
	takesHigh := high[0]
	if set.size() < minWordSet || slices.Contains(high, !takesHigh) {
		return "", false
	}
	// Of the set and its complement, one lies within ASCII.
	ascii := set
	if takesHigh {
		ascii = set.complement()
	}
	var terms []string
	for _, r := range ascii.ranges() {
		terms = append(terms, fmt.Sprintf("within(word, %s, %s)", literal(r.first), literal(r.last)))
	}
	if len(terms) == 0 || len(terms) > maxWordRanges {
		return "", false
	}
	if takesHigh {
		return "(" + strings.Join(terms, " | ") + ") &^ word", true
	}
	return "^(" + strings.Join(terms, " | ") + ") | word", true
}

// skipFunction returns the name of a function that passes a run eight bytes at a time.
func (w *writer) skipFunction(set byteSet, stops string) string {
	if name, declared := w.runs[set]; declared {
		return name
	}
	name := fmt.Sprint("skipRun", len(w.runs)+1)
	w.runs[set] = name
	isMember := w.nextIsIn(set)
	w.declarations.Line(`
		// %s returns the end of the run of %s from index i of a text.
		func %[1]s[T core.Text](text T, i int) int {
			for ; i+8 <= len(text); i += 8 {
				word := core.EightBytes(text[i : i+8])
				if stops := (%[3]s) & core.HighBits; stops != 0 {
					return i + core.FirstMarked(stops)
				}
			}
			for %s && %s {
				i++
			}
			return i
		}`, name, set, stops, inText, isMember)
	return name
}
