package chromalex

import (
	"reflect"
	"slices"
	"strings"
	"sync"
	"sync/atomic"

	"github.com/alecthomas/chroma/v2"
	"github.com/alecthomas/chroma/v2/lexers"
)

// Accelerate returns a lexer that gives the same tokens as l, sooner. Keep the result, as it gets
// quicker with use. Goroutines may share it.
//
// A rule that bitlex cannot take stays on regexp2, and a lexer that cannot be driven is left to
// chroma. [CoverageOf] tells how much that is. A nil lexer gives nil.
func Accelerate(l chroma.Lexer) chroma.Lexer {
	return new(family).accelerate(l)
}

// AccelerateRegistry replaces each lexer of r by what [Accelerate] makes of it. Like r.Register, it
// must not run while r is in use.
func AccelerateRegistry(r *chroma.LexerRegistry) {
	// Of the lexers that share an alias, the last to be registered has it. That must stay the same one.
	owners := map[string]string{}
	for _, name := range r.Names(true) {
		for _, key := range []string{name, strings.ToLower(name)} {
			if owner := r.Get(key); owner != nil {
				owners[key] = owner.Config().Name
			}
		}
	}
	f := new(family)
	byName := map[string]chroma.Lexer{}
	for _, l := range slices.Clone(r.Lexers) {
		byName[l.Config().Name] = r.Register(f.accelerate(l))
	}
	// To give one alias back may take another. Each round settles at least one more lexer.
	for range len(byName) {
		settled := true
		for key, owner := range owners {
			if r.Get(key).Config().Name != owner {
				r.Register(byName[owner])
				settled = false
			}
		}
		if settled {
			return
		}
	}
}

// Coverage says how much of a lexer runs on bitlex. It leaves out the lexers that this one calls.
type Coverage struct {
	// Rules counts the rules, each once however often it is included. It is 0 if they are out of reach.
	Rules int
	// Accelerated counts those that bitlex matches. The others stay on regexp2.
	Accelerated int
	// Reason says why the whole lexer is left to chroma, and is otherwise empty.
	Reason string
}

// CoverageOf tells how much of l is accelerated, or would be by [Accelerate]. It compiles the rules.
func CoverageOf(l chroma.Lexer) Coverage {
	if inner, ok := wrapped(l); ok {
		return CoverageOf(inner)
	}
	a, ok := Accelerate(l).(*accelerated)
	if !ok {
		return Coverage{Reason: "it does not show its rules"}
	}
	p := a.program()
	if _, ok := a.registryFor(p); !ok && p.coverage.Reason == "" {
		return Coverage{Rules: p.coverage.Rules, Reason: "its registry is unknown: use AccelerateRegistry"}
	}
	return p.coverage
}

// A family is the lexers that one call has accelerated, and those that they have called since.
type family struct {
	members sync.Map // It holds the *accelerated of each *chroma.RegexLexer.
	// eager leaves out the cheap start, so that tests reach the automata with short texts.
	eager bool
}

func (f *family) accelerate(l chroma.Lexer) chroma.Lexer {
	if original, ok := l.(*chroma.RegexLexer); ok && original != nil {
		return f.member(original)
	}
	inner, ok := wrapped(l)
	if !ok {
		return l
	}
	wrapper := reflect.New(reflect.TypeOf(l).Elem())
	wrapper.Elem().Field(0).Set(reflect.ValueOf(f.accelerate(inner)))
	return wrapper.Interface().(chroma.Lexer)
}

func (f *family) member(original *chroma.RegexLexer) *accelerated {
	member, known := f.members.Load(original)
	if !known {
		a := &accelerated{original: original, family: f}
		a.program = sync.OnceValue(func() *program { return newProgram(original) })
		member, _ = f.members.LoadOrStore(original, a)
	}
	return member.(*accelerated)
}

// wrapped returns the lexer inside one of chroma's wrappers that hold nothing else, and export it.
// Those are the results of chroma.Coalesce, and the lexers for Markdown and HTTP.
func wrapped(l chroma.Lexer) (inner chroma.Lexer, ok bool) {
	fields, ok := chromaStruct(reflect.ValueOf(l))
	if !ok || fields.NumField() != 1 || !fields.Field(0).CanInterface() {
		return nil, false
	}
	return reflect.TypeAssert[chroma.Lexer](fields.Field(0))
}

