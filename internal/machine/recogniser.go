package machine

import (
	"cmp"
	"slices"
	"sync"

	"github.com/bitlex/bitlex/internal/term"
	"github.com/bitlex/bitlex/syntax"
)

// A Recogniser runs plain derivatives. Its state is a list of threads, each a
// partial derivative, and the side that the last character showed.
type Recogniser struct {
	Alphabet *term.Alphabet
	Rules    []Rule // by tag; only for [Cache.Tokens]
	budget   int
	starts   []start
	pool     sync.Pool
}

// NewRecogniser returns a Recogniser whose caches keep to budget bytes each.
func NewRecogniser(ab *term.Alphabet, budget int) *Recogniser {
	return &Recogniser{Alphabet: ab, budget: usable(budget)}
}

// A Start names a term to run, and how.
type Start int32

// A Mode says where a match may begin.
type Mode uint8

const (
	// Anchored matches begin where the run does.
	Anchored Mode = iota
	// Anywhere matches begin at any place.
	Anywhere
	// Leftmost is Anywhere with the threads grouped by where they began. Once a
	// group accepts, later ones are dropped and no more begin, so the last
	// accept is the end of the leftmost-longest match.
	Leftmost
)

type start struct {
	term func() *term.Term
	mode Mode
}

// AddStart adds a term, which is built on first use. All starts must be added
// before the first [Recogniser.Get].
func (r *Recogniser) AddStart(mode Mode, build func() *term.Term) Start {
	r.starts = append(r.starts, start{sync.OnceValue(func() *term.Term { return build().Freeze() }), mode})
	return Start(len(r.starts) - 1)
}

// Get takes a cache for one goroutine.
func (r *Recogniser) Get() *Cache {
	if c, ok := r.pool.Get().(*Cache); ok {
		return c
	}
	c := &Cache{Recogniser: r, stride: uint32(r.Alphabet.Len()), first: make([]uint32, len(r.starts)*term.Sides)}
	c.reset()
	return c
}

// Put gives the cache back.
func (c *Cache) Put() { c.pool.Put(c) }

// A Cache holds what a Recogniser has computed. It serves one [Run] at a time.
type Cache struct {
	*Recogniser
	stride uint32
	table  []transition // a row for each state, a column for each class
	first  []uint32     // the state for each start and side
	states term.Lists
	loops  []loop
	folded []uint32 // see Tokens
	block  *block

	searched int // bytes of text so far, as far as shortText

	terms       term.Table
	termBytes   int
	threads     []thread // by term number
	derivations []derivation
	derived     []int32 // the lists that derivations point into

	step    uint32 // stamps the threads that the current transition has met
	next    []int32
	partial []*term.Term
}

// A transition's accept is 1 + the least tag that matches before its character,
// or 0. It belongs to the transition as $ and \b need to see that character.
type transition struct {
	next   uint32
	accept int32
}

// The key of a state is a header and then its threads, each group closed by endGroup.
const (
	keySide   = iota
	keySeeker // 1 + the Start that begins anew at each place, or 0
	keyHeader
	endGroup = -1
)

type thread struct {
	rank            uint64
	nullable        syntax.Contexts
	headNullable    syntax.Contexts
	tag             int32
	tail            int32 // 1 + the number of the term after the head, once needed
	derivation      int32 // the latest; 0 for none
	visited, queued uint32
}

// A derivation remembers the threads that one thread's head leads to.
type derivation struct{ input, older, from, to int32 }

func (c *Cache) reset() {
	c.states.Reset()
	c.terms.Reset()
	clear(c.first)
	c.table = extend(c.table[:0], int(c.stride))
	c.threads, c.derivations, c.derived = c.threads[:0], extend(c.derivations[:0], 1), c.derived[:0]
	c.loops, c.folded, c.termBytes, c.step = extend(c.loops[:0], 1), c.folded[:0], 0, 0
}

// size estimates the bytes in use.
func (c *Cache) size() int {
	return 8*len(c.table) + loopSize*len(c.loops) + 4*len(c.folded) + c.states.Size() +
		c.termBytes + 72*len(c.threads) + 16*len(c.derivations) + 4*len(c.derived)
}

// wipe empties the cache but for state q, and returns the new name of q.
func (c *Cache) wipe(q uint32) uint32 {
	key := slices.Clone(c.key(q))
	terms := c.appendTerms(nil, q)
	countWipe(c.size())
	c.reset()
	for i := keyHeader; i < len(key); i++ {
		if key[i] != endGroup {
			key[i], terms = c.thread(terms[0]), terms[1:]
		}
	}
	return c.state(key)
}

func (c *Cache) key(q uint32) []int32 { return c.states.List(q / c.stride) }

func (c *Cache) appendTerms(terms []*term.Term, q uint32) []*term.Term {
	for _, id := range c.key(q)[keyHeader:] {
		if id != endGroup {
			terms = append(terms, c.terms.Term(id))
		}
	}
	return terms
}

func (c *Cache) state(key []int32) uint32 {
	id, fresh := c.states.Intern(key)
	if fresh {
		c.table = extend(c.table, int(c.stride))
	}
	return id * c.stride
}

