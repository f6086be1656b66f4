package flavor

import (
	"strings"
	"unicode/utf16"

	"github.com/bitlex/bitlex/syntax"
)

// ECMAScript is a RegExp with the flag u, as ECMA-262 defines it.
var ECMAScript = &Flavor{
	rules: rules{emptyRounds: emptyFails, resetsGroups: true, unsetIsEmpty: true, behindIsBackward: true},
	citations: citations{
		onEmptyRounds: "in ECMAScript, a round past the minimum fails if it is empty (RepeatMatcher in its standard)",
		onGroups:      "in ECMAScript, each round of a repeat starts by unsetting the groups inside it (RepeatMatcher in its standard)",
		onUnset:       "in ECMAScript, a back-reference to an unset group matches the empty text (BackreferenceMatcher in its standard)",
		onBehind:      "in ECMAScript, a lookbehind is matched from right to left (CompileAssertion in its standard)",
	},
	grammar: grammar{
		escape:           ecmaEscape,
		extension:        ecmaExtension,
		member:           ecmaMember,
		checkRepeat:      ecmaCheckRepeat,
		lineStart:        startOfLines(ecmaNewlines),
		lineEnd:          endOfLines(ecmaNewlines),
		counts:           token(`\{(\d+(?:,\d*)?)\}`),
		newlines:         ecmaNewlines,
		emptyBrackets:    true,
		reservedBrackets: true,
		foldsNamedSets:   true,
	},
}

var (
	ecmaNewlines = syntax.SetOf("\n\r\u2028\u2029")
	ecmaSpaces   = parseSet(`[\t\v\f\x{feff}\p{Zs}]`).Union(ecmaNewlines)

	ecmaName      = token(`<([A-Za-z_$][\w$]*)>`)
	ecmaWideName  = token(`<[\w$]*[\\[:^ascii:]]`)
	ecmaModifiers = token(`[ims]*-?[ims]*:`)
	ecmaNumber    = token(`([1-9]\d*)`)
	ecmaProperty  = token(`([pP]\{[\w=]+\})`)
	ecmaControl   = token(`c([A-Za-z])`)
	ecmaPair      = token(`u((?i:d[89ab][\da-f]{2})\\u(?i:d[c-f][\da-f]{2}))`)
	ecmaHex       = token(`x([[:xdigit:]]{2})|u([[:xdigit:]]{4})|u\{([[:xdigit:]]+)\}`)
)

func ecmaCheckRepeat(r *reader, n *node, last item) {
	if body := n.subs[0]; last.repeated || body.op == opAnchor || body.op == opLook {
		r.invalid("a repeat of a repeat or of an assertion")
	}
}

func ecmaExtension(r *reader) *node {
	if look := r.look(); look != nil {
		return look
	}
	if name, found := r.scan(ecmaName); found {
		return r.namedGroup(name, ErrUnknown) // The edition of 2025 allows that in different alternatives.
	}
	if r.skip(ecmaModifiers) || r.skip(ecmaWideName) {
		return r.unknown("modifiers, or a name beyond ASCII")
	}
	return r.invalid("an unknown kind of group")
}

func ecmaEscape(r *reader) *node {
	if boundary := r.boundary(r.cased(wordChars)); boundary != nil {
		return boundary
	}
	if digits, found := r.scan(ecmaNumber); found {
		return r.reference(number(digits, 10), "")
	}
	if !r.eat("k") {
		return r.single(ecmaEscapedMember(r))
	}
	if name, found := r.scan(ecmaName); found {
		return r.reference(0, name)
	}
	if r.skip(ecmaWideName) {
		return r.unknown("a name beyond ASCII")
	}
	return r.invalid(`a \k with no name`)
}

func ecmaMember(r *reader) member {
	switch {
	case r.eat(`\b`):
		return char('\b')
	case r.eat(`\-`):
		return char('-')
	case r.eat(`\`):
		return ecmaEscapedMember(r)
	}
	return char(r.next())
}

// ecmaEscapedMember reads an escape that means the same inside brackets and outside them.
func ecmaEscapedMember(r *reader) member {
	if m, found := r.letterSet(map[rune]syntax.Set{'d': digits, 's': ecmaSpaces, 'w': r.cased(wordChars)}); found {
		return m
	}
	if text, found := r.scan(ecmaProperty); found {
		name, negated := splitProperty(text)
		return named(ecmaPropertySet(r, name), negated)
	}
	if letter, found := r.scan(ecmaControl); found {
		return char(rune(letter[0]) % 32)
	}
	if pair, found := r.scan(ecmaPair); found {
		high, low, _ := strings.Cut(pair, `\u`)
		return char(utf16.DecodeRune(rune(number(high, 16)), rune(number(low, 16))))
	}
	if digits, found := r.scan(ecmaHex); found {
		return r.codePoint(digits, 16)
	}
	c := r.next()
	switch {
	case c == '0' && !ecmaNumber().MatchString(r.rest) && !r.at("0"):
		return char(0)
	case strings.ContainsRune("fnrtv", c):
		return char(controls[c])
	case !strings.ContainsRune(`^$\.*+?()[]{}|/`, c):
		r.invalid("an unknown escape")
	}
	return char(c)
}

func ecmaPropertySet(r *reader, name string) syntax.Set {
	switch key, value, _ := strings.Cut(name, "="); {
	case key == "Script" || key == "sc":
		return r.script(value)
	case (key == "General_Category" || key == "gc") && value != "Any":
		return r.category(value)
	}
	return r.category(name)
}
