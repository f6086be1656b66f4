package walk

import (
	"slices"
	"sync"
	"sync/atomic"

	"github.com/bitlex/bitlex/internal/model/tree"
	"github.com/bitlex/bitlex/syntax"
)

// An output is what a program records.
type output uint8

const (
	outputNodes output = iota
	outputOffsets
	outputNothing // The program is a trial.
)

// maxInstructions bounds a program to about 1.7 MB. Counted repeats are written out, and so
// are the trials of alternatives, so a small pattern can have a large program.
const maxInstructions = 1 << 13

// instructionsPerListedPart is how many more each part in a list may take: one for its code, one
// for its trial, and one for what lies between parts.
const instructionsPerListedPart = 3

// A compiler makes one program. It works from right to left, as each part must know where
// to go next.
type compiler struct {
	analyser
	firstWins bool          // Perl's match is wanted, even if it is not the longest.
	room      int           // So many more instructions may be added.
	spare     []instruction // These are allocated, and not in use yet.
	// mu guards all of the above once the program is in use, when its lists still grow.
	mu sync.Mutex
}

// A place is what the code of a part must know of its surroundings.
type place struct {
	next, fail  *instruction
	output      output
	checkpoints int  // So many are in use around the part.
	inLoop      bool // The part may have matched before, in an earlier iteration.
}

// compile returns the first instruction of a program, which gives up if it would be too large.
func compile(a analyser, out output, firstWins bool) *instruction {
	whole := a.pattern.Parts[0]
	listed := 0
	if len(a.pattern.Parts) > a.longList {
		listed = a.listedParts(whole)
	}
	if len(a.pattern.Parts)-listed > maxInstructions {
		return giveUp
	}
	c := &compiler{analyser: a, firstWins: firstWins, room: maxInstructions + instructionsPerListedPart*listed}
	first := c.code(c.matcher(whole), place{next: match, fail: mismatch, output: out})
	if c.tooLarge() {
		return giveUp
	}
	if optional := optionalGroups(a.pattern); out == outputOffsets && !optional.isEmpty() {
		first = c.add(instruction{op: opUnset, groups: optional, next: first})
	}
	return first
}

// listedParts returns how many parts at or under p lie in lists.
func (a *analyser) listedParts(p *tree.Part) (n int) {
	subs := p.Subs
	if p.Kind == tree.Alt {
		subs = appendAlternatives(nil, p)
	}
	if p.Kind == tree.Alt && len(subs) > a.longList {
		last := p
		for len(last.Subs) > 0 {
			last = last.Subs[len(last.Subs)-1]
		}
		return int(last.ID - p.ID)
	}
	for _, sub := range subs {
		n += a.listedParts(sub)
	}
	return n
}

// optionalGroups returns a range that holds all the groups that a match may leave unset.
func optionalGroups(pattern *tree.Pattern) (groups groupRange) {
	for _, p := range pattern.Parts {
		if p.Kind == tree.Seq || p.Kind == tree.Group || p.Expr == nil || p.Expr.NumGroups() == 0 {
			continue
		}
		if groups.isEmpty() {
			groups.from = p.FirstGroup
		}
		groups.to = max(groups.to, p.FirstGroup+p.Expr.NumGroups())
	}
	return groups
}

func (c *compiler) tooLarge() bool { return c.room < 0 }

// instructionsPerAllocation is enough for a small pattern.
const instructionsPerAllocation = 8

func (c *compiler) add(in instruction) *instruction {
	c.room--
	if len(c.spare) == 0 {
		c.spare = make([]instruction, instructionsPerAllocation)
	}
	added := &c.spare[0]
	c.spare = c.spare[1:]
	*added = in
	return added
}

func (at place) then(next *instruction) place {
	at.next = next
	return at
}

// code returns the first instruction of m.
func (c *compiler) code(m *matcher, at place) *instruction {
	switch {
	case m.opaque || c.tooLarge():
		return giveUp
	case m.list != nil:
		return c.listed(m.list, at)
	case m.part.Kind == tree.Alt:
		return c.choice(m, at)
	case m.part.Kind == tree.Seq:
		return c.open(m, at, c.sequence(m, at.then(c.close(m, at))))
	case m.part.Kind == tree.Repeat:
		first := c.open(m, at, c.repeat(m, at.then(c.close(m, at))))
		if at.output == outputNodes && m.part.Expr.Min() == 0 && first.next.op == opIterate {
			// Optional parts are mostly absent, and this does in one step what took three.
			first.op = opOpenUnlessEmpty
			first.set = first.next.set
			first.exit = at.next
		}
		return first
	}
	return c.leaf(m, at)
}

