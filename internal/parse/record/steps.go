package record

import (
	"maps"
	"slices"

	"github.com/bitlex/bitlex/internal/model/tree"
)

// The lists of a record are kept in step by gaps, which are elements that stand for no text. Two
// rules add them, and docs/records.md has examples of each.
//
// A place is an optional part that, when it matches, gives a list a fixed number of elements. When
// it is passed by, it gives that many gaps. An alternation is a place too, if its alternatives
// either give that number or have no lists at all. But a part that is all of a record, or all of a
// round of a repeat, is no place: nothing around it marks a position.
//
// A team is some lists that can share a round of a repeat. Before each such round, after the repeat,
// and at the end of the record, the team is levelled: gaps make each list as long as the longest.
//
// This file works out where in a pattern those things happen. A [Match] does them on a tree, and
// the generator writes them as code.

// A Step says what a match of a part does to the lists of a record. It names a list by the index
// of its field, and a team by its lists.
type Step struct {
	LevelBefore [][]int // These teams are levelled before the match, and before the groups around it open.
	Gaps        []int   // Each of these lists then gains a gap.
	IfSkipped   []int   // Each of these gains a gap if the part, which is optional, is passed by.
	LevelAfter  [][]int // These teams are levelled after the match.
}

// A tally says how many elements a match of a part gives to each list.
type tally struct {
	// terms has, for each list, a term for each element: always, or else the ID of the nearest
	// part that decides how often there is one. Lists with equal terms are equally long.
	terms map[int][]int32
	// sharing divides the lists into sets that can have elements in one match.
	sharing [][]int
}

const always = -1

// dependOn notes that a part decides how often the certain elements of a list come.
func (t tally) dependOn(list int, p *tree.Part) {
	for i, term := range t.terms[list] {
		if term == always {
			t.terms[list][i] = p.ID
		}
	}
}

// fixed returns how many elements each match gives to a list, or 0 if that varies.
func (t tally) fixed(list int) int {
	if slices.ContainsFunc(t.terms[list], func(term int32) bool { return term != always }) {
		return 0
	}
	return len(t.terms[list])
}

func (t tally) lists() []int { return slices.Sorted(maps.Keys(t.terms)) }

// uneven returns those of some teams whose lists can differ in length.
func (t tally) uneven(teams [][]int) [][]int {
	return slices.DeleteFunc(slices.Clone(teams), func(team []int) bool {
		first := slices.Sorted(slices.Values(t.terms[team[0]]))
		return !slices.ContainsFunc(team[1:], func(list int) bool {
			return !slices.Equal(first, slices.Sorted(slices.Values(t.terms[list])))
		})
	})
}

// A place gives gaps to a list.
type place struct {
	part     *tree.Part   // This is an optional part or an alternation.
	without  []*tree.Part // These are the alternatives that have no lists.
	gaps     int
	repeated bool // It lies in a repeat.
}

// A round is the body of a repeat, with the teams of its lists.
type round struct {
	body  *tree.Part
	teams [][]int
}

// A surveyor finds the places and the rounds in the body of one group of a [View].
type surveyor struct {
	view   *View
	places map[int][]place // These are by list.
	rounds []round
}

// A position says where a part lies.
type position struct {
	whole    bool // It is all of the record, or all of a round.
	repeated bool
}

// addSteps adds to v the steps of a record whose pattern is body.
func (v *View) addSteps(body *tree.Part) {
	s := surveyor{view: v, places: map[int][]place{}}
	total := s.survey(body, position{whole: true})
	var teams [][]int
	for _, r := range s.rounds {
		teams = append(teams, r.teams...)
		if uneven := total.uneven(r.teams); len(uneven) > 0 {
			v.stepOf(r.body).LevelBefore = uneven
			v.stepOf(r.body.Parent).LevelAfter = uneven
		}
	}
	teams = joinOverlapping(teams)
	if uneven := total.uneven(teams); len(uneven) > 0 {
		v.stepOf(body).LevelAfter = uneven
	}
	inTeam := map[int]bool{}
	for _, list := range slices.Concat(teams...) {
		inTeam[list] = true
	}
	for _, list := range total.lists() {
		if inTeam[list] || s.gapsMatter(list, body) {
			for _, p := range s.places[list] {
				v.addGaps(list, p)
			}
		}
	}
}

// gapsMatter reports whether a list that is in no team needs its gaps. It does not if its one
// place comes last, as in (?P<n>\d+)(?:-(?P<n>\d+))?, since its length then tells all.
func (s *surveyor) gapsMatter(list int, body *tree.Part) bool {
	places := s.places[list]
	if len(places) != 1 || places[0].repeated {
		return true
	}
	return slices.ContainsFunc(s.view.Fields[list].groups, func(g node) bool {
		return groupAfter(places[0].part) <= g.number && g.number < groupAfter(body)
	})
}

func groupAfter(p *tree.Part) int { return p.FirstGroup + p.Expr.NumGroups() }

