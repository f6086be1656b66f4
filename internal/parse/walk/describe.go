package walk

import (
	"math"

	"github.com/bitlex/bitlex/internal/base/simd"
	"github.com/bitlex/bitlex/internal/model/tree"
)

// A Description is what the walk knows of a part of a pattern, for those who write a walk out as
// source code. Groups have none, and alternations that lie directly inside one another have one
// together. Its sets hold the first bytes of characters, and each may hold too many.
type Description struct {
	Part *tree.Part
	Subs []*Description

	Opaque       bool // The walk cannot read the part.
	Contested    bool // The part could stop short, and leave the rest to what follows it.
	MayFallShort bool // It might have a longer match than that in which each part inside takes its longest.
	Nullable     bool // There may be an empty match.
	Asserts      bool // There is an assertion inside.

	First   simd.Set // A match can start with these.
	Extends simd.Set // These can come right after a match, inside a longer one from the same place.
}

// Describe returns the description of the whole of p.
func Describe(p *tree.Pattern) *Description {
	a := newAnalyser(p, math.MaxInt)
	return describe(a.matcher(p.Parts[0]))
}

func describe(m *matcher) *Description {
	d := &Description{
		Part:         m.part,
		Opaque:       m.opaque,
		Contested:    m.contested,
		MayFallShort: m.mayFallShort,
		Nullable:     m.nullable,
		Asserts:      m.asserts,
		First:        m.first,
		Extends:      m.extends,
	}
	for _, sub := range m.subs {
		d.Subs = append(d.Subs, describe(sub))
	}
	return d
}
