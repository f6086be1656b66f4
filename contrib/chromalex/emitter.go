package chromalex

import (
	"reflect"
	"slices"

	"github.com/alecthomas/chroma/v2"
)

// An emitter is a chroma.Emitter taken apart, so that a run can do its work with no closures, and
// accelerate the lexers that it calls.
type emitter struct {
	kind      emitterKind
	tokenType chroma.TokenType
	name      string    // This is the lexer of using, or the state of usingSelf.
	parts     []emitter // There is one for each group.
	// In usingByGroup, one group names the lexer of another.
	nameGroup, codeGroup int
}

type emitterKind uint8

const (
	goCode emitterKind = iota // This is any emitter that is not known, and has to be called.
	nothing
	oneToken
	using
	usingSelf
	byGroups
	usingByGroup
)

func emitterOf(e chroma.Emitter) emitter {
	switch e := e.(type) {
	case nil:
		return emitter{kind: nothing}
	case chroma.TokenType:
		return emitter{kind: oneToken, tokenType: e}
	case chroma.SerialisableEmitter:
		if fields, own := chromaStruct(reflect.ValueOf(e)); own {
			if known, ok := takeApart(e.EmitterKind(), fields); ok {
				return known
			}
		}
	}
	return emitter{kind: goCode}
}

// takeApart reads the fields of one of chroma's own emitters, given its name for that kind.
func takeApart(kind string, fields reflect.Value) (e emitter, ok bool) {
	switch kind {
	case "using":
		e.kind = using
		e.name, ok = field[string](fields, "Lexer")
	case "usingself":
		e.kind = usingSelf
		e.name, ok = field[string](fields, "State")
	case "bygroups":
		e.kind = byGroups
		e.parts, ok = partsOf(fields)
	case "usingbygroup":
		e.kind = usingByGroup
		e.parts, ok = partsOf(fields)
		e.nameGroup, _ = field[int](fields, "SublexerNameGroup")
		e.codeGroup, _ = field[int](fields, "CodeGroup")
		hasNil := slices.ContainsFunc(e.parts, func(part emitter) bool { return part.kind == nothing })
		ok = ok && !hasNil && e.nameGroup > 0 && e.codeGroup > 0
	}
	return e, ok
}

// partsOf returns the emitters for the groups, if each needs only the text of its own.
func partsOf(fields reflect.Value) (parts []emitter, ok bool) {
	emitters, ok := field[chroma.Emitters](fields, "Emitters")
	for _, e := range emitters {
		parts = append(parts, emitterOf(e))
	}
	return parts, ok && !slices.ContainsFunc(parts, emitter.needsGroups)
}

func (e emitter) needsGroups() bool {
	return e.kind == goCode || e.kind == byGroups || e.kind == usingByGroup
}

func (e emitter) callsOthers() bool {
	return e.kind == goCode || e.kind == using || e.kind == usingByGroup || slices.ContainsFunc(e.parts, emitter.callsOthers)
}