func (v *View) addGaps(list int, p place) {
	gaps := slices.Repeat([]int{list}, p.gaps)
	if p.part.Kind == tree.Repeat {
		step := v.stepOf(p.part)
		step.IfSkipped = append(step.IfSkipped, gaps...)
	}
	for _, alternative := range p.without {
		step := v.stepOf(alternative)
		step.Gaps = append(step.Gaps, gaps...)
	}
}

// stepOf returns the step of a part, which it adds if there is none.
func (v *View) stepOf(p *tree.Part) *Step {
	p = p.InsideGroups()
	if v.Steps[p.ID] == nil {
		v.Steps[p.ID] = new(Step)
	}
	return v.Steps[p.ID]
}

func (s *surveyor) survey(p *tree.Part, at position) tally {
	if !p.HasGroups {
		return tally{}
	}
	switch p.Kind {
	case tree.Group:
		return s.group(p, at)
	case tree.Seq:
		var operands []tally
		for _, sub := range p.Subs {
			operands = append(operands, s.survey(sub, position{repeated: at.repeated}))
		}
		return together(operands...)
	case tree.Alt:
		return s.alternation(p, at)
	case tree.Repeat:
		return s.repeat(p, at)
	}
	return tally{}
}

func (s *surveyor) group(p *tree.Part, at position) tally {
	var own, inside tally
	list := s.view.fieldOf(p.Number)
	if list != noField && s.view.Fields[list].Many {
		own = tally{terms: map[int][]int32{list: {always}}, sharing: [][]int{{list}}}
	}
	if list == noField || s.view.deep || kindOf(p.Expr).IsLeaf() {
		inside = s.survey(p.Subs[0], at)
	}
	return together(own, inside)
}

// together returns the tally of some parts that all match.
func together(parts ...tally) tally {
	parts = slices.DeleteFunc(parts, func(t tally) bool { return len(t.terms) == 0 })
	if len(parts) == 0 {
		return tally{}
	}
	all := parts[0]
	for _, t := range parts[1:] {
		for list, terms := range t.terms {
			all.terms[list] = append(all.terms[list], terms...)
		}
	}
	if len(parts) > 1 {
		all.sharing = [][]int{all.lists()}
	}
	return all
}

func (s *surveyor) repeat(p *tree.Part, at position) tally {
	body := p.Subs[0]
	several := repeats(p.Expr)
	t := s.survey(body, position{whole: at.whole || several, repeated: at.repeated || several})
	if p.Expr.Min() == 1 && p.Expr.Max() == 1 {
		return t
	}
	if several {
		teams := slices.DeleteFunc(slices.Clone(t.sharing), func(lists []int) bool { return len(lists) < 2 })
		s.rounds = append(s.rounds, round{body, teams})
	}
	for list := range t.terms {
		if n := t.fixed(list); n > 0 && p.Expr.Max() == 1 && !at.whole {
			s.places[list] = append(s.places[list], place{part: p, gaps: n, repeated: at.repeated})
		} else {
			t.dependOn(list, p)
		}
	}
	return t
}

func (s *surveyor) alternation(p *tree.Part, at position) tally {
	var with, without []*tree.Part
	var tallies []tally
	for _, sub := range p.Subs {
		if t := s.survey(sub, at); len(t.terms) > 0 {
			with = append(with, sub)
			tallies = append(tallies, t)
		} else {
			without = append(without, sub)
		}
	}
	if len(with) == 0 {
		return tally{}
	}
	all := tally{terms: map[int][]int32{}}
	fixed := map[int]bool{}
	for list, terms := range tallies[0].terms {
		varies := slices.ContainsFunc(tallies, func(t tally) bool { return t.fixed(list) != len(terms) })
		if varies || at.whole && len(without) > 0 {
			continue
		}
		fixed[list] = true
		all.terms[list] = terms
		if len(without) > 0 {
			s.places[list] = append(s.places[list], place{part: p, without: without, gaps: len(terms), repeated: at.repeated})
		}
	}
	for i, t := range tallies {
		all.sharing = append(all.sharing, t.sharing...)
		for list, terms := range t.terms {
			if !fixed[list] {
				t.dependOn(list, with[i])
				all.terms[list] = append(all.terms[list], terms...)
			}
		}
	}
	all.sharing = joinOverlapping(all.sharing)
	return all
}

// joinOverlapping unites those of some sets that have a member in common, by union and find.
func joinOverlapping(sets [][]int) [][]int {
	parent := map[int]int{}
	var root func(member int) int
	root = func(member int) int {
		above, known := parent[member]
		if !known || above == member {
			parent[member] = member
		} else {
			parent[member] = root(above)
		}
		return parent[member]
	}
	for _, set := range sets {
		for _, member := range set {
			united := root(set[0])
			parent[root(member)] = united
		}
	}
	byRoot := map[int][]int{}
	for _, member := range slices.Sorted(maps.Keys(parent)) {
		byRoot[root(member)] = append(byRoot[root(member)], member)
	}
	return slices.SortedFunc(maps.Values(byRoot), slices.Compare)
}