// maxSpelled is the longest literal that is quicker a byte at a time than with a call.
const maxSpelled = 2

func (c *compiler) leaf(m *matcher, at place) *instruction {
	p := m.part
	if p.Spliced && len(p.Literal) <= maxSpelled {
		next := at.next
		for _, char := range slices.Backward([]byte(p.Literal)) {
			next = c.add(instruction{op: opByte, char: char, next: next, fail: at.fail})
		}
		return next
	}
	in := c.add(instruction{next: at.next, fail: at.fail, part: p, partID: p.ID, class: m.class})
	in.record = recordOf(p, at.output)
	if in.record == recordGroup {
		in.group = p.Wrapper.Number
	}
	switch p.Kind {
	case tree.Empty:
		in.op = emptyOp(p.Expr)
	case tree.Char:
		in.op = opChar
	case tree.Literal:
		in.op = opLiteral
		in.literal = p.Literal
		in.char = p.Literal[0]
	case tree.Run:
		in.op = opCounted
		in.min, in.max = p.Expr.Min(), p.Expr.Max()
		if isStarOrPlus(p.Expr) {
			in.op = opRun
		}
	}
	return in
}

// emptyOp gives ^ and $ their own ops, as most patterns that have an assertion have only those.
func emptyOp(e *syntax.Expr) op {
	switch {
	case e.Op() == syntax.OpEmpty:
		return opEmpty
	case e.Assertion() == syntax.Begin:
		return opBegin
	case e.Assertion() == syntax.End:
		return opEnd
	}
	return opAssert
}

func recordOf(leaf *tree.Part, out output) record {
	switch {
	case out == outputNodes && leaf.Joins:
		return recordJoinedNode
	case out == outputNodes && !leaf.Spliced:
		return recordNode
	case out == outputOffsets && leaf.Wrapper != nil && leaf.Wrapper.Wrapper == nil:
		return recordGroup
	case out == outputOffsets && leaf.Wrapper != nil:
		return recordGroups
	}
	return recordNothing
}

// open returns code that records the start of m, and goes on to next.
func (c *compiler) open(m *matcher, at place, next *instruction) *instruction {
	switch at.output {
	case outputNodes:
		return c.add(instruction{op: opOpenNode, partID: m.part.ID, next: next})
	case outputOffsets:
		return c.setOffsets(m.part, 0, next)
	}
	return next
}

// close returns code that makes sure that the match of m is the longest, and records its end.
func (c *compiler) close(m *matcher, at place) *instruction {
	next := at.next
	switch at.output {
	case outputNodes:
		next = c.add(instruction{op: opCloseNode, next: next})
	case outputOffsets:
		next = c.setOffsets(m.part, 1, next)
	}
	// Perl's match is the first to reach the end of the pattern, even if there is a longer one.
	isFinal := c.firstWins && at.next == match && at.output != outputNothing
	if m.mayFallShort && !isFinal {
		next = c.add(instruction{op: opCheckLongest, set: tableOf(&m.extends), next: next})
	}
	return next
}

// setOffsets returns code that sets one side of each group that wraps p: 0 for the start, 1 for the end.
func (c *compiler) setOffsets(p *tree.Part, side int, next *instruction) *instruction {
	for group := p.Wrapper; group != nil; group = group.Wrapper {
		next = c.add(instruction{op: opSetOffset, slot: 2*group.Number + side, next: next})
	}
	return next
}

// groupsFrom returns the groups in outer from its operand first on, if the output has groups.
func groupsFrom(first, outer *tree.Part, at place) groupRange {
	if at.output != outputOffsets {
		return groupRange{}
	}
	return groupRange{first.FirstGroup, outer.FirstGroup + outer.Expr.NumGroups()}
}

func (r groupRange) isEmpty() bool { return r.from == r.to }

// canGoBack reports whether a checkpoint can be had, and going back to it can put some groups
// as they were. It can only unset them, and by Perl's rules they may have been set in a loop.
func (c *compiler) canGoBack(groups groupRange, at place) bool {
	return at.checkpoints < maxCheckpoints && (groups.isEmpty() || !(c.pattern.Greedy && at.inLoop))
}

