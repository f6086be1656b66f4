package record

import (
	"bytes"
	"errors"
	"fmt"
	"iter"
	"slices"

	"github.com/bitlex/bitlex/internal/base/convert"
	"github.com/bitlex/bitlex/internal/base/quote"
	"github.com/bitlex/bitlex/syntax"
)

// The pairs of a map are the rounds of the two fields inside its group. A value belongs to the
// last key before it.
type pairs struct {
	key, value *Field
	view       *View
}

// keyField is the index of the key among the fields of a map.
const keyField = 0

// pairsOf returns those of f, whose groups are maps.
func pairsOf(f *Field) (*pairs, error) {
	view := f.View()
	if len(view.Fields) != 2 {
		return nil, fmt.Errorf("a map needs two names inside it, of a key and then of a value, and this has %d", len(view.Fields))
	}
	p := &pairs{key: view.Fields[keyField], value: view.Fields[1], view: view}
	if len(p.key.Fields()) > 0 || slices.ContainsFunc(p.key.groups, givesNoText) {
		return nil, fmt.Errorf("the map's key %s must be a text, with no named group inside and no type but unescape", p.key.Name)
	}
	for _, g := range f.groups {
		if _, err := p.keyedAfter(g.Subs()[0], false); err != nil {
			return nil, err
		}
	}
	return p, nil
}

func givesNoText(g node) bool { return kindOf(g.Expr).Nullable() || kindOf(g.Expr) == convert.Map }

var errKeyless = errors.New("a map's value can match with no key before it in its round; if a key may be missing, let it match the empty text")

// keyedAfter reports whether a value after e would surely have a key, given whether one before e
// would. It fails if a value in e may have none, as that would go to the key of an earlier round.
func (p *pairs) keyedAfter(e *syntax.Expr, before bool) (after bool, err error) {
	switch {
	case e.NumGroups() == 0:
		return before, nil
	case e.Name() == p.key.Name:
		return true, nil
	case e.Name() == p.value.Name && !before:
		return false, errKeyless
	case e.Name() == p.value.Name:
		return true, nil
	case e.Op() == syntax.OpAlt:
		after = true
		for _, sub := range e.Subs() {
			keyed, err := p.keyedAfter(sub, before)
			if err != nil {
				return false, err
			}
			after = after && keyed
		}
		return after, nil
	case e.Op() == syntax.OpRepeat:
		startsAfresh := repeats(e) && slices.Contains(e.GroupNames(), p.key.Name)
		after, err = p.keyedAfter(e.Subs()[0], before && !startsAfresh)
		return after && (before || e.Min() > 0), err
	}
	after = before
	for _, sub := range e.Subs() {
		after, err = p.keyedAfter(sub, after)
		if err != nil {
			break
		}
	}
	return after, err
}

// pairs yields the rounds of each key and value inside round n, in order. A key comes once for
// each of its values, or with Gap if it has none.
func (m *Match) pairs(p *pairs, n int) iter.Seq2[int, int] {
	return func(yield func(key, value int) bool) {
		key, lacksValue := Gap, false
		for i, end := n+1, m.inside(n); i < end; i++ {
			switch field := p.view.fieldOf(m.rounds[i].Group); {
			case field == keyField:
				if lacksValue && !yield(key, Gap) {
					return
				}
				key, lacksValue = i, true
			case field != noField:
				if !yield(key, i) {
					return
				}
				lacksValue = false
			}
		}
		if lacksValue {
			yield(key, Gap)
		}
	}
}

// A pairing is a Writer's scratch for maps. A map's value can be a map, so keys and entries are stacks.
type pairing struct {
	keys    []byte // These are the keys as JSON, so that two which are written alike count as one.
	entries []entry
	order   []int
}

// An entry is one pair of a map.
type entry struct {
	keyStart, keyEnd int
	value            int  // This is a round, or Gap.
	next             int  // This is the next entry with the same key, or is 0.
	repeated         bool // An earlier entry has the same key.
}

func (p *pairing) key(i int) []byte { return p.keys[p.entries[i].keyStart:p.entries[i].keyEnd] }

// link chains the entries that have the same key, from one entry on. It sorts them, as a hash
// table would allocate.
func (p *pairing) link(first int) {
	p.order = p.order[:0]
	for i := first; i < len(p.entries); i++ {
		p.order = append(p.order, i)
	}
	slices.SortFunc(p.order, func(i, j int) int {
		if order := bytes.Compare(p.key(i), p.key(j)); order != 0 {
			return order
		}
		return i - j
	})
	for n := 1; n < len(p.order); n++ {
		if earlier, later := p.order[n-1], p.order[n]; bytes.Equal(p.key(earlier), p.key(later)) {
			p.entries[earlier].next = later
			p.entries[later].repeated = true
		}
	}
}

// appendMap appends a round as an object, with its keys in the order in which they first come.
func (w *Writer) appendMap(b []byte, p *pairs, round int) []byte {
	scratch := &w.pairs
	first, firstKey := len(scratch.entries), len(scratch.keys)
	w.pushEntries(p, round)
	scratch.link(first)
	b = append(b, '{')
	for i := first; i < len(scratch.entries) && w.fault == nil; i++ {
		if scratch.entries[i].repeated {
			continue
		}
		if i > first {
			b = append(b, ',')
		}
		b = append(b, scratch.key(i)...)
		b = append(b, ':')
		b = w.appendValuesOfKey(b, i)
		if w.fault != nil {
			w.fault.Field = keyPath(string(scratch.key(i))) + w.fault.Field
		}
	}
	scratch.entries = scratch.entries[:first]
	scratch.keys = scratch.keys[:firstKey]
	return append(b, '}')
}

// maxKeyInPath bounds how much of a key, which comes from the text, an error's path shows.
const maxKeyInPath = 40

// keyPath returns the part of an error's path that names a key, which has its quotes.
func keyPath(quoted string) string {
	return "[" + quote.Terminal(quote.Clip(quoted, maxKeyInPath)) + "]"
}

// pushEntries adds an entry for each pair inside a round.
func (w *Writer) pushEntries(p *pairs, round int) {
	scratch := &w.pairs
	for key, value := range w.match.pairs(p, round) {
		start := len(scratch.keys)
		scratch.keys = w.appendValue(scratch.keys, key)
		if w.fault != nil {
			return
		}
		scratch.entries = append(scratch.entries, entry{keyStart: start, keyEnd: len(scratch.keys), value: value})
	}
}

// appendValuesOfKey appends the value of entry i, or a list if its key comes again.
func (w *Writer) appendValuesOfKey(b []byte, i int) []byte {
	e := w.pairs.entries[i]
	if e.next == 0 {
		return w.appendValue(b, e.value)
	}
	b = append(b, '[')
	b = w.appendValue(b, e.value)
	for e.next != 0 && w.fault == nil {
		e = w.pairs.entries[e.next]
		b = append(b, ',')
		b = w.appendValue(b, e.value)
	}
	return append(b, ']')
}
