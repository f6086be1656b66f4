package walk

import (
	"strings"

	"github.com/bitlex/bitlex/internal/term"
)

// In place of the end of a match, the methods of a textWalk may return one of these.
const (
	noMatch = -1 // The part certainly has no match here.
	gaveUp  = -2 // The walk cannot tell.
)

// A textWalk is one walk that the text guides. The package comment has its invariant.
// After noMatch or gaveUp there may be stray nodes, which the caller drops if it goes on.
type textWalk struct {
	nodeList
	span  *term.Span
	text  string // This is span.Text, cut off at span.End.
	steps int    // The walk gives up once it has no steps left.
}

// match returns the end of the longest match of m at offset i, and adds its nodes.
func (w *textWalk) match(m *matcher, i int) int {
	end := noMatch
	switch m.op {
	case opSequence:
		return w.sequence(m, i)
	case opChoice:
		return w.choice(m, i)
	case opRepeat:
		return w.repeat(m, i)
	case opOpaque:
		return gaveUp
	case opChar:
		end = m.class.one(w.text, i)
	case opRun:
		end = m.class.many(w.text, i)
		w.steps -= end - i
		if end == i && m.min > 0 {
			return noMatch
		}
	case opCounted:
		end = w.counted(m, i)
	case opLiteral:
		if strings.HasPrefix(w.text[i:], m.literal) {
			end = i + len(m.literal)
		}
	case opEmpty:
		if !m.asserts || m.holds.Has(w.span.ContextAt(i, w.pattern.Bytes)) {
			end = i
		}
	}
	if end >= 0 {
		w.leaf(m.part, i, end)
	}
	return end
}

// counted returns the end of as many characters as m may take from offset i.
func (w *textWalk) counted(m *matcher, i int) int {
	count := 0
	for ; count != m.max; count++ {
		next := m.class.one(w.text, i)
		if next < 0 {
			break
		}
		i = next
	}
	w.steps -= count
	if count < m.min {
		return noMatch
	}
	return i
}

// mayExtend reports whether m, having matched up to offset end, might also have a longer match.
func (w *textWalk) mayExtend(m *matcher, end int) bool {
	return end < len(w.text) && m.extends.Has(w.text[end])
}

func (w *textWalk) sequence(m *matcher, start int) int {
	node := w.open(m.part, start)
	end, contested := w.operands(m.subs, start)
	if end < 0 {
		return end
	}
	if contested && w.mayExtend(m, end) {
		return gaveUp
	}
	w.close(node, end)
	return end
}

// operands matches each of subs in turn from offset i. It also reports whether one that is
// contested took some text, in which case there may be a longer match than this one.
func (w *textWalk) operands(subs []*matcher, i int) (end int, contested bool) {
	for k, sub := range subs {
		if sub.op == opSpliced {
			end = spliced(w.text, i, sub.literal)
		} else {
			end = w.match(sub, i)
		}
		if end < 0 {
			return failure(end, contested), false
		}
		if sub.contested && end > i {
			if sub.op == opRun || sub.op == opCounted {
				return failure(w.giveBack(sub, subs[k+1:]), contested), true
			}
			contested = true
		}
		i = end
	}
	return i, contested
}

// spliced returns the end of a literal at offset i of text, or noMatch. Most of these are a
// byte or two, for which a loop is quicker than a call.
func spliced(text string, i int, literal string) int {
	if len(text)-i < len(literal) {
		return noMatch
	}
	for k := range len(literal) {
		if text[i+k] != literal[k] {
			return noMatch
		}
	}
	return i + len(literal)
}

// failure passes an outcome on, except that noMatch proves nothing after a contested part:
// with less text for that part, the rest might have matched.
func failure(outcome int, contested bool) int {
	if outcome == noMatch && contested {
		return gaveUp
	}
	return outcome
}

// giveBack shortens the run that was just matched, a character at a time, until rest
// matches after it. It returns the end of rest.
func (w *textWalk) giveBack(run *matcher, rest []*matcher) int {
	node := len(w.nodes) - 1
	shortest, cut := w.nodes[node].Start, w.nodes[node].End
	for range run.min {
		shortest += w.pattern.FirstWidth(w.text[shortest:])
	}
	for {
		end, _ := w.operands(rest, cut)
		if end != noMatch {
			w.nodes[node].End = cut
			return end
		}
		if cut == shortest {
			return noMatch
		}
		w.steps--
		if w.steps < 0 {
			return gaveUp
		}
		w.dropFrom(node + 1)
		cut -= w.pattern.LastWidth(w.text[shortest:cut])
	}
}

func (w *textWalk) choice(m *matcher, i int) int {
	candidates := m.choices.atEnd
	if i < len(w.text) {
		candidates = m.choices.lists[m.choices.byByte[w.text[i]]].matchers
	}
	if len(candidates) == 1 {
		return w.match(candidates[0], i)
	}
	// The nodes of the best candidate so far lie from first up to bestEnd.
	first := len(w.nodes)
	best, bestEnd := noMatch, first
	for _, candidate := range candidates {
		w.steps--
		if w.steps < 0 {
			return gaveUp
		}
		end := w.match(candidate, i)
		if end == gaveUp {
			return gaveUp
		}
		if end > best {
			if best != noMatch {
				if w.pattern.Greedy {
					return gaveUp // Perl prefers the earlier one, if the rest can match after it.
				}
				w.nodes = append(w.nodes[:first], w.nodes[bestEnd:]...)
			}
			best, bestEnd = end, len(w.nodes)
		}
		w.dropFrom(bestEnd)
		if best == len(w.text) {
			break
		}
	}
	return best
}

func (w *textWalk) repeat(m *matcher, start int) int {
	body := m.subs[0]
	node := w.open(m.part, start)
	i := start
	count := 0 // A run counts as one. Only * and + have runs, and they cannot tell.
	for ; count != m.max; count++ {
		if count >= m.min && !w.mayIterate(m, i) {
			break
		}
		if w.steps < 0 {
			return gaveUp
		}
		w.steps--
		iteration := len(w.nodes)
		end := w.iteration(m, i)
		if end == gaveUp {
			return gaveUp
		}
		if count < m.min && end == noMatch {
			return failure(noMatch, body.contested && i > start)
		}
		if count >= m.min && end <= i {
			// There is no further iteration, but the groups may have to see an empty match.
			reported := end == i && count == 0 && m.reportsEmpty
			if !reported {
				w.dropFrom(iteration)
			}
			break
		}
		w.join(iteration)
		i = end
	}
	if body.contested && i > start && w.mayExtend(m, i) {
		return gaveUp
	}
	w.close(node, i)
	return i
}

// mayIterate reports whether an optional iteration of m is worth trying at offset i.
func (w *textWalk) mayIterate(m *matcher, i int) bool {
	return i < len(w.text) && m.first.Has(w.text[i]) || m.reportsEmpty
}

// iteration matches the body of m at offset i, or a whole run of it if it can.
func (w *textWalk) iteration(m *matcher, i int) int {
	if m.choices != nil && i < len(w.text) {
		candidates := &m.choices.lists[m.choices.byByte[w.text[i]]]
		if candidates.run != nil {
			end := candidates.run.many(w.text, i)
			if end > i {
				w.steps -= end - i
				w.leaf(candidates.matchers[0].part, i, end)
				return end
			}
		}
	}
	return w.match(m.subs[0], i)
}
