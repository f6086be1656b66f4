package search

import (
	"github.com/bitlex/bitlex/internal/automata/flat"
	"github.com/bitlex/bitlex/internal/automata/recognise"
	"github.com/bitlex/bitlex/internal/model/term"
	"github.com/bitlex/bitlex/internal/parse"
)

// An engine holds the automata of a Pattern.
type engine struct {
	alphabet *term.Alphabet
	looks    *recognise.Looks
	// recogniser answers all that does not depend on the choice between POSIX's match and Perl's.
	recogniser recognise.Recogniser

	// any reads from left to right, and accepts wherever some match ends.
	any direction
	// best reads from left to right, and last accepts where the match ends that the choice prefers.
	best direction
	// backward reads the reversed pattern from right to left.
	backward direction

	// parser parses a match.
	parser parse.Parser
	// wholeParser takes as much of a text as it can. With the POSIX choice, it is parser.
	wholeParser *parse.Parser
}

// A direction is an automaton, and the two ways to begin a pass of it.
type direction struct {
	recogniser *recognise.Recogniser
	// anchored lets a match begin only where the pass does.
	anchored recognise.Start
	// unanchored lets a match begin at any place.
	unanchored recognise.Start
}

// engineBytesPerNode is about what an engine takes for each node of its pattern, with its alphabet,
// its terms and its prefilter.
const engineBytesPerNode = 128

func newEngine(p *Pattern) *engine {
	e, choice, budget := p.expr, p.choice, p.Budget
	budget.Keep(e, engineBytesPerNode)
	alphabet := term.NewAlphabet(e.Bytes(), e)
	en := &engine{alphabet: alphabet, looks: recognise.NewLooks(alphabet, budget)}
	r := &en.recogniser
	r.Init(alphabet, budget, false)
	en.parser.Init(p.written, choice, alphabet, en.looks, budget)

	forward, backward := recognise.Of(e, false), recognise.Of(e, true)
	en.any = direction{r, r.AddStart(recognise.Anchored, forward), r.AddStart(recognise.Anywhere, forward)}
	en.backward = direction{r, r.AddStart(recognise.Anchored, backward), r.AddStart(recognise.Anywhere, backward)}
	if choice == flat.Greedy {
		en.best.recogniser = new(recognise.Recogniser)
		en.best.anchored, en.best.unanchored = en.best.recogniser.InitGreedy(e, alphabet, budget)
		en.wholeParser = new(parse.Parser)
		en.wholeParser.Init(p.written, flat.GreedyLongest, alphabet, en.looks, budget)
	} else {
		en.best = direction{r, en.any.anchored, r.AddStart(recognise.Leftmost, forward)}
		en.wholeParser = &en.parser
	}
	return en
}

// forward returns the automaton that answers a question from left to right.
func (en *engine) forward(q Question) *direction {
	if q == Whether {
		return &en.any
	}
	return &en.best
}

// leastStart returns the least place from q.from on at which a match starts that ends at offset end,
// or -1. It also reports whether none could start further left. For Whether it returns any such place.
func (en *engine) leastStart(q query, end int, answers *recognise.Answers) (start int, done bool) {
	var c recognise.Cursor
	c.Open(en.backward.recogniser)
	c.Answers = answers
	want := recognise.Wanted{Any: q.question == Whether}
	pass := c.Backward(en.backward.anchored, q.text, q.from, end, q.edges, want)
	c.Close()
	return pass.End, pass.Done
}

// describeEnd names the place at which a forward pass has its answer.
func (p *Pattern) describeEnd(q Question) string {
	switch {
	case q == Whether:
		return "the first end of a match"
	case p.choice == flat.Greedy:
		return "the end of Perl's match"
	}
	return "the end of the longest match"
}
