package chromalex

import (
	"slices"

	"github.com/alecthomas/chroma/v2"
)

// emit queues the output of an emitter that needs no groups.
func (r *run) emit(e *emitter, text string) {
	switch e.kind {
	case oneToken:
		r.queue = append(r.queue, output{token: chroma.Token{Type: e.tokenType, Value: text}})
	case usingSelf:
		if text != "" {
			nested := newRun(r.lexer, r.shared.Registry, chroma.TokeniseOptions{State: e.name, Nested: true}, text)
			r.queue = append(r.queue, output{more: nested.next})
		}
	case using:
		if l := r.sublexer(e.name); l != nil {
			r.call(l, &chroma.TokeniseOptions{State: "root", Nested: true}, text)
		} else {
			// Chroma has its own words for this failure.
			r.queue = append(r.queue, output{more: chroma.Using(e.name).Emit([]string{text}, &r.shared)})
		}
	}
}

// emitGroups queues the output of a rule whose emitter needs groups.
func (r *run) emitGroups(rule *rule, groups []string) {
	e := &rule.emitter
	lacksRegistry := e.kind == usingByGroup && r.shared.Registry == nil
	if e.kind == goCode || len(e.parts) != len(groups)-1 || lacksRegistry {
		r.emitByGoCode(rule, slices.Clone(groups))
		return
	}
	var codeLexer chroma.Lexer
	if e.kind == usingByGroup {
		codeLexer = r.sublexer(groups[e.nameGroup])
	}
	for i, text := range groups[1:] {
		if codeLexer != nil && i+1 == e.codeGroup {
			r.call(codeLexer, nil, text)
		} else {
			r.emit(&e.parts[i], text)
		}
	}
}

// emitByGoCode calls a rule's own emitter, with the state that chroma would have shown it.
func (r *run) emitByGoCode(rule *rule, groups []string) {
	s := &r.shared
	s.Text = r.runes()
	s.Pos = r.runePos()
	s.Rules = r.program.compiled()
	s.Rule = slices.Index(s.Rules[s.State], rule.CompiledRule)
	s.Groups = groups
	s.NamedGroups = make(map[string]string, len(groups))
	for i, name := range rule.Regexp.GetGroupNames() {
		s.NamedGroups[name] = groups[i]
	}
	if s.MutatorContext == nil {
		s.MutatorContext = map[any]any{}
	}
	r.queue = append(r.queue, output{more: rule.Type.Emit(groups, s)})
	r.moveTo(s.Pos)
}

// call queues the tokens that another lexer makes of a text.
func (r *run) call(l chroma.Lexer, options *chroma.TokeniseOptions, text string) {
	tokens, err := l.Tokenise(options, text)
	if err != nil {
		panic(err) // That is how a chroma.Iterator fails.
	}
	r.queue = append(r.queue, output{more: tokens})
}

// sublexer returns the accelerated lexer of a name in the registry, or nil. It asks once for each
// text, since the registry tries every file pattern on a name that it does not know.
func (r *run) sublexer(name string) chroma.Lexer {
	l, known := r.sublexers[name]
	if known || r.shared.Registry == nil {
		return l
	}
	if r.sublexers == nil {
		r.sublexers = map[string]chroma.Lexer{}
	}
	l = r.lexer.family.accelerate(r.shared.Registry.Get(name))
	r.sublexers[name] = l
	return l
}
