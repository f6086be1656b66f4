package flex

import (
	"slices"
	"strings"

	"github.com/bitlex/bitlex/internal/base/quote"
)

// A rule is a pattern or <<EOF>>, and its action.
type rule struct {
	pattern
	at       int
	modes    []int // ascending
	atEnd    bool
	action   span
	borrows  bool // its action was |, and is that of the next rule
	runsOn   bool // flex takes it to borrow: it does, or has a %{ action after one that runs on
	comments []string
	notes    []note
}

// A scope is an open <A,B>{.
type scope struct {
	at    int
	modes []int // with those of the scopes around it
}

// readRules reads the second section and its %%.
func (r *reader) readRules() {
	r.readEntryCode()
	scopes := []scope{{}}
	ended := make([]bool, len(r.modes)) // which have an <<EOF>> rule
	for r.more() && !r.eat("%%") {
		r.skip(" \t")
		switch from, inner := r.at, scopes[len(scopes)-1]; {
		case r.atLineEnd():
			r.line()
		case r.sees("/*"), r.sees("%{"):
			r.readLooseCode()
		case r.eat("}"):
			if len(scopes) == 1 {
				r.fail(from, "this } closes no scope of start conditions")
				return
			}
			scopes = scopes[:len(scopes)-1]
			r.readCodeAfterBrace()
		default:
			modes := r.readModes(inner.modes)
			if r.at == from || !r.opensScope() {
				r.readRule(from, modes, ended)
			} else {
				scopes = append(scopes, scope{from, modes})
				if len(scopes) > maxDepth {
					r.exceed(from, "scopes may nest %d deep", maxDepth)
				}
				r.readCodeAfterBrace()
			}
		}
	}
	if len(scopes) > 1 {
		r.fail(scopes[len(scopes)-1].at, "this scope of start conditions has no }")
	}
	for i, rule := range slices.Backward(r.rules) {
		if rule.borrows && i+1 == len(r.rules) {
			r.fail(rule.action.start, "the action | needs a rule after it")
		} else if rule.borrows {
			rule.action = r.rules[i+1].action
		}
	}
}

// readCodeAfterBrace reads what follows a brace of a scope on its line. After a blank,
// flex takes that for C, so it may be a // comment. With no blank, it is a pattern.
func (r *reader) readCodeAfterBrace() {
	if r.skip(" \t") {
		r.readLooseCode()
	}
}

// readLooseCode reads C that stands between rules, and keeps a /* comment that starts it.
func (r *reader) readLooseCode() {
	r.comment()
	r.entryCode = append(r.entryCode, r.readCode())
}

// readEntryCode reads up to the first rule. Until then an indented line is C.
func (r *reader) readEntryCode() {
	for r.more() {
		from := r.at
		indented := r.skip(" \t")
		switch {
		case r.comment():
			r.entryCode = addCode(r.entryCode, r.line())
		case indented || r.atLineEnd():
			r.entryCode = addCode(r.entryCode, span{from, r.line().end})
		case r.eat("%{"):
			r.entryCode = append(r.entryCode, r.upTo("\n%}", from))
			r.line()
		default:
			return
		}
	}
}

// readModes reads a <A,B> if there is one, and adds its modes to outer.
func (r *reader) readModes(outer []int) []int {
	if r.sees("<<EOF>>") || !r.eat("<") {
		return outer
	}
	modes := slices.Clone(outer)
	if r.eat("*") {
		for m := range r.modes {
			modes = append(modes, m)
		}
	} else {
		for more := true; more; more = r.eat(",") {
			r.skip(" \t\n")
			from := r.at
			name := r.name()
			m, known := r.modeNumbers[name]
			if name == "" {
				r.fail(from, `expected the name of a start condition; for the character, write "<"`)
			} else if !known {
				r.fail(from, "the start condition %s has no %%s or %%x line", quote.Short(name))
			}
			modes = append(modes, m)
			r.skip(" \t\n")
		}
	}
	if !r.eat(">") {
		r.fail(r.at, "expected > after the start conditions")
	}
	r.skipAfterModes()
	slices.Sort(modes)
	return slices.Compact(modes)
}

// skipAfterModes reads up to the pattern or the { that belongs to a <A,B>. Comments
// may come first, and it may be on a later line.
func (r *reader) skipAfterModes() {
	from := r.at
	blank := r.skip(" \t")
	switch {
	case blank && (r.sees("/*") || r.sees("//")):
		r.readLooseCode()
	case r.atLineEnd():
	case blank && !r.sees("{"):
		r.fail(from, "a blank may not follow the start conditions")
	}
	r.skip(" \t\n")
	for r.more() && r.sees("/*") {
		r.readLooseCode()
		r.skip(" \t\n")
	}
}

// opensScope reads a { that is not the start of a {name}.
func (r *reader) opensScope() bool {
	from := r.at
	if !r.eat("{") {
		return false
	}
	if r.name() != "" && r.sees("}") {
		r.at = from
		return false
	}
	r.at = from + 1
	return true
}

func (r *reader) readRule(from int, modes []int, ended []bool) {
	rule := &rule{at: from, comments: r.takeComments(), atEnd: r.eat("<<EOF>>")}
	if !rule.atEnd {
		rule.pattern, rule.notes = r.readPattern()
	}
	for m, mode := range r.modes {
		_, named := slices.BinarySearch(modes, m)
		// With no start conditions, <<EOF>> serves even the exclusive ones.
		if rule.atEnd && (named || modes == nil) && !ended[m] {
			rule.modes, ended[m] = append(rule.modes, m), true
		} else if !rule.atEnd && (named || modes == nil && !mode.exclusive) {
			rule.modes = append(rule.modes, m)
		}
	}
	r.pairs += max(len(rule.modes), 1)
	if r.pairs > maxPairs {
		r.exceed(from, "a specification may have %d rules, counted once for each start condition", maxPairs)
	}
	if !r.skip(" \t") && !r.atLineEnd() {
		r.fail(r.at, "expected a blank before the action")
	}
	rule.borrows = r.sees("|")
	rule.runsOn = rule.borrows || r.sees("%{") && len(r.rules) > 0 && r.rules[len(r.rules)-1].runsOn
	if rule.borrows {
		rule.action = r.line()
	} else {
		rule.action = r.readCode()
	}
	r.rules = append(r.rules, rule)
}

// readCode reads C up to the first end of a line outside braces, or a %{ %}.
func (r *reader) readCode() span {
	from := r.at
	if r.eat("%{") {
		code := r.upTo("%}", from)
		r.line()
		return code
	}
	var open []int
	for r.more() && (len(open) > 0 || !r.atLineEnd()) {
		if r.sees("/*") {
			r.at += 2
			r.upTo("*/", r.at-2)
			continue
		}
		if r.sees("{") {
			open = append(open, r.at)
		} else if r.sees("}") && len(open) > 0 {
			open = open[:len(open)-1]
		}
		r.at += lexemeLength(r.rest())
	}
	if len(open) > 0 {
		r.fail(open[0], "this { has no }")
	}
	code := span{from, from + len(strings.TrimRight(r.text[from:r.at], " \t"))}
	r.line()
	return code
}
