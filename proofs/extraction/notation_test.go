package extraction

import (
	"fmt"
	"slices"
	"strings"

	"github.com/bitlex/bitlex/annotated"
	"github.com/bitlex/bitlex/bitcode"
	"github.com/bitlex/bitlex/syntax"
)

// The model's contexts are the numbers below 64. Each place of a text is a context of its own, which
// answers all looks, and those from firstLabel on are no place.
const (
	firstLabel = 32
	// No assertion holds in this context. So what is nullable in all is so whatever its looks say, which
	// is all that the Go code can tell.
	nowhere = 63
)

// A notation writes one case, and its expressions, as driver.ml reads and writes them.
//
// The model's characters are small numbers, and its classes are lists of them. Here a character is
// its index among the text's characters. A class is a label, and then those characters that it
// holds. The label is no character, and keeps apart two classes that this text cannot tell apart.
// An assertion is likewise a label, and then the places where it holds.
type notation struct {
	text       string
	chars      []rune         // Each character of the text is here once.
	classes    []syntax.Set   // The classes are in the order of their first use.
	assertions []*syntax.Expr // So are these.
}

func newNotation(text string) *notation {
	chars := []rune(text)
	slices.Sort(chars)
	return &notation{text: text, chars: slices.Compact(chars)}
}

// question returns the model's input: the pattern in prefix form, the list of the text's
// characters, and the list of the contexts before each of them and at the end.
func (n *notation) question(r *syntax.Expr) string {
	var chars, contexts []int
	for _, c := range n.text {
		contexts = append(contexts, len(chars))
		chars = append(chars, slices.Index(n.chars, c))
	}
	contexts = append(contexts, len(chars))
	return fmt.Sprintln("question", n.pattern(r), list(chars), list(contexts))
}

func (n *notation) pattern(r *syntax.Expr) string {
	switch r.Op() {
	case syntax.OpEmpty:
		return "one"
	case syntax.OpClass:
		return "char " + list(n.class(r.Set()))
	case syntax.OpAssert:
		return "assert " + list(n.contexts(r))
	case syntax.OpGroup:
		return n.pattern(r.Subs()[0])
	case syntax.OpSeq, syntax.OpAlt:
		return n.nested(r.Op(), r.Subs())
	case syntax.OpRepeat:
		optional := "unbounded"
		if r.Max() != syntax.Unbounded {
			optional = fmt.Sprint(r.Max() - r.Min())
		}
		return fmt.Sprintf("rep %d %s %s", r.Min(), optional, n.pattern(r.Subs()[0]))
	}
	panic(fmt.Sprintf("the model has no operator for %v", r))
}

// nested writes a list as pairs that nest to the right. The word "alts" says that the right side
// goes on with the same list, as in a|b|c, and "alt" that it does not, as in a|(b|c).
func (n *notation) nested(op syntax.Op, subs []*syntax.Expr) string {
	var word string
	switch {
	case len(subs) == 1:
		return n.pattern(subs[0])
	case op == syntax.OpSeq:
		word = "seq"
	case len(subs) == 2:
		word = "alt"
	default:
		word = "alts"
	}
	return word + " " + n.pattern(subs[0]) + " " + n.nested(op, subs[1:])
}

func (n *notation) class(set syntax.Set) []int {
	numbers := []int{n.label(set)}
	for i, c := range n.chars {
		if set.Contains(c) {
			numbers = append(numbers, i)
		}
	}
	return numbers
}

func (n *notation) label(set syntax.Set) int {
	if !slices.Contains(n.classes, set) {
		n.classes = append(n.classes, set)
	}
	return len(n.chars) + slices.Index(n.classes, set)
}

// expr writes every node of a, each after its bits if it has any.
//
//	0, 1      ZERO, ONE
//	c3        CHAR, with the label of its class
//	@ff       ASSERT, with its contexts as a mask
//	a(x y z)  ALTS, or A(x y z) if it is derived
//	s(x y)    SEQ, or S(x y) if it is derived
//	{1,2}(x)  STAR
func (n *notation) expr(a *annotated.Expr) string {
	if a.Bits().Len() == 0 {
		return n.node(a)
	}
	return showBits(a.Bits()) + n.node(a)
}

func (n *notation) node(a *annotated.Expr) string {
	switch a.Op() {
	case annotated.ZERO:
		return "0"
	case annotated.ONE:
		return "1"
	case annotated.CHAR:
		return fmt.Sprintf("c%d", n.label(annotated.Erase(a).Set()))
	case annotated.ASSERT:
		var mask uint64
		for _, context := range n.contexts(annotated.Erase(a)) {
			mask |= 1 << context
		}
		return fmt.Sprintf("@%x", mask)
	case annotated.ALTS:
		return upperIfDerived("a", a) + n.operands(a.Alternatives()...)
	case annotated.SEQ:
		return upperIfDerived("s", a) + n.operands(a.Parts())
	case annotated.STAR:
		body, least, most := a.Repeat()
		if most == syntax.Unbounded {
			return fmt.Sprintf("{%d,}%s", least, n.operands(body))
		}
		return fmt.Sprintf("{%d,%d}%s", least, most, n.operands(body))
	}
	panic(fmt.Sprintf("the model has no constructor for %v", a))
}

func (n *notation) operands(subs ...*annotated.Expr) string {
	var shown []string
	for _, sub := range subs {
		shown = append(shown, n.expr(sub))
	}
	return "(" + strings.Join(shown, " ") + ")"
}

func upperIfDerived(letter string, a *annotated.Expr) string {
	if a.Derived() {
		return strings.ToUpper(letter)
	}
	return letter
}

func showBits(bits bitcode.Bits) string { return "<" + bits.String() + ">" }

// list writes how many numbers there are, and then each of them.
func list(numbers []int) string {
	words := []string{fmt.Sprint(len(numbers))}
	for _, number := range numbers {
		words = append(words, fmt.Sprint(number))
	}
	return strings.Join(words, " ")
}

// contexts returns the label of an assertion, and the places where it holds.
func (n *notation) contexts(assertion *syntax.Expr) []int {
	if !slices.ContainsFunc(n.assertions, assertion.Equal) {
		n.assertions = append(n.assertions, assertion)
	}
	numbers := []int{firstLabel + slices.IndexFunc(n.assertions, assertion.Equal)}
	place := 0
	for i := range n.text + "." {
		if syntax.ContextAt(n.text, i).Holds(assertion) {
			numbers = append(numbers, place)
		}
		place++
	}
	if place > firstLabel || numbers[0] >= nowhere {
		panic("the model has too few contexts for this case")
	}
	return numbers
}
