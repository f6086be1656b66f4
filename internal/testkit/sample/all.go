package sample

import (
	"iter"
	"slices"

	"github.com/bitlex/bitlex/syntax"
)

// AllPatterns yields every expression over a and b of at most size nodes,
// smallest first. Groups are not counted, and stand where parentheses must.
func AllPatterns(f Features, size int) iter.Seq[*syntax.Expr] {
	return func(yield func(*syntax.Expr) bool) {
		bySize := [][]*syntax.Expr{nil}
		for n := 1; n <= size; n++ {
			var level []*syntax.Expr
			for e := range f.ofSize(bySize) {
				if !Within(e, f) {
					continue
				}
				if !yield(e) {
					return
				}
				if n < size {
					level = append(level, e)
				}
			}
			bySize = append(bySize, level)
		}
	}
}

func (f Features) only(g Features, exprs ...*syntax.Expr) []*syntax.Expr {
	if !f.Has(g) {
		return nil
	}
	return exprs
}

// ofSize yields the expressions one node larger than the largest in bySize.
func (f Features) ofSize(bySize [][]*syntax.Expr) iter.Seq[*syntax.Expr] {
	n := len(bySize)
	if n == 1 {
		return slices.Values(slices.Concat(letters[:2], f.only(Classes, classes[0]), f.only(Empty, syntax.Empty()),
			f.only(Anchors, anchors...), f.only(Words, words[0])))
	}
	under := maker{func(int) int { return 0 }, f}.operand
	return func(yield func(*syntax.Expr) bool) {
		all := func(lists ...[]*syntax.Expr) bool {
			return !slices.ContainsFunc(slices.Concat(lists...), func(e *syntax.Expr) bool { return !yield(e) })
		}
		for _, e := range bySize[n-1] {
			e = under(syntax.OpRepeat, e)
			if !all(f.only(Repeats, syntax.Repeat(e, 0, syntax.Unbounded), syntax.Repeat(e, 0, 1)),
				f.only(Counters, syntax.Repeat(e, 2, 3)), f.only(Lazy, syntax.LazyRepeat(e, 0, syntax.Unbounded)),
				f.only(Boolean, syntax.Not(e))) {
				return
			}
		}
		for left := 1; left < n-1; left++ {
			for _, a := range bySize[left] {
				for _, b := range bySize[n-1-left] {
					if !all([]*syntax.Expr{syntax.Seq(under(syntax.OpSeq, a), under(syntax.OpSeq, b))},
						f.only(Alternatives, syntax.Alt(under(syntax.OpAlt, a), under(syntax.OpAlt, b))),
						f.only(Boolean, syntax.And(under(syntax.OpAnd, a), under(syntax.OpAnd, b)))) {
						return
					}
				}
			}
		}
	}
}

// AllTexts returns every text over a and b of at most the given length,
// shortest first.
func AllTexts(length int) []string { return Strings([]string{"a", "b"}, length) }

// Strings returns every text of at most length of the chars, shortest first.
func Strings(chars []string, length int) []string {
	texts := []string{""}
	for from := 0; length > 0; length-- {
		longest := texts[from:]
		from = len(texts)
		for _, text := range longest {
			for _, c := range chars {
				texts = append(texts, text+c)
			}
		}
	}
	return texts
}
