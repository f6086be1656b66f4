// Package translate turns patterns of regexp2 into expressions of bitlex.
//
// It starts from the tree that regexp2's own parser makes, and asks regexp2 what each class holds. So
// syntax, flags and case folding are those of whichever version is in the build.
//
// Where bitlex has nothing that means the same, as for a back-reference, the result is a filter: it
// matches wherever the pattern does, and maybe elsewhere too.
package translate

import (
	"math"
	"slices"

	dotnet "github.com/dlclark/regexp2/v2/syntax"

	"github.com/bitlex/bitlex/syntax"
)

// A Translator translates patterns, which then share their classes. The zero Translator is ready.
type Translator struct {
	classes map[string]*syntax.Expr // The key is the hash of regexp2's set, which spells it out.
	chars   map[rune]*syntax.Expr

	progress
}

// progress is what a Translator knows of the pattern at hand.
type progress struct {
	keepGroups bool
	// anyWay says that it only matters whether the part at hand can match, and not which way comes first.
	anyWay  bool
	groups  int // This counts the groups that have been kept.
	dropped int // This counts the others.
	guesses int // This counts the parts that only filter.
}

var (
	anyChar = syntax.Class(syntax.Set{}.Complement())
	anyText = syntax.LazyRepeat(anyChar, 0, syntax.Unbounded)
	// lastLineEnd is \Z, which also holds before a newline that ends the text.
	lastLineEnd = syntax.Look(syntax.Ahead, syntax.Seq(syntax.Repeat(syntax.Literal("\n"), 0, 1), syntax.Assert(syntax.EndText)))
)

// Pattern translates a pattern that is matched only at the place where its search starts. If exact is
// true, e has the same match by Perl's choice, and with keepGroups the same groups. Otherwise e is a filter.
func (t *Translator) Pattern(pattern string, keepGroups bool) (e *syntax.Expr, exact bool) {
	tree, err := dotnet.Parse(pattern, dotnet.ParseOptions{})
	if err != nil {
		return syntax.Empty(), false
	}
	dropLeadingStart(tree.Root)
	t.progress = progress{keepGroups: keepGroups}
	e = t.node(tree.Root.Children[0], true)
	if e.Check(true) != nil {
		return syntax.Empty(), false
	}
	// The optimiser of regexp2 may also have dropped a group that cannot take part.
	lostGroups := keepGroups && (t.dropped > 0 || t.groups != tree.Captop-1)
	return e, t.guesses == 0 && !lostGroups
}

// dropLeadingStart drops a \G that comes before all else, where it always holds.
func dropLeadingStart(n *dotnet.RegexNode) {
	switch n.T {
	case dotnet.NtStart:
		n.T = dotnet.NtEmpty
	case dotnet.NtCapture, dotnet.NtAtomic, dotnet.NtConcatenate:
		dropLeadingStart(n.Children[0])
	}
}

// guess notes that e only filters for the part that it stands for.
func (t *Translator) guess(e *syntax.Expr) *syntax.Expr {
	t.guesses++
	return e
}

// node translates n. Last says that nothing after n can fail, so that it is never asked for a second
// way to match. To be atomic then means nothing.
func (t *Translator) node(n *dotnet.RegexNode, last bool) *syntax.Expr {
	switch n.T {
	case dotnet.NtEmpty, dotnet.NtUpdateBumpalong:
		return syntax.Empty()
	case dotnet.NtNothing:
		return syntax.Alt()
	case dotnet.NtOne, dotnet.NtNotone, dotnet.NtSet:
		return t.class(n)
	case dotnet.NtMulti:
		return t.literal(n)
	case dotnet.NtOneloop, dotnet.NtNotoneloop, dotnet.NtSetloop:
		return syntax.Repeat(t.class(n), n.M, most(n))
	case dotnet.NtOnelazy, dotnet.NtNotonelazy, dotnet.NtSetlazy:
		return syntax.LazyRepeat(t.class(n), n.M, most(n))
	case dotnet.NtOneloopatomic, dotnet.NtNotoneloopatomic, dotnet.NtSetloopatomic:
		return t.possessive(n, last)
	case dotnet.NtLoop, dotnet.NtLazyloop:
		return t.loop(n, last)
	case dotnet.NtConcatenate:
		return t.sequence(n, last)
	case dotnet.NtAlternate:
		branches := make([]*syntax.Expr, len(n.Children))
		for i, child := range n.Children {
			branches[i] = t.node(child, last)
		}
		return syntax.Alt(branches...)
	case dotnet.NtCapture:
		return t.group(n, last)
	case dotnet.NtAtomic:
		return t.atomic(n, last)
	case dotnet.NtPosLook, dotnet.NtNegLook:
		return t.look(n)
	case dotnet.NtBol:
		return syntax.Assert(syntax.BeginLine)
	case dotnet.NtEol:
		return syntax.Assert(syntax.EndLine)
	case dotnet.NtBeginning:
		return syntax.Assert(syntax.BeginText)
	case dotnet.NtEnd:
		return syntax.Assert(syntax.EndText)
	case dotnet.NtEndZ:
		return lastLineEnd
	case dotnet.NtBoundary:
		return wordLooks().boundary
	case dotnet.NtNonboundary:
		return wordLooks().noBoundary
	}
	return t.guess(anyText)
}

