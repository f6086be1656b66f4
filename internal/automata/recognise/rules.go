package recognise

import (
	"cmp"
	"slices"
	"sync"
	"sync/atomic"

	"github.com/bitlex/bitlex/annotated"
	"github.com/bitlex/bitlex/internal/automata/cache"
	"github.com/bitlex/bitlex/internal/automata/flat"
	"github.com/bitlex/bitlex/internal/automata/ordered"
	"github.com/bitlex/bitlex/internal/automata/tune"
	"github.com/bitlex/bitlex/internal/model/term"
)

// AddRules adds an [Anchored] start for some rules of a lexer, whose numbers are their tags. All the
// lists of one Recogniser must agree on FirstMatch.
func (r *Recogniser) AddRules(list ordered.List) Start {
	s := r.AddStart(Anchored, Lazy(func() *term.Term { return unionOf(list.Rules) }))
	if !slices.ContainsFunc(list.Rules, func(rule ordered.Rule) bool { return rule.Perl }) {
		return s
	}
	if r.roots == nil {
		r.roots = new(sync.Map)
	}
	r.starts[s].groups = sync.OnceValue(func() []group { return r.groupsOf(list.Rules) })
	r.NewMachine = func(bytes *atomic.Int64) cache.Machine {
		options := flat.Options{Alphabet: r.Alphabet, Choice: flat.Greedy, Alike: r.Budget.Settings.On(tune.Classes)}
		return &mixedMachine{terms: r.newMachine(bytes), frames: flat.New(options, bytes), firstMatch: list.FirstMatch}
	}
	return s
}

// unionOf returns the union of the rules that do not follow Perl, each tagged with its number.
func unionOf(rules []ordered.Rule) *term.Term {
	var converter term.Converter
	var terms []*term.Term
	for _, rule := range rules {
		if !rule.Perl {
			terms = append(terms, term.Tagged(converter.Term(rule.Expr), rule.Number))
		}
	}
	return term.Alt(terms...)
}

// A group is a rule that follows Perl, and the expression with which it begins.
type group struct {
	rule ordered.Rule
	root *annotated.Expr
}

func (r *Recogniser) groupsOf(rules []ordered.Rule) (groups []group) {
	for _, rule := range rules {
		if rule.Perl {
			groups = append(groups, group{rule, r.rootOf(rule)})
		}
	}
	return groups
}

// rootOf returns the root of a rule. Lists that share an expression share that, and so its derivatives.
func (r *Recogniser) rootOf(rule ordered.Rule) *annotated.Expr {
	root, known := r.roots.Load(rule.Expr)
	if !known {
		r.Budget.Keep(rule.Expr, flat.RootBytesPerNode)
		root, _ = r.roots.LoadOrStore(rule.Expr, ordered.Root(rule, r.Budget.Settings.On(tune.WordLists)))
	}
	return root.(*annotated.Expr)
}

// A mixedMachine serves a lexer in which some rules follow Perl. Its key is that of the other rules'
// machine, with one cohort that may be empty, and then an [ordered.State].
type mixedMachine struct {
	terms      *machine
	frames     *flat.Frames
	firstMatch bool
}

// splitKey returns the two parts of a mixedMachine's key.
func splitKey(key []int32) (terms []int32, groups ordered.State) {
	end := keyHeader + slices.Index(key[keyHeader:], endCohort) + 1
	return key[:end], key[end:]
}

func (m *mixedMachine) Start(key []int32, n int) []int32 {
	q := ordered.State(m.terms.Start(key, n))
	s, _ := m.terms.recogniser.splitStateNumber(n)
	if groups := m.terms.recogniser.starts[s].groups; groups != nil {
		for _, g := range groups() {
			q = q.Begin(g.rule, m.frames.Thread(g.root))
		}
	}
	return q
}

func (m *mixedMachine) Adopt(from cache.Machine, key []int32) {
	old := from.(*mixedMachine)
	terms, groups := splitKey(key)
	m.terms.Adopt(old.terms, terms)
	for g := range groups.Groups() {
		m.frames.Adopt(old.frames, g.Threads)
	}
}

// names gives terms the even names, and frames the odd. Groups keep their order, and their headers.
func (m *mixedMachine) names(dst, key []int32) []int32 {
	terms, groups := splitKey(key)
	dst = m.terms.names(dst, terms)
	for i := range dst {
		dst[i] *= 2
	}
	for g := range groups.Groups() {
		dst = append(dst, firstNote-g.Rule)
		if g.Muted > 0 {
			dst = append(dst, mutedNote, firstNote-g.Muted)
		}
		for _, frame := range g.Threads {
			if frame >= 0 {
				dst = append(dst, 2*frame+1)
			}
		}
	}
	return dst
}

// unbounded is true of every frame, which is the safe answer.
func (m *mixedMachine) unbounded(name int32) bool {
	return name >= 0 && (name%2 == 1 || m.terms.unbounded(name/2))
}

func (m *mixedMachine) tags(key []int32) []int {
	terms, groups := splitKey(key)
	tags := m.terms.tags(terms)
	for g := range groups.Groups() {
		tags = append(tags, int(g.Rule))
	}
	return tags
}

// A mixedStepper is a mixedMachine with the scratch of one goroutine.
type mixedStepper struct {
	machine *mixedMachine
	terms   stepper
	groups  ordered.Step
}

var mixedSteppers = sync.Pool{New: func() any { return new(mixedStepper) }}

func (m *mixedMachine) Stepper() cache.Stepper {
	st := mixedSteppers.Get().(*mixedStepper)
	st.machine = m
	st.terms.machine = m.terms
	return st
}

func (st *mixedStepper) Release() {
	st.machine = nil
	st.terms.forget()
	mixedSteppers.Put(st)
}

func (st *mixedStepper) Step(s *cache.Step, key []int32, class int) {
	m := st.machine
	terms, groups := splitKey(key)
	st.terms.Step(s, terms, class)
	if len(s.Next) == keyHeader {
		s.Next = append(s.Next, endCohort)
	}
	m.terms.recogniser.Budget.Settings.Meter.AddThreads(len(groups))
	in := m.frames.Inputs.With(term.InputOf(term.Side(key[keySide]), class), s.Answers...)
	st.groups.Take(m.frames, groups, in, m.firstMatch)
	s.Wanted = cmp.Or(s.Wanted, st.groups.Wanted)
	s.Next = append(s.Next, st.groups.Next...)
	if accepts := st.groups.Accepts; len(accepts) > 0 {
		if !s.Flags.Has(cache.Accepts) || accepts[0] < s.Label {
			s.Label = accepts[0]
		}
		s.Flags |= cache.Accepts
	}
	if len(st.groups.Next) > 0 && !endsText(class) {
		s.Flags = s.Flags&cache.Accepts | cache.Loops
	}
}