func (c *compiler) sequence(m *matcher, at place) *instruction {
	// A contested operand changes what it means for a later one to fail, so the places are
	// found from left to right first.
	type operand struct {
		at      place
		shorten *instruction
	}
	const usualOperands = 16 // So many stay on the stack.
	operands := make([]operand, 0, usualOperands)
	for k, sub := range m.subs {
		operands = append(operands, operand{at: at})
		if !sub.contested {
			continue
		}
		if sub.part.Kind == tree.Run && !sub.follow.Overlaps(&sub.first) {
			continue // No shorter run is of use, as in \w+$.
		}
		rest := groupsFrom(m.part.Subs[k+1], m.part, at)
		if sub.part.Kind != tree.Run || !c.canGoBack(rest, at) {
			at.fail = giveUp
			continue
		}
		shorten := c.add(instruction{op: opShorten, slot: at.checkpoints, groups: rest, min: sub.part.Expr.Min(), fail: at.fail})
		shorten.set = tableOf(&sub.follow)
		operands[k].shorten = shorten
		at.fail = shorten
		at.checkpoints++
	}
	next := at.next
	for k := len(operands) - 1; k >= 0; k-- {
		o := operands[k]
		if n := trailingChars(m.subs[:k+1]); n > 1 {
			next = c.chars(m.subs[k+1-n:k+1], o.at.then(next))
			k -= n - 1
			continue
		}
		next = c.code(m.subs[k], o.at.then(next))
		if o.shorten != nil && next != giveUp {
			next.op = opSaveRun
			next.slot = o.shorten.slot
			o.shorten.next = next
		}
	}
	return next
}

// trailingChars returns how many of the last operands are single characters outside any group.
func trailingChars(operands []*matcher) (n int) {
	for _, m := range slices.Backward(operands) {
		if m.part.Kind != tree.Char || m.part.Wrapper != nil {
			break
		}
		n++
	}
	return n
}

// chars returns one instruction for such operands, as a word in any case has. None can be contested.
func (c *compiler) chars(operands []*matcher, at place) *instruction {
	in := c.add(instruction{op: opChars, partID: operands[0].part.ID, next: at.next, fail: at.fail})
	in.classes = make([]*class, len(operands))
	for i, m := range operands {
		in.classes[i] = m.class
	}
	if at.output == outputNodes {
		in.record = recordEachNode
	}
	return in
}

func (c *compiler) choice(m *matcher, at place) *instruction {
	compiled := make(map[*matcher]*candidate, len(m.subs))
	all := make([]candidate, len(m.subs))
	for i, sub := range m.subs {
		all[i] = candidate{code: c.code(sub, at), oneLength: sub.chars != varies}
		compiled[sub] = &all[i]
	}
	target := func(list []*matcher) *instruction {
		switch len(list) {
		case 0:
			return at.fail
		case 1:
			return compiled[list[0]].code
		}
		in := c.alternation(opLongest, at)
		for _, sub := range list {
			both := compiled[sub]
			if both.trial == nil {
				both.trial = c.trial(sub, at)
			}
			in.candidates = append(in.candidates, both)
		}
		c.room -= len(list) / candidatesPerInstruction
		return in
	}
	branch := c.add(instruction{op: opBranch, choices: m.choices, exit: target(m.choices.atEnd)})
	for _, list := range m.choices.lists {
		branch.targets = append(branch.targets, target(list.matchers))
	}
	return branch
}

// candidatesPerInstruction is how many candidates take the memory of one instruction.
const candidatesPerInstruction = 20

// alternation returns an instruction that chooses among candidates. Its next is what follows them all.
func (c *compiler) alternation(op op, at place) *instruction {
	// A trial ends in a match too, but that is not the end of the pattern.
	firstWins := c.firstWins && at.output != outputNothing
	return c.add(instruction{op: op, firstWins: firstWins, next: at.next, fail: at.fail})
}

func (c *compiler) trial(m *matcher, at place) *instruction {
	return c.code(m, place{next: match, fail: mismatch, output: outputNothing, checkpoints: at.checkpoints})
}

