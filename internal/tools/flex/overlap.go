package flex

// An overlapFinder tells whether a token can run on into its trailing context: whether
// some text of the token, followed by a start of the context that is not empty, is a text
// of the token too. That holds for a+/a+b. It does not for a*b/a+, though the two parts
// share a byte.
//
// It builds a nondeterministic automaton for the token and one for the token and its
// context, and looks for a text that ends the first while the second is in the context.
type overlapFinder struct {
	states []nfaState
	steps  int // It counts the states and the pairs of them, over all rules.
}

// maxOverlapSteps bounds the work for one specification. Past it, a token is taken to
// overlap any context whose first byte it can hold.
const maxOverlapSteps = 1 << 20

type nfaState struct {
	on   byteSet // These bytes lead to next.
	next int
	free []int // These states are reached without a byte.
}

// A statePair is where the two automata are after the same text.
type statePair struct {
	token, whole int
	inContext    bool // The context has taken a byte.
}

func (f *overlapFinder) exhausted() bool { return f.steps > maxOverlapSteps }

func (f *overlapFinder) add(s nfaState) int {
	f.steps++
	f.states = append(f.states, s)
	return len(f.states) - 1
}

// build returns a state that matches n, and then goes on to next.
func (f *overlapFinder) build(n *node, next int) int {
	f.steps++
	if f.exhausted() {
		return next
	}
	switch n.op {
	case opChar, opClass:
		return f.add(nfaState{on: n.first, next: next})
	case opChoice:
		var branches []int
		for _, sub := range n.subs {
			branches = append(branches, f.build(sub, next))
		}
		return f.add(nfaState{free: branches})
	case opRepeat:
		return f.buildRepeat(n, next)
	}
	for i := len(n.subs) - 1; i >= 0; i-- {
		next = f.build(n.subs[i], next)
	}
	return next
}

func (f *overlapFinder) buildRepeat(n *node, next int) int {
	start := next
	if n.max == unbounded {
		start = f.add(nfaState{})
		again := f.build(n.subs[0], start)
		f.states[start].free = []int{again, next}
	}
	for i := n.min; i < n.max && !f.exhausted(); i++ {
		start = f.add(nfaState{free: []int{f.build(n.subs[0], start), next}})
	}
	for i := 0; i < n.min && !f.exhausted(); i++ {
		start = f.build(n.subs[0], start)
	}
	return start
}

func (f *overlapFinder) mayOverlap(body, context *node) bool {
	if !body.anywhere.meets(context.first) {
		return false
	}
	f.states = f.states[:0]
	end := f.add(nfaState{})
	contextStart := f.build(context, end)
	contextStates := len(f.states) // The context's states are those below this number.

	var queue []statePair
	seen := map[statePair]bool{}
	visit := func(p statePair) {
		f.steps++
		if !seen[p] {
			seen[p] = true
			queue = append(queue, p)
		}
	}
	visit(statePair{token: f.build(body, end), whole: f.build(body, contextStart)})
	for ; len(queue) > 0 && !f.exhausted(); queue = queue[1:] {
		p := queue[0]
		if p.token == end && p.inContext {
			return true
		}
		token, whole := f.states[p.token], f.states[p.whole]
		for _, next := range token.free {
			visit(statePair{next, p.whole, p.inContext})
		}
		for _, next := range whole.free {
			visit(statePair{p.token, next, p.inContext})
		}
		if token.on.meets(whole.on) {
			visit(statePair{token.next, whole.next, p.whole < contextStates})
		}
	}
	return f.exhausted()
}
