package flavor

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/bitlex/bitlex/syntax"
)

// Go is Go's package regexp. Its documents give no rule for empty rounds, so this one describes its program.
var Go = &Flavor{
	rules: rules{emptyRounds: revisitFails},
	citations: citations{
		onEmptyRounds: "in Go, a round may be empty, but a way fails if it comes to the same choice twice at one place, with counts written out",
		onGroups:      "in Go, a group keeps its text through later rounds that do not use it",
	},
	grammar: grammar{
		escape:       goEscape,
		extension:    goExtension,
		member:       goMember,
		checkRepeat:  goCheckRepeat,
		lineStart:    startOfLines(lineFeed),
		lineEnd:      endOfLines(lineFeed),
		counts:       token(`\{((?:0|[1-9]\d*)(?:,(?:0|[1-9]\d*)?)?)\}`),
		newlines:     lineFeed,
		quotes:       true,
		dashAfterSet: true,
	},
}

// goMaxCount bounds a count, and the product of nested ones.
const goMaxCount = 1000

var (
	goSpaces = syntax.SetOf("\t\n\f\r ")

	goName  = token(`P?<(\w+)>`)
	goFlags = token(`([imsU]*(?:-[imsU]+)?[:)])`)
	goPOSIX = token(`(?s)\[(:.*?):\]`)
	goOctal = token(`(0[0-7]{0,2}|[1-7][0-7]{1,2})`)
	goHex   = token(`x([[:xdigit:]]{2})|x\{([[:xdigit:]]+)\}`)
)

func goCheckRepeat(r *reader, n *node, last item) {
	if last.repeated {
		r.invalid("a repeat of a repeat")
	}
	if n.count() > 1 && !fitsCopies(n, goMaxCount) {
		r.invalid("counts that are too large")
	}
}

// count returns the greatest count that is written in a repeat.
func (n *node) count() int {
	if n.max == unbounded {
		return n.min
	}
	return n.max
}

// fitsCopies reports whether no part of n has more than so many copies, with its counts written out.
func fitsCopies(n *node, copies int) bool {
	if n.op == opRepeat {
		if n.max == 0 {
			return true
		}
		if n.count() > copies {
			return false
		}
		copies /= max(n.count(), 1)
	}
	return !slices.ContainsFunc(n.subs, func(sub *node) bool { return !fitsCopies(sub, copies) })
}

func goExtension(r *reader) *node {
	if r.skip(goName) {
		return r.group()
	}
	if text, found := r.scan(goFlags); found {
		return r.flagGroup(text)
	}
	return r.invalid("an unknown kind of group")
}

func goEscape(r *reader) *node {
	if boundary := r.boundary(wordChars); boundary != nil {
		return boundary
	}
	switch {
	case r.eat("A"):
		return anchored(textStart)
	case r.eat("z"):
		return anchored(textEnd)
	}
	return r.single(goEscapedMember(r))
}

func goMember(r *reader) member {
	if text, found := r.scan(goPOSIX); found {
		name, negated := strings.CutPrefix(text[1:], "^")
		return named(r.cased(r.posixSet(name)), negated)
	}
	if r.eat(`\`) {
		return goEscapedMember(r)
	}
	return char(r.next())
}

// goEscapedMember reads an escape that means the same inside brackets and outside them. Go folds
// a named set before it takes the complement.
func goEscapedMember(r *reader) member {
	if m, found := r.letterSet(map[rune]syntax.Set{'d': digits, 's': goSpaces, 'w': r.cased(wordChars)}); found {
		return m
	}
	if text, found := r.scan(propertyToken); found {
		name, negated := splitProperty(text)
		if unicode.Scripts[name] != nil {
			return named(r.cased(r.script(name)), negated)
		}
		return named(r.cased(r.category(name)), negated)
	}
	if digits, found := r.scan(goOctal); found {
		return r.codePoint(digits, 8)
	}
	if digits, found := r.scan(goHex); found {
		return r.codePoint(digits, 16)
	}
	c := r.next()
	switch {
	case strings.ContainsRune("afnrtv", c):
		return char(controls[c])
	case c >= utf8.RuneSelf || isAlphanumeric(c):
		r.invalid("an unknown escape")
	}
	return char(c)
}
