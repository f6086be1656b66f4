package main

import (
	"github.com/dlclark/regexp2/v2"

	"github.com/bitlex/bitlex/lexer"
)

// piecesRow measures a scanner whose rule is a pattern that cuts text for a language model.
func (b *bench) piecesRow() row {
	cutters, err := readCutters()
	variants := func() (all []variant) {
		for _, c := range cutters {
			all = append(all, variant{c.name + " in " + c.source, func() (float64, []contestant) { return b.pieces(c) }})
		}
		return all
	}
	return row{name: looksPrefix + "a scanner of text for language models", unit: mbPerSecond, floor: 6, goal: "20x", variants: variants, absent: err}
}

// cutterRules pastes a pattern into a rule file. The second rule passes over what the pattern does
// not match, as a search would.
func cutterRules(pattern string) *lexer.Lexer {
	return lexer.MustCompile("option first-match\nPIECE = (?u)" + pattern + "\nGAP skip = (?s).")
}

// pieces has each engine find the bounds of all the pieces of a text.
func (b *bench) pieces(c lookSearch) (float64, []contestant) {
	text := b.megabyteOf(c.source)
	theirs := must(regexp2.Compile(c.pattern, regexp2.None))
	searching := inProcess(regexp2Peer, func() (a answer) {
		for _, match := range must(theirs.FindAllStringIndex(text, -1)) {
			a.add(match[0], match[1], 0)
		}
		return a
	})
	return mbOf(text), []contestant{scanning(us, cutterRules(c.pattern), text), searching}
}
