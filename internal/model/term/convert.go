package term

import (
	"iter"
	"slices"

	"github.com/bitlex/bitlex/syntax"
)

// Of returns the term for e.
func Of(e *syntax.Expr) *Term { return new(Converter).Term(e) }

// A Converter turns expressions into terms that share their equal parts, which
// keeps [Equal] quick on their derivatives. The zero Converter is ready to use.
type Converter struct {
	Reverse bool // Reverse asks for terms that match the texts read backward.
	table   Table
	// A leaf is known by what it holds, as a list of words has very many that are equal.
	classes    map[syntax.Set]*Term
	assertions map[syntax.Assertion]*Term
	known      map[*syntax.Expr]*Term
}

// Term returns the term for e.
func (cv *Converter) Term(e *syntax.Expr) *Term {
	switch {
	case e.Op() == syntax.OpClass:
		return convertOnce(cv, &cv.classes, e.Set(), e)
	case e.Op() == syntax.OpAssert && e.Body() == nil:
		return convertOnce(cv, &cv.assertions, e.Assertion(), e)
	}
	return convertOnce(cv, &cv.known, e, e)
}

// convertOnce returns the term for e, which it keeps in a map under a key.
func convertOnce[K comparable](cv *Converter, known *map[K]*Term, key K, e *syntax.Expr) *Term {
	if t := (*known)[key]; t != nil {
		return t
	}
	if *known == nil {
		*known = map[K]*Term{}
	}
	t := cv.intern(cv.convert(e)).Freeze()
	(*known)[key] = t
	return t
}

func (cv *Converter) intern(t *Term) *Term {
	id, _ := cv.table.Intern(t)
	return cv.table.Term(id)
}

func (cv *Converter) convert(e *syntax.Expr) *Term {
	if e.Op() == syntax.OpAlt && len(e.Subs()) > ManyAlternatives {
		return trie(cv.branches(e.Subs()))
	}
	subs := make([]*Term, len(e.Subs()))
	for i, sub := range e.Subs() {
		subs[i] = cv.Term(sub)
	}
	switch e.Op() {
	case syntax.OpClass:
		return Class(e.Set())
	case syntax.OpAssert:
		// A look is about a place, and so is the same in both directions.
		return &Term{op: opAssert, assertion: e, nullable: syntax.Sometimes, hash: HashAssertion(e)}
	case syntax.OpSeq:
		if cv.Reverse {
			slices.Reverse(subs)
		}
		t := One
		for _, sub := range slices.Backward(words(subs)) {
			t = cv.intern(Cat(sub, t))
		}
		return t
	case syntax.OpAlt:
		return Alt(subs...)
	case syntax.OpRepeat:
		return Repeat(subs[0], e.Min(), e.Max())
	case syntax.OpGroup:
		return subs[0]
	case syntax.OpAnd:
		return And(subs...)
	case syntax.OpNot:
		return Not(subs[0])
	}
	return One
}

// words returns the factors of a concatenation, with its long runs of classes as words.
func words(factors []*Term) (all []*Term) {
	if len(factors) < LongWord {
		return factors
	}
	for run, long := range Runs(factors, (*Term).isClass) {
		if !long {
			all = append(all, run...)
			continue
		}
		for classes := range slices.Chunk(run, wordLength) {
			all = append(all, word(classes))
		}
	}
	return all
}

// Runs cuts a list into parts, and says of each whether it is at least [LongWord] classes.
func Runs[T any](list []T, isClass func(T) bool) iter.Seq2[[]T, bool] {
	return func(yield func([]T, bool) bool) {
		for len(list) > 0 {
			n := 0
			for n < len(list) && isClass(list[n]) {
				n++
			}
			n = max(n, 1) // What is not a class is a part by itself.
			if !yield(list[:n], n >= LongWord) {
				return
			}
			list = list[n:]
		}
	}
}

// Expr returns an expression for t, which must not come from a reversal.
func (t *Term) Expr() *syntax.Expr {
	var subs []*syntax.Expr
	for _, sub := range t.subs {
		subs = append(subs, sub.Expr())
	}
	switch t.op {
	case opClass:
		return syntax.Class(t.set)
	case opAssert:
		return t.assertion
	case opWord:
		return syntax.Seq(subs...)
	case opCat:
		for ; t.op == opCat; t = t.tail {
			subs = append(subs, t.head.Expr())
		}
		return syntax.Seq(append(subs, t.Expr())...)
	case opRepeat:
		return syntax.Repeat(t.head.Expr(), int(t.min), int(t.max))
	case opAlt:
		return syntax.Alt(subs...)
	case opAnd:
		return syntax.And(subs...)
	case opNot:
		if t == All {
			return syntax.Repeat(syntax.Class(anyChar), 0, syntax.Unbounded)
		}
		return syntax.Not(t.head.Expr())
	}
	return syntax.Empty()
}
