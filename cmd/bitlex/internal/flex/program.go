package flex

import (
	"slices"
	"strings"
)

// A program is what the C code of a specification declares.
type program struct {
	*spec
	macros    map[string]*macro
	functions map[string]*function
	variables map[string]bool // the names that something assigns to
	budget    int             // see maxCTokens
}

type macro struct {
	at         int
	parameters []string // nil if it takes none, not even ()
	body       words
	ambiguous  bool // it has several definitions, and body is the longest
	expanding  bool
}

type function struct {
	name       word
	parameters []words
	body       words
	result     words  // see soleResult
	steers     string // what of flex's it uses to steer the scanner, itself or through others
	called     bool   // by an action
}

func newProgram(s *spec) *program {
	p := &program{s, map[string]*macro{}, map[string]*function{}, map[string]bool{}, maxCTokens}
	pieces := slices.Concat(s.code, s.entryCode)
	for _, r := range s.rules {
		if !r.borrows {
			pieces = append(pieces, r.action)
		}
	}
	for i, code := range pieces {
		ws, defines := s.split(code)
		for _, d := range defines {
			p.define(d)
		}
		p.findVariables(ws)
		if i < len(s.code) {
			p.findFunctions(ws)
		}
	}
	p.findSteering()
	return p
}

func (p *program) define(ws words) {
	m := &macro{at: ws[0].at, body: ws[1:]}
	if ws.is(1, "(") && ws[1].glued {
		list, after := ws.inside(1)
		m.body = ws[after:]
		for _, parameter := range list.arguments() {
			if len(parameter) > 0 && parameter[0].isName() {
				m.parameters = append(m.parameters, parameter[0].text)
			} else {
				m.parameters = append(m.parameters, "__VA_ARGS__")
			}
		}
	}
	if old := p.macros[ws[0].text]; old != nil {
		differ := !slices.EqualFunc(old.body, m.body, func(a, b word) bool { return a.text == b.text })
		ambiguous := old.ambiguous || differ
		if len(old.body) > len(m.body) {
			m = old
		}
		m.ambiguous = ambiguous
	}
	p.macros[ws[0].text] = m
}

func (p *program) findVariables(ws words) {
	inEnum := false
	for i, w := range ws {
		inEnum = w.text == "enum" || inEnum && w.text != ";"
		if ws.is(i-1, ".") || ws.is(i-1, "->") {
			continue // A member may be named after its token.
		}
		if !inEnum && ws.is(i+1, "=") && !ws.is(i-2, "const") && !ws.is(i-2, "constexpr") || ws.is(i+1, "++") || ws.is(i+1, "+=") {
			p.variables[w.text] = true
		}
	}
}

func (p *program) findFunctions(ws words) {
	for i := 0; i < len(ws); {
		if !ws[i].isName() || !ws.is(i+1, "(") {
			i++
			continue
		}
		name := ws[i]
		list, after := ws.inside(i + 1)
		i = after
		if ws.is(i, "{") {
			f := &function{name: name, parameters: list.arguments()}
			f.body, i = ws.inside(i)
			f.result, p.functions[name.text] = f.soleResult(), f
		}
	}
}

// findSteering notes the functions that steer, and then their callers.
func (p *program) findSteering() {
	var all, marked []*function
	for _, f := range p.functions {
		all = append(all, f)
	}
	slices.SortFunc(all, func(a, b *function) int { return a.name.at - b.name.at })
	callers := map[*function][]*function{}
	for _, f := range all {
		body := p.expand(f.body, 0)
		for i, w := range body {
			if callee := p.functions[w.text]; callee != nil {
				callers[callee] = append(callers[callee], f)
			} else if f.steers == "" && advice(body, i) != "" {
				f.steers, marked = w.text, append(marked, f)
			} else if changesMode(w.text) {
				f.steers = w.text
			}
		}
	}
	for i := 0; i < len(marked); i++ {
		for _, f := range callers[marked[i]] {
			if f.steers == "" {
				f.steers, marked = marked[i].steers, append(marked, f)
			}
		}
	}
}

// namesToken reports whether m is a constant, whose name says more than its value.
func (m *macro) namesToken() bool {
	value := m.body.bare()
	return m.parameters == nil && len(value) > 0 && !value.are("0") && !slices.ContainsFunc(value, word.isName)
}

// tooComplex stands for what was not expanded. No C token is spelled so.
const tooComplex = "too complex"

// expand replaces the macros that the specification defines. Their words take the
// place of the use.
func (p *program) expand(ws words, depth int) (out words) {
	for i := 0; i < len(ws); {
		w, m := ws[i], p.macros[ws[i].text]
		i++
		if m == nil || m.expanding || m.namesToken() || m.parameters != nil && !ws.is(i, "(") {
			out = append(out, w)
			continue
		}
		if p.budget < 0 || depth > maxDepth {
			return append(out, word{text: tooComplex, at: w.at})
		}
		var list words
		if m.parameters != nil {
			list, i = ws.inside(i)
		}
		p.budget -= 1 + len(list) + len(m.body)
		if !m.body.has("##") {
			list = p.expand(list, depth+1)
		}
		m.expanding = true
		body := p.expand(p.substitute(m, list.arguments(), w), depth+1)
		m.expanding = false
		p.budget -= len(body)
		out = append(out, body...)
	}
	return out
}

func (p *program) substitute(m *macro, args []words, use word) (out words) {
	for i, w := range m.body {
		value := words{w}
		if n := slices.Index(m.parameters, w.text); n >= 0 {
			value = nil
			if n < len(args) {
				value = args[n]
			}
		}
		p.budget -= len(value) + len(m.parameters)/8
		if p.budget < 0 {
			return words{{text: tooComplex, at: use.at}}
		}
		switch {
		case w.text == "#" || w.text == "##":
			continue
		case m.body.is(i-1, "#"):
			value = words{{text: `""`}}
		case m.body.is(i-1, "##") && len(out) > 0 && len(value) > 0 && out[len(out)-1].isName():
			out[len(out)-1].text += value[0].text
			p.budget -= len(out[len(out)-1].text)
			value = value[1:]
		}
		for _, v := range value {
			out = append(out, word{text: v.text, at: use.at, guarded: use.guarded || m.ambiguous})
		}
	}
	return out
}

// looksConstant reports whether a name that is returned may be taken for a token's.
func (p *program) looksConstant(w word) bool {
	return w.isName() && w.text != strings.ToLower(w.text) && !p.variables[w.text]
}