// chromaPath is the import path of chroma.
var chromaPath = reflect.TypeFor[chroma.Config]().PkgPath()

// chromaStruct returns the struct that v points to, if one of chroma's packages declares its type.
func chromaStruct(v reflect.Value) (fields reflect.Value, ok bool) {
	if v.Kind() != reflect.Pointer || v.Elem().Kind() != reflect.Struct {
		return fields, false
	}
	path := v.Elem().Type().PkgPath()
	return v.Elem(), path == chromaPath || path == chromaPath+"/lexers"
}

// An accelerated lexer runs the rules of a chroma.RegexLexer.
type accelerated struct {
	original *chroma.RegexLexer
	family   *family
	program  func() *program
	// registry is the last one that SetRegistry was given.
	registry atomic.Pointer[chroma.LexerRegistry]
	// bytesSeen counts the text so far, until that is past cheapStartBytes.
	bytesSeen atomic.Int64
}

// cheapStartBytes is how much text is left to chroma before the rules are translated. To lex that
// much takes it about as long as translating a small lexer, and a program that lexes little loses nothing.
const cheapStartBytes = 2 << 10

func (a *accelerated) Config() *chroma.Config { return a.original.Config() }

func (a *accelerated) String() string { return a.original.String() }

func (a *accelerated) AnalyseText(text string) float32 { return a.original.AnalyseText(text) }

func (a *accelerated) SetTracing(enable bool) { a.original.SetTracing(enable) }

func (a *accelerated) SetAnalyser(analyser func(text string) float32) chroma.Lexer {
	a.original.SetAnalyser(analyser)
	return a
}

func (a *accelerated) SetRegistry(r *chroma.LexerRegistry) chroma.Lexer {
	a.original.SetRegistry(r)
	a.registry.Store(r)
	return a
}

func (a *accelerated) Tokenise(options *chroma.TokeniseOptions, text string) (chroma.Iterator, error) {
	if a.startsCheaply(text) || a.traces() {
		return a.original.Tokenise(options, text)
	}
	p := a.program()
	registry, ok := a.registryFor(p)
	if !ok || p.machine == nil {
		return a.original.Tokenise(options, text)
	}
	if options == nil {
		options = &chroma.TokeniseOptions{State: "root", EnsureLF: true}
	}
	return newRun(a, registry, *options, text).next, nil
}

// startsCheaply counts a text, and reports whether it is still too soon to translate the rules.
func (a *accelerated) startsCheaply(text string) bool {
	if a.family.eager || a.bytesSeen.Load() > cheapStartBytes {
		return false
	}
	return a.bytesSeen.Add(int64(len(text))) <= cheapStartBytes
}

// A RegexLexer has methods to set these fields, but none to get them.
var (
	traceField, hasTraceField       = reflect.TypeFor[chroma.RegexLexer]().FieldByName("trace")
	registryField, hasRegistryField = reflect.TypeFor[chroma.RegexLexer]().FieldByName("registry")
)

// traces reports whether the lexer is to log each rule that it tries, which only chroma can do.
func (a *accelerated) traces() bool {
	if !hasTraceField || traceField.Type.Kind() != reflect.Bool {
		return false
	}
	return reflect.ValueOf(a.original).Elem().FieldByIndex(traceField.Index).Bool()
}

// registryFor returns the lexer's registry, and reports false if p needs that and it is unknown.
// Reflection cannot take it out of its field, but can compare it with those that are at hand.
func (a *accelerated) registryFor(p *program) (r *chroma.LexerRegistry, ok bool) {
	if !p.callsOthers {
		return nil, true
	}
	if !hasRegistryField {
		return nil, false
	}
	field := reflect.ValueOf(a.original).Elem().FieldByIndex(registryField.Index)
	for _, r := range [...]*chroma.LexerRegistry{a.registry.Load(), lexers.GlobalLexerRegistry, nil} {
		if field.Equal(reflect.ValueOf(r)) {
			return r, true
		}
	}
	return nil, false
}
