package chromalex

import (
	"maps"
	"reflect"
	"slices"
	"sync"
	"time"

	"github.com/alecthomas/chroma/v2"
	"github.com/dlclark/regexp2/v2"

	"github.com/bitlex/bitlex/contrib/chromalex/internal/translate"
	"github.com/bitlex/bitlex/internal/scan/firstmatch"
	"github.com/bitlex/bitlex/syntax"
)

// A program is the rules of a chroma.RegexLexer, made ready for bitlex. Goroutines may share it.
type program struct {
	machine  *firstmatch.Machine // It is nil if the lexer is left to chroma.
	rules    []rule              // The machine knows them by the same numbers.
	states   map[string]*state
	coverage Coverage
	// callsOthers says that some emitter may look for a lexer in the registry.
	callsOthers bool
	// compiled returns the rules as an emitter that is Go code expects them.
	compiled func() chroma.CompiledRules
}

type rule struct {
	*chroma.CompiledRule
	// regexp compiles the pattern on first use.
	regexp func() *regexp2.Regexp
	// exact says that the machine's match is the rule's. Otherwise it only says that regexp2 should try.
	exact   bool
	emitter emitter
}

// A state names the machine's lists for one state of the lexer.
type state struct {
	name string
	all  int
	// after gives, for each rule that is not exact, the list of the rules that follow it.
	after map[int]int
}

// matchTimeout is the time that chroma gives regexp2 for a match.
const matchTimeout = 250 * time.Millisecond

func newProgram(l *chroma.RegexLexer) *program {
	p := new(program)
	written, err := l.Rules()
	if err != nil {
		p.coverage.Reason = err.Error()
		return p
	}
	compiled := p.collect(written)
	if p.coverage.Reason != "" {
		return p
	}
	if err := expand(compiled); err != nil {
		p.coverage.Reason = err.Error()
		return p
	}
	exprs := p.translate(l.Config())
	p.machine = firstmatch.New(exprs, p.addStates(compiled), 0)
	p.compiled = sync.OnceValue(func() chroma.CompiledRules {
		for _, r := range p.rules {
			r.Regexp = r.regexp()
		}
		return compiled
	})
	return p
}

// collect numbers the rules that match text, and returns all of them in the form that mutators take.
func (p *program) collect(written chroma.Rules) chroma.CompiledRules {
	compiled := chroma.CompiledRules{}
	for _, name := range slices.Sorted(maps.Keys(written)) {
		compiled[name] = nil
		for _, r := range written[name] {
			c := &chroma.CompiledRule{Rule: r}
			compiled[name] = append(compiled[name], c)
			if !onlyMovesStack(r.Mutator) {
				p.coverage.Reason = "a mutator is Go code, which may change the rules"
			}
			if mutatorKind(r.Mutator) != "include" {
				p.rules = append(p.rules, rule{CompiledRule: c})
			}
		}
	}
	p.coverage.Rules = len(p.rules)
	return compiled
}

// mutatorKind returns chroma's name for one of its own mutators, and otherwise "".
func mutatorKind(m chroma.Mutator) string {
	_, own := chromaStruct(reflect.ValueOf(m))
	if s, ok := m.(chroma.SerialisableMutator); ok && own {
		return s.MutatorKind()
	}
	return ""
}

// onlyMovesStack reports whether m is known to touch nothing of a running lexer but its stack.
func onlyMovesStack(m chroma.Mutator) bool {
	switch mutatorKind(m) {
	case "push", "pop", "include", "combined":
		return true
	case "mutators":
		parts, ok := field[[]chroma.Mutator](reflect.ValueOf(m).Elem(), "Mutators")
		return ok && !slices.ContainsFunc(parts, func(part chroma.Mutator) bool { return !onlyMovesStack(part) })
	}
	return m == nil
}

// field returns an exported field of a struct, if that has one of the given name and type.
func field[T any](fields reflect.Value, name string) (value T, ok bool) {
	f := fields.FieldByName(name)
	if !f.IsValid() {
		return value, false
	}
	return reflect.TypeAssert[T](f)
}

// expand lets chroma's mutators put included rules in place, and add the states that combine others.
func expand(rules chroma.CompiledRules) error {
	// A round may add states, which the next one then sees.
	for states := 0; states < len(rules); {
		states = len(rules)
		for _, name := range slices.Sorted(maps.Keys(rules)) {
			for i := 0; i < len(rules[name]); {
				m, ok := rules[name][i].Mutator.(chroma.LexerMutator)
				if !ok {
					i++
				} else if err := m.MutateLexer(rules, name, i); err != nil {
					return err
				}
			}
		}
	}
	return nil
}

// translate fills in the rules, and returns their expressions.
func (p *program) translate(config *chroma.Config) []*syntax.Expr {
	var translator translate.Translator
	prefix := `\G` + flagsOf(config)
	exprs := make([]*syntax.Expr, len(p.rules))
	for i := range p.rules {
		r := &p.rules[i]
		pattern := prefix + "(?:" + r.Pattern + ")"
		r.regexp = sync.OnceValue(func() *regexp2.Regexp {
			re := regexp2.MustCompile(pattern) // Chroma has compiled the same.
			re.MatchTimeout = matchTimeout
			return re
		})
		r.emitter = emitterOf(r.Type)
		p.callsOthers = p.callsOthers || r.emitter.callsOthers()
		exprs[i], r.exact = translator.Pattern(pattern, r.emitter.needsGroups())
		if r.exact {
			p.coverage.Accelerated++
		}
	}
	return exprs
}

// flagsOf returns the flags that a Config asks for, as the start of a pattern.
func flagsOf(config *chroma.Config) string {
	var flags string
	if !config.NotMultiline {
		flags += "(?m)"
	}
	if config.CaseInsensitive {
		flags += "(?i)"
	}
	if config.DotAll {
		flags += "(?s)"
	}
	return flags
}

// addStates fills in the states, and returns the lists that they name.
func (p *program) addStates(compiled chroma.CompiledRules) (lists [][]int) {
	numbers := make(map[*chroma.CompiledRule]int, len(p.rules))
	for n, r := range p.rules {
		numbers[r.CompiledRule] = n
	}
	p.states = make(map[string]*state, len(compiled))
	listedBy := make([]*state, len(p.rules))
	for name, rules := range compiled {
		s := &state{name: name, all: len(lists), after: map[int]int{}}
		p.states[name] = s
		var list []int
		for _, r := range rules {
			// A rule that is included twice can only win the first time.
			if n := numbers[r]; listedBy[n] != s {
				listedBy[n] = s
				list = append(list, n)
			}
		}
		lists = append(lists, list)
		for i, n := range list {
			if !p.rules[n].exact {
				s.after[n] = len(lists)
				lists = append(lists, list[i+1:])
			}
		}
	}
	return lists
}