// most returns the most rounds of a loop.
func most(loop *dotnet.RegexNode) int {
	if loop.N == math.MaxInt32 {
		return syntax.Unbounded
	}
	return loop.N
}

// backward reports whether n is matched from right to left, as the body of a lookbehind is.
func backward(n *dotnet.RegexNode) bool { return n.Options&dotnet.RightToLeft != 0 }

func (t *Translator) literal(n *dotnet.RegexNode) *syntax.Expr {
	if n.Options&dotnet.IgnoreCase != 0 {
		// The parser has made classes of the letters. What is left would be folded by the matcher.
		return t.guess(anyText)
	}
	chars := make([]*syntax.Expr, len(n.Str))
	for i, c := range n.Str {
		chars[i] = t.char(c)
	}
	return syntax.Seq(chars...)
}

func (t *Translator) sequence(n *dotnet.RegexNode, last bool) *syntax.Expr {
	parts := make([]*syntax.Expr, 0, len(n.Children))
	for i, child := range n.Children {
		part := t.node(child, last && i == len(n.Children)-1)
		switch {
		case part.Op() == syntax.OpEmpty:
		case part.Op() == syntax.OpSeq && !part.IsAtomic() && !backward(n):
			parts = append(parts, part.Subs()...)
		default:
			parts = append(parts, part)
		}
	}
	if backward(n) {
		slices.Reverse(parts)
	}
	return syntax.Seq(parts...)
}

// possessive translates a loop of one class that gives nothing back.
func (t *Translator) possessive(n *dotnet.RegexNode, last bool) *syntax.Expr {
	class := t.class(n)
	loop := syntax.Repeat(class, n.M, most(n))
	switch {
	case last || n.M == n.N:
		return loop
	case backward(n):
		return t.guess(loop)
	}
	noMore := syntax.Look(syntax.NotAhead, class)
	if most(n) == syntax.Unbounded {
		return syntax.Seq(loop, noMore)
	}
	return syntax.Alt(syntax.Repeat(class, n.N, n.N), syntax.Seq(syntax.Repeat(class, n.M, n.N-1), noMore))
}

func (t *Translator) loop(n *dotnet.RegexNode, last bool) *syntax.Expr {
	lazy := n.T == dotnet.NtLazyloop
	optional := n.M == 0 && n.N == 1
	body := t.node(n.Children[0], last && optional)
	if body.Nullable() != syntax.Never && !t.anyWay {
		// Bitlex takes no optional iteration that is empty, and regexp2 takes one.
		switch {
		case optional && lazy:
			return syntax.Alt(syntax.Empty(), body)
		case optional:
			return syntax.Alt(body, syntax.Empty())
		}
		t.guesses++
	}
	if lazy {
		return syntax.LazyRepeat(body, n.M, most(n))
	}
	return syntax.Repeat(body, n.M, most(n))
}

func (t *Translator) group(n *dotnet.RegexNode, last bool) *syntax.Expr {
	if balancing := n.N != -1; balancing {
		return t.guess(anyText)
	}
	if !t.keepGroups {
		t.dropped++
		return t.node(n.Children[0], last)
	}
	t.groups++
	if n.M != t.groups {
		t.guesses++ // Named groups are numbered last, and may share a number.
	}
	return syntax.Group("", t.node(n.Children[0], last))
}

func (t *Translator) atomic(n *dotnet.RegexNode, last bool) *syntax.Expr {
	anyWay, guesses := t.anyWay, t.guesses
	t.anyWay = anyWay && last
	body := t.node(n.Children[0], true)
	t.anyWay = anyWay
	switch {
	case last || t.guesses > guesses:
		return body
	case backward(n) || syntax.Atomic(body).Check(true) != nil:
		return t.guess(body)
	}
	return syntax.Atomic(body)
}

func (t *Translator) look(n *dotnet.RegexNode) *syntax.Expr {
	// A look of bitlex has no groups. If some are wanted, Pattern will find them lost.
	keepGroups, anyWay, guesses := t.keepGroups, t.anyWay, t.guesses
	t.keepGroups, t.anyWay = false, true
	body := t.node(n.Children[0], true)
	t.keepGroups, t.anyWay = keepGroups, anyWay
	switch {
	case t.guesses > guesses:
		return syntax.Empty()
	case n.T == dotnet.NtPosLook && backward(n):
		return syntax.Look(syntax.Behind, body)
	case n.T == dotnet.NtPosLook:
		return syntax.Look(syntax.Ahead, body)
	case backward(n):
		return syntax.Look(syntax.NotBehind, body)
	}
	return syntax.Look(syntax.NotAhead, body)
}
