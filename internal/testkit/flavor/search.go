package flavor

import (
	"errors"
	"slices"
	"strings"
)

// MaxSteps is the budget of a search. Backtracking can take exponential time, and each step may
// keep some 700 bytes of stack.
const MaxSteps = 200_000

// ErrSteps says that a search ran out of steps.
var ErrSteps = errors.New("the search needs too many steps")

// Search returns the byte offsets of the leftmost match and of each group, with -1 twice for an
// unset one. It returns nil if there is no match.
func (p *Pattern) Search(text string) ([]int, error) { return p.search(text, p.flavor.rules) }

func (p *Pattern) search(text string, by rules) ([]int, error) {
	s := searcher{rules: by, text: []rune(text), visited: map[visit]bool{}, copies: map[point]int{}}
	unset := slices.Repeat([]span{{-1, -1}}, p.groups+1)
	for start := 0; start <= len(s.text); start++ {
		found, ok := s.firstWay(p.root, scope{}, way{start, unset})
		if s.steps > MaxSteps {
			return nil, ErrSteps
		}
		if ok {
			return byteOffsets(text, found.groups), nil
		}
	}
	return nil, nil
}

func byteOffsets(text string, groups []span) (index []int) {
	var offsets []int
	for offset := range text {
		offsets = append(offsets, offset)
	}
	offsets = append(offsets, len(text))
	for _, g := range groups {
		if g.start < 0 {
			index = append(index, -1, -1)
		} else {
			index = append(index, offsets[g.start], offsets[g.end])
		}
	}
	return index
}

type searcher struct {
	rules
	text  []rune
	steps int

	// These serve the rule revisitFails.
	visited map[visit]bool
	copies  map[point]int // copies numbers the copies of the bodies of repeats, from 1.
}

// A way is what a match has done so far. Its groups are shared, and so are copied to be changed.
type way struct {
	at     int
	groups []span
}

// A scope is what a node inherits from those around it.
type scope struct {
	backward bool
	copy     int // Go writes a count out, as in xxx? for x{2,3}. This says which copy the node is in.
}

// A point is a part of the pattern once its counts are written out.
type point struct {
	*node
	copy, round int
}

// A visit is a point at a place in the text.
type visit struct {
	point
	at int
}

// A sequel is offered a way, and reports whether the rest of the pattern matches after it.
type sequel func(way) bool

// firstWay returns the best way through n.
func (s *searcher) firstWay(n *node, in scope, w way) (first way, ok bool) {
	ok = s.try(n, in, w, func(end way) bool {
		first = end
		return true
	})
	return first, ok
}

// try offers the ways through n, best first, until one is taken.
func (s *searcher) try(n *node, in scope, w way, then sequel) bool {
	s.steps++
	if s.steps > MaxSteps {
		return false
	}
	switch n.op {
	case opClass:
		chars, end, ok := s.take(1, in, w)
		return ok && n.set.Contains(chars[0]) && then(end)
	case opAnchor:
		return n.holds(s.text, w.at) && then(w)
	case opSeq:
		return s.trySequence(n.subs, in, w, then)
	case opAlt:
		if len(n.subs) > 1 && s.revisits(point{n, in.copy, 0}, w) {
			return false
		}
		return slices.ContainsFunc(n.subs, func(sub *node) bool { return s.try(sub, in, w, then) })
	case opRepeat:
		return s.tryRounds(n, 0, in, w, then)
	case opGroup:
		return s.try(n.subs[0], in, w, func(end way) bool {
			end.groups = s.cloned(end.groups)
			end.groups[n.group] = span{min(w.at, end.at), max(w.at, end.at)}
			return then(end)
		})
	case opAtomic:
		end, ok := s.firstWay(n.subs[0], in, w)
		return ok && then(end)
	case opLook:
		end, ok := s.look(n, w)
		if n.negated {
			return !ok && then(w)
		}
		return ok && then(way{w.at, end.groups})
	}
	return s.tryReference(n, in, w, then)
}

// cloned returns a copy of groups. A large one costs steps, which bounds a search's memory.
func (s *searcher) cloned(groups []span) []span {
	const groupsPerStep = 8
	s.steps += len(groups) / groupsPerStep
	return slices.Clone(groups)
}