func (c *Cache) thread(t *term.Term) int32 {
	id, fresh := c.terms.Intern(t)
	if fresh {
		head, _ := t.Split()
		c.threads = append(c.threads, thread{rank: t.Rank(), nullable: t.Nullable(), headNullable: head.Nullable(), tag: int32(t.Tag())})
		c.termBytes += t.Size()
	}
	return id
}

func (c *Cache) startState(s Start, before syntax.Side) uint32 {
	q := &c.first[int(s)*term.Sides+int(before)]
	if *q == unknown {
		if c.starts[s].mode == Anchored {
			*q = c.state([]int32{int32(before), 0, c.thread(c.starts[s].term()), endGroup})
		} else {
			*q = c.state([]int32{int32(before), int32(s) + 1})
		}
	}
	return *q
}

// follow returns the transition from *q on a class. It may wipe the cache, and
// then renames *q.
func (c *Cache) follow(q *uint32, class int) transition {
	if t := c.table[*q+uint32(class)]; t.next != unknown {
		return t
	}
	if c.size() > c.budget {
		*q = c.wipe(*q)
	}
	t := c.compute(c.key(*q), class)
	if c.table[*q+uint32(class)] = t; t.next == *q && Shortcuts.Runs {
		c.learnLoop(*q, class, t)
	}
	return t
}

// peek is follow, but gives up in place of wiping the cache.
func (c *Cache) peek(q uint32, class int) transition {
	if t := c.table[q+uint32(class)]; t.next != unknown || c.size() > c.budget {
		return t
	}
	return c.follow(&q, class)
}

func (c *Cache) compute(key []int32, class int) transition {
	at := syntax.Context{Before: syntax.Side(key[keySide]), After: c.Alphabet.Side[class]}
	seeker, threads := key[keySeeker], key[keyHeader:]
	mode := Leftmost // which a lone group cannot tell from Anchored
	if seeker != 0 {
		s := c.starts[seeker-1]
		if mode = s.mode; mode == Anywhere && len(threads) > 0 {
			threads = threads[:len(threads)-1]
		}
		threads = append(slices.Clip(threads), c.thread(s.term()), endGroup)
	}
	c.step++
	countThreads(len(threads))
	c.next = append(c.next[:0], int32(at.After), seeker)
	t, group := transition{next: dead}, keyHeader
	for _, id := range threads {
		if id != endGroup {
			if th := &c.threads[id]; th.nullable.Has(at) && (t.accept == 0 || th.tag < t.accept) {
				t.accept = th.tag + 1
			}
			if class >= term.FirstClass {
				c.derive(id, class, at)
			}
			continue
		}
		if len(c.next) > group {
			c.closeGroup(group)
			group = len(c.next)
		}
		if t.accept != 0 && mode == Leftmost {
			c.next[keySeeker] = 0
			break
		}
	}
	if class >= term.FirstClass && (len(c.next) > keyHeader || c.next[keySeeker] != 0) {
		t.next = c.state(c.next)
	}
	return t
}

// derive queues the partial derivatives of a thread that are not queued yet.
// Threads that share a tail derive it once, so a step is linear in the pattern.
func (c *Cache) derive(id int32, class int, at syntax.Context) {
	for c.threads[id].visited != c.step {
		c.threads[id].visited = c.step
		for _, next := range c.headDerivatives(id, class, at) {
			if th := &c.threads[next]; th.queued != c.step {
				th.queued = c.step
				c.next = append(c.next, next)
			}
		}
		if !c.threads[id].headNullable.Has(at) {
			return
		}
		if c.threads[id].tail == 0 {
			_, tail := c.terms.Term(id).Split()
			number := c.thread(tail)
			c.threads[id].tail = number + 1
		}
		id = c.threads[id].tail - 1
	}
}

func (c *Cache) headDerivatives(id int32, class int, at syntax.Context) []int32 {
	input := int32(class*term.Sides) + int32(at.Before)
	for i := c.threads[id].derivation; i != 0; i = c.derivations[i].older {
		if d := &c.derivations[i]; d.input == input {
			return c.derived[d.from:d.to]
		}
	}
	head, tail := c.terms.Term(id).Split()
	c.partial = term.Partial(c.partial[:0], head, tail, c.Alphabet.Sample[class], at)
	from := len(c.derived)
	for _, t := range c.partial {
		c.derived = append(c.derived, c.thread(t))
	}
	c.derivations = append(c.derivations, derivation{input, c.threads[id].derivation, int32(from), int32(len(c.derived))})
	c.threads[id].derivation = int32(len(c.derivations) - 1)
	return c.derived[from:]
}

// closeGroup makes the threads queued since from canonical: sorted, with
// neighbouring counters merged.
func (c *Cache) closeGroup(from int) {
	group := c.next[from:]
	slices.SortFunc(group, func(a, b int32) int {
		return cmp.Or(cmp.Compare(c.threads[a].rank, c.threads[b].rank), cmp.Compare(a, b))
	})
	last := 0
	for _, id := range group[1:] {
		if term.SameFamily(c.threads[group[last]].rank, c.threads[id].rank) {
			if both := term.Merge(c.terms.Term(group[last]), c.terms.Term(id)); both != nil {
				group[last] = c.thread(both)
				continue
			}
		}
		last++
		group[last] = id
	}
	c.next = append(c.next[:from+last+1], endGroup)
}
