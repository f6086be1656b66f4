package machine

import (
	"slices"
	"sync"

	"github.com/bitlex/bitlex/annotated"
	"github.com/bitlex/bitlex/internal/term"
	"github.com/bitlex/bitlex/simp"
	"github.com/bitlex/bitlex/syntax"
)

// An output is what a Parser collects along the winning thread.
type output uint8

const (
	bitCode    output = iota
	lastRounds        // the marks that give each group's last round
	allRounds         // every mark of every group
)

// A parser runs annotated derivatives.
//
// The shape of a simplified derivative depends only on the shape before it and
// on the class of the character. And the bits on the path to each new thread
// are those of exactly one old thread, followed by a constant. So a state is a
// shape without history, and a transition is the next state with, for each of
// its threads, a move: the parent thread and the bits or marks to append.
//
// A state is kept as the list of its top-level alternatives, its branches.
// Their derivatives are remembered too, which makes a new state cheap.
type parser struct {
	expr     *syntax.Expr
	alphabet *term.Alphabet
	once     sync.Once // sets root, groups and nested
	root     *annotated.Expr
	output   output
	groups   []markedGroup
	nested   bool // some group holds another
	budget   int
	pool     sync.Pool
}

func (p *parser) get() *parseCache {
	if c, ok := p.pool.Get().(*parseCache); ok {
		return c
	}
	p.once.Do(p.internalise)
	c := &parseCache{parser: p, stride: uint32(p.alphabet.Len()), branchByHash: map[uint64]int32{}}
	// Growing from nothing would be a good part of a first match.
	c.table, c.moves, c.branchMoves = make([]step, 0, min(12*c.stride, 512)), make([]move, 0, 48), make([]move, 0, 32)
	c.branches, c.branchSteps, c.branchLists = make([]branch, 0, 16), make([]branchStep, 0, 32), make([]int32, 0, 32)
	c.marks, c.raw, c.next = make([]int32, 0, 128), make([]int32, 0, 32), make([]int32, 0, 8)
	c.reset()
	return c
}

type parseCache struct {
	*parser
	stride uint32
	table  []step
	first  [term.Sides]uint32
	states term.Lists // keys are a side and then branches
	moves  []move
	loops  []loop
	effects

	branches     []branch
	branchByHash map[uint64]int32
	branchBytes  int
	branchSteps  []branchStep
	branchMoves  []move
	branchLists  []int32
	families     map[uint64]int32 // numbers the fingerprints of threads
	familyStamps []uint32

	stamp uint32
	next  []int32
	trail

	tagged *tagged // nil until it is used, and after a wipe
	parses int
	wiped  bool
	slabs
	rounds
}

// A step is a transition of the parser. Its edge is an index into moves, above
// three flags. The move there is the way to accept before the character; those
// of the next state's threads follow it.
type step struct{ next, edge uint32 }

const (
	logged   = 1 << iota // some thread changes its number or appends something
	accepts              // the text may end before the character
	loops                // a run of such characters can be logged as one
	flagBits = iota
)

func (s step) moves() uint32 { return s.edge >> flagBits }

// A move leads from the parent thread and appends an effect.
type move struct {
	parent int32
	effect
}

const noParent = -1

func (c *parseCache) reset() {
	c.states.Reset()
	c.effects.reset()
	clear(c.branches)
	clear(c.branchByHash)
	clear(c.families)
	c.table, c.first, c.moves = extend(c.table[:0], int(c.stride)), [term.Sides]uint32{}, c.moves[:0]
	c.branches, c.branchSteps, c.branchMoves = c.branches[:0], extend(c.branchSteps[:0], 1), c.branchMoves[:0]
	c.loops, c.tagged = extend(c.loops[:0], 1), nil
	c.branchLists, c.familyStamps, c.branchBytes, c.stamp = c.branchLists[:0], c.familyStamps[:0], 0, 0
}

func (c *parseCache) size() int {
	size := loopSize * len(c.loops)
	if c.tagged != nil {
		size += c.tagged.size()
	}
	return size + 8*len(c.table) + c.states.Size() + 16*(len(c.moves)+len(c.branchMoves)) + c.effects.size() +
		c.branchBytes + 40*len(c.branchSteps) + 4*len(c.branchLists) + 40*len(c.familyStamps)
}

func (c *parseCache) key(q uint32) []int32 { return c.states.List(q / c.stride) }

func (c *parseCache) state(key []int32) uint32 {
	id, fresh := c.states.Intern(key)
	if fresh {
		c.table = extend(c.table, int(c.stride))
	}
	return id * c.stride
}

func (c *parseCache) startState(before syntax.Side) uint32 {
	if c.first[before] == unknown {
		c.first[before] = c.state([]int32{int32(before), c.branch(c.root)})
	}
	return c.first[before]
}

func (c *parseCache) threadCount(branches []int32) int {
	n := 0
	for _, b := range branches {
		n += int(c.branches[b].threads)
	}
	return n
}