// take returns the next characters in the direction of the scope, and the way past them.
func (s *searcher) take(count int, in scope, w way) (chars []rune, end way, ok bool) {
	from := w.at
	if in.backward {
		w.at -= count
		from = w.at
	} else {
		w.at += count
	}
	if w.at < 0 || w.at > len(s.text) {
		return nil, w, false
	}
	return s.text[from : from+count], w, true
}

func (s *searcher) trySequence(parts []*node, in scope, w way, then sequel) bool {
	if len(parts) == 0 {
		return then(w)
	}
	next, rest := parts[0], parts[1:]
	if in.backward {
		next, rest = parts[len(parts)-1], parts[:len(parts)-1]
	}
	return s.try(next, in, w, func(w way) bool { return s.trySequence(rest, in, w, then) })
}

// tryRounds is try for a repeat that has done some rounds.
func (s *searcher) tryRounds(n *node, done int, in scope, w way, then sequel) bool {
	switch {
	case done == n.max:
		return then(w)
	case done < n.min:
		return s.tryRound(n, done, in, w, then)
	case s.revisits(n.choiceAfter(done, in), w):
		return false
	case n.lazy:
		return then(w) || s.tryRound(n, done, in, w, then)
	}
	return s.tryRound(n, done, in, w, then) || then(w)
}

// tryRound tries one more round, and what may follow it.
func (s *searcher) tryRound(n *node, done int, in scope, w way, then sequel) bool {
	if s.resetsGroups && n.inner.start < n.inner.end {
		w.groups = s.cloned(w.groups)
		for group := n.inner.start; group < n.inner.end; group++ {
			w.groups[group] = span{-1, -1}
		}
	}
	return s.try(n.subs[0], s.scopeOfRound(n, done, in), w, func(end way) bool {
		isEmpty := end.at == w.at
		switch {
		case isEmpty && s.emptyRounds == emptyFails && done >= n.min:
			return false
		case isEmpty && s.emptyRounds == emptyEndsLoop && n.loopsAfter(done):
			return then(end)
		}
		return s.tryRounds(n, done+1, in, end, then)
	})
}

// loopsAfter reports whether the next round of a repeat is in its loop. PCRE and Go write x{3,} as xxx+.
func (n *node) loopsAfter(done int) bool { return n.max == unbounded && done+1 >= n.min }

// theLoop stands for every round of a loop, as those share one copy of the body.
const theLoop = -1

// choiceAfter returns the point at which a repeat chooses whether to go on. A loop has one such
// point, but Go writes x* as (?:x+)? if x can be empty, which gives the first round its own.
func (n *node) choiceAfter(done int, in scope) point {
	if n.max == unbounded && (done > 0 || n.subs[0].least > 0) {
		return point{n, in.copy, theLoop}
	}
	return point{n, in.copy, done}
}

// scopeOfRound returns the scope of the next round of a repeat.
func (s *searcher) scopeOfRound(n *node, done int, in scope) scope {
	if s.emptyRounds != revisitFails {
		return in
	}
	body := point{n, in.copy, done}
	if n.loopsAfter(done) {
		body.round = theLoop
	}
	if s.copies[body] == 0 {
		s.copies[body] = len(s.copies) + 1
	}
	in.copy = s.copies[body]
	return in
}

// revisits notes that a way has come to a choice, and reports whether it fails for having been there.
func (s *searcher) revisits(choice point, w way) bool {
	if s.emptyRounds != revisitFails {
		return false
	}
	before := s.visited[visit{choice, w.at}]
	s.visited[visit{choice, w.at}] = true
	return before
}

// look returns the first way through the body of a look.
func (s *searcher) look(n *node, w way) (end way, ok bool) {
	if !n.behind || s.behindIsBackward {
		return s.firstWay(n.subs[0], scope{backward: n.behind}, w)
	}
	// Each alternative has a fixed width, and so one place to start from.
	for _, branch := range n.subs[0].subs {
		start := w.at - branch.least
		if start < 0 {
			continue
		}
		end, ok = s.firstWay(branch, scope{}, way{start, w.groups})
		if ok {
			break
		}
	}
	return end, ok
}

func (s *searcher) tryReference(n *node, in scope, w way, then sequel) bool {
	group := w.groups[n.group]
	if group.start < 0 {
		return s.unsetIsEmpty && then(w)
	}
	want := s.text[group.start:group.end]
	got, end, ok := s.take(len(want), in, w)
	s.steps += len(got)
	same := slices.Equal(got, want) || n.fold && strings.EqualFold(string(got), string(want))
	return ok && same && then(end)
}
