package direct

import (
	"fmt"
	"maps"
	"slices"
	"strconv"

	"github.com/bitlex/bitlex/internal/scan/core"
	"github.com/bitlex/bitlex/internal/tools/gen/emit"
)

// Keywords make up most of the states of a lexer, and make it guess at each letter of a name. So a rule
// is left out of the automaton if it wins on a few words only, and a rule for names matches each of
// those too. The longest match is then as long as before. When the rule for names wins, its text is
// looked up.

// A keyword is a text, and the rule that wins on it.
type keyword struct {
	text string
	rule int
}

// maxKeywordBytes lets a set of lengths fit in 32 bits.
const maxKeywordBytes = 31

// withoutKeywords returns the automaton of a mode less its rules for keywords, which it notes.
func (w *writer) withoutKeywords(mode Mode) (*Automaton, error) {
	if w.lx.FirstMatch {
		return mode.Automaton, nil // A keyword then also wins on the start of a longer name.
	}
	words := w.wordsByRule(mode.Automaton)
	for len(words) > 0 {
		others := slices.DeleteFunc(slices.Clone(mode.Rules), func(rule int) bool { return words[rule] != nil })
		a, err := w.lx.Build(others)
		if err != nil {
			return nil, err
		}
		candidates := len(words)
		maps.DeleteFunc(words, func(_ int, texts []string) bool {
			return slices.ContainsFunc(texts, func(text string) bool { return w.nameRule(a, text) == core.NoRule })
		})
		if len(words) < candidates {
			continue // Some rules must come back.
		}
		for _, rule := range slices.Sorted(maps.Keys(words)) {
			for _, text := range words[rule] {
				name := w.nameRule(a, text)
				w.keywords[name] = append(w.keywords[name], keyword{text: text, rule: rule})
			}
		}
		return a, nil
	}
	return mode.Automaton, nil
}

// nameRule returns the rule that wins on a text in a state with a run, or [core.NoRule].
func (w *writer) nameRule(a *Automaton, text string) int {
	state := a.Starts[0]
	for i := 0; i < len(text) && state != Dead; i++ {
		state = a.States[state].Next[w.lx.Alphabet.ByteClass[text[i]]]
	}
	if state == Dead || !isUniform(a.Starts) || !slices.Contains(a.States[state].Next, state) {
		return core.NoRule
	}
	rule := a.sureRule(state)
	if rule == core.NoRule || w.lx.Rules[rule].needsGeneralWay() {
		return core.NoRule
	}
	return rule
}

// A way is an edge on one byte, seen from the state that it leads to.
type way struct {
	from int
	b    byte
}

// many stands for a count of texts that is too large, or for texts that cannot be keywords.
const many = 1 << 20

// wordsByRule returns, sorted, the texts on which each rule wins, if they are fit to be keywords.
// They are not if there are more of them than the pattern has bytes, as when it ignores case.
func (w *writer) wordsByRule(a *Automaton) map[int][]string {
	if !isUniform(a.Starts) || a.Starts[0] == Dead {
		return nil
	}
	counts, waysIn := w.countTexts(a)
	totals := map[int]int{}
	for state, s := range a.States {
		if a.sureRule(state) == core.NoRule {
			counts[state] = many
		}
		for _, c := range casesOf(s.Accepts, core.NoRule) {
			totals[c.value] = min(totals[c.value]+counts[state], many)
		}
	}
	words := map[int][]string{}
	for state := range a.States {
		if rule := a.sureRule(state); rule != core.NoRule && totals[rule] < min(len(w.lx.Rules[rule].Pattern), many) {
			words[rule] = appendTexts(words[rule], waysIn, state, "")
		}
	}
	for _, texts := range words {
		slices.Sort(texts)
	}
	return words
}

