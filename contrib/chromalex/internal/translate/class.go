package translate

import (
	"cmp"
	"reflect"
	"sync"
	"unicode"

	dotnet "github.com/dlclark/regexp2/v2/syntax"

	"github.com/bitlex/bitlex/syntax"
)

// class translates the class of a node that matches one character, or a run of them.
func (t *Translator) class(n *dotnet.RegexNode) *syntax.Expr {
	switch n.T {
	case dotnet.NtOne, dotnet.NtOneloop, dotnet.NtOnelazy, dotnet.NtOneloopatomic:
		return t.char(n.Ch)
	case dotnet.NtNotone, dotnet.NtNotoneloop, dotnet.NtNotonelazy, dotnet.NtNotoneloopatomic:
		return syntax.Class(syntax.Range(n.Ch, n.Ch).Complement())
	}
	key := string(n.Set.Hash())
	if e, known := t.classes[key]; known {
		return e
	}
	parts, ok := partsOf(reflect.ValueOf(n.Set))
	if !ok {
		return t.guess(anyChar)
	}
	if t.classes == nil {
		t.classes = map[string]*syntax.Expr{}
	}
	t.classes[key] = syntax.Class(members(parts, n.Set.CharIn))
	return t.classes[key]
}

func (t *Translator) char(c rune) *syntax.Expr {
	e, known := t.chars[c]
	if !known {
		if t.chars == nil {
			t.chars = map[rune]*syntax.Expr{}
		}
		e = syntax.Class(syntax.Range(c, c))
		t.chars[c] = e
	}
	return e
}

// members returns the characters that pass a test, which only depends on which of some parts hold them.
//
// To ask about a million characters would take too long. But the parts cut them into a few cells, and
// one character speaks for each. How the parts combine is thus left to regexp2, whose versions differ:
// in some, [^\W\d] matches digits.
func members(parts []syntax.Set, test func(rune) bool) syntax.Set {
	cells := []syntax.Set{anyChar.Set()}
	for _, part := range parts {
		rest := part.Complement()
		var finer []syntax.Set
		for _, cell := range cells {
			for _, half := range [...]syntax.Set{cell.Intersect(part), cell.Intersect(rest)} {
				if !half.IsEmpty() {
					finer = append(finer, half)
				}
			}
		}
		cells = finer
	}
	var passed []syntax.Set
	for _, cell := range cells {
		if test(first(cell)) {
			passed = append(passed, cell)
		}
	}
	return syntax.Set{}.Union(passed...)
}

// first returns the least member of a set that has some.
func first(s syntax.Set) rune {
	for lo := range s.Ranges() {
		return lo
	}
	return 0
}

// partsOf returns the sets from which a *CharSet is made. No method lists them, so it reads them by
// reflection. It reports false if it meets a field or a category that it does not know.
func partsOf(pointer reflect.Value) (parts []syntax.Set, ok bool) {
	if !charSetIsKnown() {
		return nil, false
	}
	for ; !pointer.IsNil(); pointer = pointer.Elem().FieldByName("sub") {
		var ranges []syntax.Set
		for _, r := range pointer.Elem().FieldByName("ranges").Seq2() {
			ranges = append(ranges, syntax.Range(rune(r.FieldByName("First").Int()), rune(r.FieldByName("Last").Int())))
		}
		parts = append(parts, syntax.Set{}.Union(ranges...))
		for _, c := range pointer.Elem().FieldByName("categories").Seq2() {
			set, known := category(c.FieldByName("Cat").String())
			if !known {
				return nil, false
			}
			parts = append(parts, set)
		}
	}
	return parts, true
}

// charSetIsKnown reports whether a CharSet has the fields that partsOf reads.
var charSetIsKnown = sync.OnceValue(func() bool {
	set := reflect.TypeFor[dotnet.CharSet]()
	sub, _ := set.FieldByName("sub")
	ranges, _ := set.FieldByName("ranges")
	categories, ok := set.FieldByName("categories")
	if !ok || categories.Type.Kind() != reflect.Slice || categories.Type.Elem().Kind() != reflect.Struct {
		return false
	}
	name, _ := categories.Type.Elem().FieldByName("Cat")
	return sub.Type == reflect.PointerTo(set) && ranges.Type == reflect.TypeFor[[]dotnet.SingleRange]() && name.Type == reflect.TypeFor[string]()
})

// category returns the members of what regexp2 calls by a name.
func category(name string) (set syntax.Set, known bool) {
	switch name {
	case dotnet.WordCategoryText:
		return wordChars(), true
	case dotnet.SpaceCategoryText:
		return setOfTable(unicode.White_Space), true
	}
	table := cmp.Or(unicode.Categories[name], unicode.Scripts[name], unicode.Properties[name])
	if table == nil {
		return set, false
	}
	return setOfTable(table), true
}

// tableSets holds a syntax.Set for each table of package unicode that has been used.
var tableSets sync.Map

func setOfTable(table *unicode.RangeTable) syntax.Set {
	if set, known := tableSets.Load(table); known {
		return set.(syntax.Set)
	}
	var ranges []syntax.Set
	add := func(lo, hi, stride rune) {
		if stride == 1 {
			ranges = append(ranges, syntax.Range(lo, hi))
			return
		}
		for c := lo; c <= hi; c += stride {
			ranges = append(ranges, syntax.Range(c, c))
		}
	}
	for _, r := range table.R16 {
		add(rune(r.Lo), rune(r.Hi), rune(r.Stride))
	}
	for _, r := range table.R32 {
		add(rune(r.Lo), rune(r.Hi), rune(r.Stride))
	}
	set := syntax.Set{}.Union(ranges...)
	tableSets.Store(table, set)
	return set
}

// wordChars returns the set of \w. It asks about each category that some definition of a word has.
var wordChars = sync.OnceValue(func() syntax.Set {
	var passed []syntax.Set
	for _, table := range []*unicode.RangeTable{unicode.L, unicode.Mn, unicode.Mc, unicode.Me, unicode.Nd, unicode.Nl, unicode.Pc, unicode.Join_Control} {
		if dotnet.IsWordChar(rune(table.R16[0].Lo)) {
			passed = append(passed, setOfTable(table))
		}
	}
	return syntax.Set{}.Union(passed...)
})

// boundaries holds \b and \B.
type boundaries struct{ boundary, noBoundary *syntax.Expr }

// wordLooks spells the boundaries out, as no assertion of bitlex has the same word characters.
var wordLooks = sync.OnceValue(func() boundaries {
	word := syntax.Class(wordChars())
	after, notAfter := syntax.Look(syntax.Behind, word), syntax.Look(syntax.NotBehind, word)
	before, notBefore := syntax.Look(syntax.Ahead, word), syntax.Look(syntax.NotAhead, word)
	return boundaries{
		boundary:   syntax.Alt(syntax.Seq(after, notBefore), syntax.Seq(notAfter, before)),
		noBoundary: syntax.Alt(syntax.Seq(after, before), syntax.Seq(notAfter, notBefore)),
	}
})