// listed returns the code of a list, which compiles none of its alternatives yet.
func (c *compiler) listed(l *list, at place) *instruction {
	in := c.alternation(opList, at)
	in.list = &listCode{list: l, compiler: c, at: at, candidates: make([]atomic.Pointer[candidate], len(l.alternatives))}
	c.room -= len(l.alternatives) / candidatesPerInstruction
	return in
}

// lateCandidate compiles an alternative of a list, for a program that is in use.
func (c *compiler) lateCandidate(alternative *tree.Part, at place) *candidate {
	c.mu.Lock()
	defer c.mu.Unlock()
	m := c.matcher(alternative)
	late := &candidate{code: c.code(m, at), trial: c.trial(m, at), oneLength: m.chars != varies}
	if c.tooLarge() {
		return unusable
	}
	return late
}

// unusable stands for a candidate for which a program has no room.
var unusable = &candidate{trial: giveUp, code: giveUp}

// repeat writes out the required iterations of m, and then the optional ones or a loop.
func (c *compiler) repeat(m *matcher, at place) *instruction {
	least, most := m.part.Expr.Min(), m.part.Expr.Max()
	at.inLoop = at.inLoop || most != 1
	next := at.next
	if most == syntax.Unbounded {
		next = c.loop(m, at)
		most = least
		if m.part.ReportsEmpty {
			most = 1 // The first iteration differs from the rest, as it may stay empty.
		}
	}
	for n := most - 1; n >= least && !c.tooLarge(); n-- {
		next = c.optional(m, at, next, n == 0)
	}
	for n := least - 1; n >= 0 && !c.tooLarge(); n-- {
		required := at.then(next)
		if n > 0 && m.subs[0].contested {
			required.fail = giveUp // It might have matched after a shorter iteration.
		}
		next = c.iteration(m, required)
	}
	return next
}

func (c *compiler) loop(m *matcher, at place) *instruction {
	head := new(instruction)
	*head = *c.optional(m, at, head, false)
	if m.choices == nil || head.op != opIterate {
		return head
	}
	head.op = opRuns
	head.choices = m.choices
	head.groups = c.resets(m, at)
	if at.output == outputNodes {
		head.record = recordJoinedNode
	} else if at.output == outputOffsets && m.part.HasGroups {
		head.record = recordGroups
	}
	return head
}

// optional returns code that tries an iteration of m and goes on to again. If there is none,
// or only an empty one, it leaves the repeat.
func (c *compiler) optional(m *matcher, at place, again *instruction, isFirst bool) *instruction {
	body := m.subs[0]
	head := c.add(instruction{op: opIterate, set: tableOf(&m.first), slot: noCheckpoint, exit: at.next})
	inside := at.then(again)
	inside.fail = giveUp
	// Going back cannot restore the groups of an earlier iteration.
	groups := groupsFrom(m.part.Subs[0], m.part, at)
	canRestore := c.canGoBack(groups, at) && (isFirst || groups.isEmpty())
	if canRestore || body.nullable && at.checkpoints < maxCheckpoints {
		head.slot = at.checkpoints
		inside.checkpoints++
	} else if body.nullable {
		return giveUp
	}
	if canRestore {
		inside.fail = c.add(instruction{op: opRestore, slot: head.slot, groups: groups, next: at.next})
	}
	if body.nullable {
		inside.next = c.add(instruction{op: opProgress, slot: head.slot, next: again, exit: inside.fail})
	}
	if isFirst && m.part.ReportsEmpty {
		head.op = opSave
		inside.next.exit = at.next
	}
	head.next = c.iteration(m, inside)
	return head
}

// iteration returns the code of the body of m, which begins by unsetting its groups.
func (c *compiler) iteration(m *matcher, at place) *instruction {
	code := c.code(m.subs[0], at)
	resets := c.resets(m, at)
	if resets.isEmpty() {
		return code
	}
	return c.add(instruction{op: opUnset, groups: resets, next: code})
}

// resets returns the groups that each iteration of m must unset, as POSIX asks.
func (c *compiler) resets(m *matcher, at place) groupRange {
	if c.pattern.Greedy || m.part.Expr.Max() == 1 || at.output != outputOffsets {
		return groupRange{}
	}
	body := m.part.Subs[0]
	groups := groupsFrom(body, m.part, at)
	if body.Kind == tree.Group {
		groups.from++ // The iteration sets this one in any case.
	}
	return groups
}