// countTexts returns how many texts lead to each state, and the ways into those that have few.
func (w *writer) countTexts(a *Automaton) (counts []int, waysIn [][]way) {
	ab := w.lx.Alphabet
	counts = slices.Repeat([]int{many}, len(a.States))
	waysIn = make([][]way, len(a.States))
	lengths := make([]int, len(a.States))
	order := a.acyclicOrder(func(int) bool { return true })
	for _, state := range order {
		counts[state] = 0
	}
	counts[a.Starts[0]] = max(counts[a.Starts[0]], 1)
	for _, state := range order {
		if lengths[state] > maxKeywordBytes {
			counts[state] = many
		}
		s := &a.States[state]
		for _, class := range ab.Wide {
			if next := s.Next[class]; next != Dead {
				counts[next] = many
			}
		}
		for b, class := range ab.ByteClass[:ab.narrowBytes()] {
			next := s.Next[class]
			if next == Dead {
				continue
			}
			counts[next] = min(counts[next]+counts[state], many)
			lengths[next] = max(lengths[next], lengths[state]+1)
			if counts[next] < many {
				waysIn[next] = append(waysIn[next], way{from: state, b: byte(b)})
			}
		}
	}
	return counts, waysIn
}

// appendTexts appends each text that leads to a state, with a suffix after it.
func appendTexts(texts []string, waysIn [][]way, state int, suffix string) []string {
	if len(waysIn[state]) == 0 {
		return append(texts, suffix)
	}
	for _, in := range waysIn[state] {
		texts = appendTexts(texts, waysIn, in.from, string([]byte{in.b})+suffix)
	}
	return texts
}

// lookUp writes the statements for a match of a rule for names. Few names have the length of a
// keyword that starts as they do, and also of one that ends as they do. So few are compared.
func (w *writer) lookUp(rule int) {
	keywords := w.keywords[rule]
	firsts := w.lengthTable(fmt.Sprint("lengthsByFirst", rule), "start", keywords, func(text string) byte { return text[0] })
	lasts := w.lengthTable(fmt.Sprint("lengthsByLast", rule), "end", keywords, func(text string) byte { return text[len(text)-1] })
	w.Line("%s = %d // %s", w.variable("rule"), rule, w.lx.Rules[rule].Name)
	w.Line("if (%s[text[start]]&%s[text[i-1]])>>uint(i-start)&1 != 0 {", firsts, lasts)
	w.Line("rule = %s(text[start:i])\n}", w.keywordFunction(rule))
	isSpecial := func(k keyword) bool { return !w.lx.Rules[k.rule].isOrdinary() }
	if slices.ContainsFunc(keywords, isSpecial) || !w.lx.Rules[rule].isOrdinary() {
		w.Line("%s", w.jump("matched"))
	} else {
		w.Line("%s", w.jump("found"))
	}
}

// lengthTable declares a table of the lengths of keywords by one of their bytes, and returns its name.
func (w *writer) lengthTable(name, verb string, keywords []keyword, key func(text string) byte) string {
	lengths := map[byte]uint32{}
	for _, k := range keywords {
		lengths[key(k.text)] |= 1 << len(k.text)
	}
	var entries []string
	for _, b := range slices.Sorted(maps.Keys(lengths)) {
		entries = append(entries, fmt.Sprintf("%s: %#x", literal(int(b)), lengths[b]))
	}
	w.declarations.Line("\n// %s has a bit for each length of the keywords that %s with a byte.", name, verb)
	w.declarations.Line("var %s = %s", name, emit.List("[256]uint32", entries))
	return name
}

// keywordFunction declares the function that tells keywords from the names of a rule, and returns its name.
func (w *writer) keywordFunction(rule int) string {
	name := fmt.Sprint("keywordOrRule", rule)
	texts := map[int][]string{}
	for _, k := range w.keywords[rule] {
		texts[k.rule] = append(texts[k.rule], strconv.QuoteToASCII(k.text))
	}
	d := &w.declarations
	d.Line("\n// %s returns the rule that wins on a text of %s.", name, w.lx.Rules[rule].Name)
	d.Line("func %s[T core.Text](text T) int {\nswitch string(text) {", name)
	for _, winner := range slices.Sorted(maps.Keys(texts)) {
		d.Line("case %s:\nreturn %d // %s", emit.Wrapped(texts[winner]), winner, w.lx.Rules[winner].Name)
	}
	d.Line("}\nreturn %d\n}", rule)
	return name
}
