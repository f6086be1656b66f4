package flex

import (
	"cmp"
	"maps"
	"slices"
)

// A program is what the C code of a specification declares.
type program struct {
	*spec
	macros    map[string]*macro
	functions map[string]*function
	uses      map[string]nameUse
	budget    int // see maxCTokens
}

type macro struct {
	at         int
	end        int
	parameters []string // nil if it takes none, not even ()
	body       words
	ambiguous  bool // it has several definitions, and body is the longest
	expanding  bool
}

type function struct {
	name       word
	parameters []words
	body       words
	result     words // see soleResult
	end        int
	steers     steering // how it steers the scanner, itself or through others
	readsText  bool     // it reads yytext, itself or through others
	called     bool     // by an action
}

func newProgram(s *spec) *program {
	p := &program{s, map[string]*macro{}, map[string]*function{}, map[string]nameUse{}, maxCTokens}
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
			p.noteUses(d[1:])
		}
		p.noteUses(ws)
		if i < len(s.code) {
			p.findFunctions(ws)
		}
	}
	p.followCalls()
	return p
}

func (p *program) define(ws words) {
	m := &macro{at: ws[0].at, end: ws[len(ws)-1].end(), body: ws[1:]}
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
			f.end = ws[i-1].end()
			f.body.markNested()
			f.result = f.soleResult()
			p.functions[name.text] = f
		}
	}
}

// followCalls notes the functions that steer or read the text, and then their callers.
func (p *program) followCalls() {
	all := slices.SortedFunc(maps.Values(p.functions), func(a, b *function) int { return a.name.at - b.name.at })
	callers := map[*function][]*function{}
	for _, f := range all {
		body := p.expand(f.body, 0)
		hidesText := slices.ContainsFunc(f.parameters, func(ws words) bool { return ws.has("yytext") })
		for i, w := range body {
			use := steering{w.text, advice(body, i)}
			switch callee := p.functions[w.text]; {
			case callee != nil:
				callers[callee] = append(callers[callee], f)
			case use.advice != "" && (f.steers == steering{} || changesMode(w.text)):
				f.steers = use
			case p.namesText(w) && !hidesText:
				f.readsText = true
			}
		}
	}
	for queue := all; len(queue) > 0; queue = queue[1:] {
		callee := queue[0]
		for _, f := range callers[callee] {
			if f.inherit(callee) {
				queue = append(queue, f)
			}
		}
	}
}

// inherit adds to f what a function that it calls does, and reports whether any of that is new.
func (f *function) inherit(callee *function) bool {
	steers, readsText := f.steers, f.readsText
	f.steers = cmp.Or(steers, callee.steers)
	f.readsText = readsText || callee.readsText
	return f.steers != steers || f.readsText != readsText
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
