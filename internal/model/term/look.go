package term

import (
	"slices"

	"github.com/bitlex/bitlex/syntax"
)

// A Look is a question about a place: does a body match just ahead of it, or just behind it? So
// (?=r) and (?!r) are one Look. An alphabet has one for each such question in its expressions.
type Look struct {
	Number int // Number is its index in [Alphabet.Looks].
	Body   *syntax.Expr
	Behind bool
	// A match of Body that is not empty has one of the characters in first beside the place. Each
	// character in sure is a match by itself.
	first, sure syntax.Set
}

// An Answer says whether the body of a look matches at some place.
type Answer struct {
	Look    *Look
	Matches bool
}

// Answers tells where the looks of an alphabet hold in one text. Package recognise implements it.
type Answers interface {
	// Matches reports whether the body of a look matches at an offset.
	Matches(look *Look, offset int) bool
	// Holds reports whether an assertion with a body holds at an offset.
	Holds(assertion *syntax.Expr, offset int) bool
}

// Asks reports whether the characters beside a place may leave l undecided.
func (l *Look) Asks() bool { return l.Body.Nullable() != syntax.Always && l.first != l.sure }

// Decide tells whether the body of l matches between two characters, if those decide that.
func (ab *Alphabet) Decide(l *Look, before, after rune) (matches, decided bool) {
	beside := after
	if l.Behind {
		beside = before
	}
	if l.Body.Nullable() == syntax.Always || beside >= 0 && l.sure.Contains(beside) {
		return true, true
	}
	if l.Body.Nullable() == syntax.Sometimes {
		at := Neighbours{alphabet: ab, before: before, after: after}
		empty := l.Body.NullableAt(at.Context())
		if at.Wanted != nil || empty {
			return empty, at.Wanted == nil
		}
	}
	return false, beside < 0 || !l.first.Contains(beside)
}

// nearest returns the sets first and sure of a [Look] with the body e.
func nearest(e *syntax.Expr, behind bool) (first, sure syntax.Set) {
	subs := e.Subs()
	switch e.Op() {
	case syntax.OpClass:
		return e.Set(), e.Set()
	case syntax.OpSeq:
		return nearestOfSequence(subs, behind)
	case syntax.OpAlt:
		firsts, sures := make([]syntax.Set, len(subs)), make([]syntax.Set, len(subs))
		for i, sub := range subs {
			firsts[i], sures[i] = nearest(sub, behind)
		}
		return first.Union(firsts...), sure.Union(sures...)
	case syntax.OpAnd:
		first, sure = anyChar, anyChar
		for _, sub := range subs {
			subFirst, subSure := nearest(sub, behind)
			first, sure = first.Intersect(subFirst), sure.Intersect(subSure)
		}
	case syntax.OpNot:
		first, _ = nearest(subs[0], behind)
		return anyChar, first.Complement()
	case syntax.OpRepeat:
		if e.Max() != 0 {
			first, sure = nearest(subs[0], behind)
		}
		if e.Min() > 1 && subs[0].Nullable() != syntax.Always {
			return first, syntax.Set{}
		}
	}
	return first, sure
}

func nearestOfSequence(parts []*syntax.Expr, behind bool) (first, sure syntax.Set) {
	required := 0
	for _, part := range parts {
		if part.Nullable() != syntax.Always {
			required++
		}
	}
	var firsts, sures []syntax.Set
	for i := range parts {
		if behind {
			i = len(parts) - 1 - i
		}
		partFirst, partSure := nearest(parts[i], behind)
		firsts = append(firsts, partFirst)
		if othersAreOptional := required == 0 || required == 1 && parts[i].Nullable() != syntax.Always; othersAreOptional {
			sures = append(sures, partSure)
		}
		if parts[i].Nullable() == syntax.Never {
			break
		}
	}
	return first.Union(firsts...), sure.Union(sures...)
}

// A lookTable numbers the looks of an alphabet.
type lookTable struct {
	// Looks lists the looks, those inside others too.
	Looks  []*Look
	byExpr map[*syntax.Expr]*Look
	byHash map[uint64][]*Look
}

// LookOf returns the Look that an assertion with a body asks about, or nil if it is not in the table.
func (lt *lookTable) LookOf(assertion *syntax.Expr) *Look {
	if l := lt.byExpr[assertion]; l != nil {
		return l
	}
	candidates := lt.byHash[hashRoot(assertion.Body())]
	i := slices.IndexFunc(candidates, func(l *Look) bool {
		return l.Behind == assertion.Assertion().LooksBehind() && l.Body.Equal(assertion.Body())
	})
	if i < 0 {
		return nil
	}
	return candidates[i]
}

// addLook adds an assertion with a body, and reports whether its Look is new.
func (lt *lookTable) addLook(assertion *syntax.Expr) (fresh bool) {
	if lt.byExpr == nil {
		lt.byExpr, lt.byHash = map[*syntax.Expr]*Look{}, map[uint64][]*Look{}
	}
	l := lt.LookOf(assertion)
	if fresh = l == nil; fresh {
		l = &Look{Number: len(lt.Looks), Body: assertion.Body(), Behind: assertion.Assertion().LooksBehind()}
		l.first, l.sure = nearest(l.Body, l.Behind)
		lt.Looks = append(lt.Looks, l)
		hash := hashRoot(l.Body)
		lt.byHash[hash] = append(lt.byHash[hash], l)
	}
	lt.byExpr[assertion] = l
	return fresh
}

// Asks reports whether a step may have to ask the text about some look.
func (lt *lookTable) Asks() bool { return slices.ContainsFunc(lt.Looks, (*Look).Asks) }

// HashAssertion returns a hash that equal assertions share.
func HashAssertion(e *syntax.Expr) uint64 { return hashRoot(e) }

// hashedNodes is how many nodes hashRoot reads. The looks of an atomic group share long ends, and
// to hash all of each would be quadratic.
const hashedNodes = 64

// hashRoot hashes the first nodes of e.
func hashRoot(e *syntax.Expr) uint64 {
	var h uint64
	left := hashedNodes
	var add func(e *syntax.Expr)
	add = func(e *syntax.Expr) {
		left--
		h = Mix(Mix(h, uint64(e.Op())<<8|uint64(e.Assertion())), uint64(e.Min())<<32|uint64(uint32(e.Max())))
		if e.Op() == syntax.OpClass {
			h = Mix(h, HashSet(e.Set()))
		}
		if e.Body() != nil && left > 0 {
			add(e.Body())
		}
		for i := 0; i < len(e.Subs()) && left > 0; i++ {
			add(e.Subs()[i])
		}
	}
	add(e)
	return h
}