// wipe empties the cache but for the given branches, which it renames in place.
func (c *parseCache) wipe(branches []int32) {
	exprs := make([]*annotated.Expr, len(branches))
	for i, b := range branches {
		exprs[i] = c.branches[b].expr
	}
	countWipe(c.size())
	c.reset()
	c.wiped = true
	for i, a := range exprs {
		branches[i] = c.branch(a)
	}
}

// follow returns the step from *q on a class. It may settle the log and wipe the
// cache, and then renames *q.
func (c *parseCache) follow(q *uint32, class int) step {
	if s := c.table[*q+uint32(class)]; s.next != unknown {
		return s
	}
	if c.size() > c.budget {
		c.settle(*q)
		key := slices.Clone(c.key(*q))
		c.wipe(key[1:])
		*q = c.state(key)
	}
	s := c.compute(*q, class)
	if c.table[*q+uint32(class)] = s; s.edge&loops != 0 && Shortcuts.Runs {
		c.learnLoop(*q, class, s)
	}
	return s
}

// peek is follow, but gives up in place of wiping the cache.
func (c *parseCache) peek(q uint32, class int) step {
	if s := c.table[q+uint32(class)]; s.next != unknown || c.size() > c.budget {
		return s
	}
	return c.follow(&q, class)
}

func (c *parseCache) compute(q uint32, class int) step {
	key, edge := c.key(q), len(c.moves)
	c.combine(key[1:], syntax.Side(key[0]), class)
	s, moves := step{dead, uint32(edge) << flagBits}, c.moves[edge:]
	if len(c.next) > 1 {
		s.next = c.state(c.next)
	}
	if moves[0].parent != noParent {
		s.edge |= accepts
	}
	inPlace, settles := true, s.next == q
	for i, m := range moves[1:] {
		if inPlace = inPlace && int(m.parent) == i; !inPlace || m.n != 0 {
			s.edge |= logged
		}
		// Followed back, each thread must stay in place from the second step on. A
		// match that ends inside the run is then traced wrongly, but Bits takes none such.
		settles = settles && moves[1+m.parent].parent == m.parent
	}
	if !settles || s.edge&logged != 0 && c.output != bitCode {
		return s
	}
	s.edge |= loops
	return c.shareLoop(q, s)
}

// shareLoop returns an earlier loop of q that does what s does, if there is one,
// so that a run can span several classes.
func (c *parseCache) shareLoop(q uint32, s step) step {
	moves := c.moves[s.moves():]
	for _, earlier := range c.table[q : q+c.stride] {
		if earlier.edge&loops != 0 && slices.EqualFunc(c.moves[earlier.moves():][:len(moves)], moves, c.sameMove) {
			c.moves = c.moves[:s.moves()]
			return earlier
		}
	}
	return s
}

// combine derives a list of branches. It leaves the next state's key in c.next,
// and appends the accepting move and then each thread's to c.moves.
func (c *parseCache) combine(branches []int32, before syntax.Side, class int) {
	edge := len(c.moves)
	c.moves = append(c.moves, move{parent: noParent})
	c.next = append(c.next[:0], int32(c.alphabet.Side[class]))
	c.stamp++
	countThreads(len(branches))
	offset, overlap := int32(0), false
	for _, b := range branches {
		d := c.derive(b, before, class)
		if c.moves[edge].parent == noParent && d.accept.parent != noParent {
			c.moves[edge] = move{d.accept.parent + offset, d.accept.effect}
		}
		moves := c.branchMoves[d.moves:]
		for _, next := range c.branchLists[d.from:d.to] {
			n := c.branches[next].threads
			if c.branches[next].stamp != c.stamp { // This is distinct, on numbers.
				c.branches[next].stamp = c.stamp
				c.next = append(c.next, next)
				for _, m := range moves[:n] {
					c.moves = append(c.moves, move{m.parent + offset, m.effect})
				}
				overlap = overlap || len(branches) > 1 && c.overlaps(next)
			}
			moves = moves[n:]
		}
		offset += c.branches[b].threads
	}
	if overlap {
		c.prune(edge + 1)
	}
}

// overlaps reports whether pruning might drop a thread of b in favour of one
// that the current step has already met.
func (c *parseCache) overlaps(b int32) bool {
	br := &c.branches[b]
	if br.families == nil {
		if c.families == nil {
			c.families = map[uint64]int32{}
		}
		for _, fingerprint := range simp.Threads(br.expr) {
			id, ok := c.families[fingerprint]
			if !ok {
				id = int32(len(c.familyStamps))
				c.families[fingerprint], c.familyStamps = id, append(c.familyStamps, 0)
			}
			br.families = append(br.families, id)
		}
	}
	for _, id := range br.families {
		if c.familyStamps[id] == c.stamp {
			return true
		}
		c.familyStamps[id] = c.stamp
	}
	return false
}
