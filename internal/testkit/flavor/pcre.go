package flavor

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf16"

	"github.com/bitlex/bitlex/syntax"
)

// PCRE is PCRE2 with PCRE2_UTF and without PCRE2_UCP, whose newline is \n, as pcre2pattern(3) defines it.
var PCRE = &Flavor{
	rules: rules{emptyRounds: emptyEndsLoop},
	citations: citations{
		onEmptyRounds: "in PCRE, an empty round counts, and ends a repeat that has no maximum (pcre2pattern, Repetition)",
		onGroups:      "in PCRE, a group keeps its text through later rounds that do not use it (pcre2pattern, Repetition)",
		onUnset:       "in PCRE, a back-reference to an unset group fails (pcre2pattern, Backreferences)",
		onBehind:      "in PCRE, a lookbehind steps back and is then matched from left to right (pcre2pattern, Lookbehind assertions)",
	},
	grammar: grammar{
		escape:       pcreEscape,
		extension:    pcreExtension,
		member:       pcreMember,
		checkRepeat:  pcreCheckRepeat,
		checkBracket: pcreCheckBracket,
		lineStart:    pcreLineStart,
		lineEnd:      pcreLineEnd,
		// From release 10.43 on, a count may have blanks and may lack its minimum.
		counts:     token(`\{([ \t]*(?:\d+[ \t]*(?:,[ \t]*\d*)?|,[ \t]*\d+)[ \t]*)\}`),
		newlines:   lineFeed,
		quotes:     true,
		comments:   true,
		possessive: true,
		hasVerbs:   true,
	},
}

const (
	pcreMaxCount = 65535
	pcreMaxName  = 32 // Later releases take longer names.
)

var (
	pcreVertical = syntax.SetOf("\n\v\f\r\u0085\u2028\u2029")
	pcreSets     = map[rune]syntax.Set{
		'd': digits, 's': parseSet(`[[:space:]]`), 'w': wordChars,
		'h': parseSet(`[\t\x{180e}\p{Zs}]`), 'v': pcreVertical,
	}

	pcreName           = token(`P?<([A-Za-z_]\w*)>|'([A-Za-z_]\w*)'`)
	pcreFlags          = token(`([imsxU]*(?:-[imsxU]*)?[:)])`)
	pcreOtherGroup     = token(`[|(&R+*C\[\d^]|-\d|P>|<\*|[imsxU-]*[nJar]|(?:P?[<=]|')\w*[[:^ascii:]]`)
	pcreGroupReference = token(`P=([A-Za-z_]\w*)\)`)
	pcreNameReference  = token(`k<([A-Za-z_]\w*)>|k'([A-Za-z_]\w*)'|[kg]\{([A-Za-z_]\w*)\}`)
	pcreNumber         = token(`g(-?\d+)|g\{(-?\d+)\}`)
	pcreDigits         = token(`([1-9]\d*)`)
	pcreOtherEscape    = token(`[CKXgk]|N\{[^\d]`)
	pcrePOSIX          = token(`(?s)(:(?:\\[\]\\]|[^\]])*?:|\.(?:\\[\]\\]|[^\]])*?\.|=(?:\\[\]\\]|[^\]])*?=)\]`)
	pcreOtherMember    = token(`\\[QEgk89]|\\N\{`)
	pcreOctal          = token(`([0-7]{1,3})|o\{([0-7]+)\}`)
	pcreHex            = token(`x([[:xdigit:]]{1,2})|x\{([[:xdigit:]]+)\}`)
	pcreControl        = token(`c([ -~])`)
)

// pcreLineStart gives ^, which starts no line after a newline that ends the text.
func pcreLineStart(multiline bool) anchor {
	return func(text []rune, at int) bool {
		return at == 0 || multiline && at < len(text) && follows(lineFeed, text, at)
	}
}

// pcreLineEnd gives $, which always holds before a newline that ends the text.
func pcreLineEnd(multiline bool) anchor {
	return func(text []rune, at int) bool {
		return at == len(text) || (multiline || at == len(text)-1) && precedes(lineFeed, text, at)
	}
}

func pcreCheckRepeat(r *reader, n *node, last item) {
	if last.repeated || last.flagged || n.subs[0].op == opAnchor {
		r.invalid("a repeat of a repeat, of flags or of an anchor")
	}
	if n.count() > pcreMaxCount {
		r.invalid("a count that is too large")
	}
}

func pcreExtension(r *reader) *node {
	if look := r.look(); look != nil {
		pcreCheckLook(r, look)
		return look
	}
	if r.eat(">") {
		return around(opAtomic, r.body())
	}
	if name, found := r.scan(pcreName); found {
		if len(name) > pcreMaxName {
			return r.unknown("a name this long")
		}
		return r.namedGroup(name, ErrInvalid)
	}
	if name, found := r.scan(pcreGroupReference); found {
		return r.reference(0, name)
	}
	if text, found := r.scan(pcreFlags); found {
		if strings.Contains(text, "xx") {
			return r.unknown("the flag xx")
		}
		return r.flagGroup(text)
	}
	if r.skip(pcreOtherGroup) {
		return r.unknown("this kind of group")
	}
	return r.invalid("an unknown kind of group")
}

// pcreCheckLook refuses a lookbehind that has no longest match. Only later releases take one whose width varies.
func pcreCheckLook(r *reader, look *node) {
	if !look.behind {
		return
	}
	isReference := func(n *node) bool { return n.op == opReference }
	switch body := look.subs[0]; {
	case body.has(isReference):
		r.unknown("a back-reference in a lookbehind")
	case body.most > pcreMaxCount:
		r.invalid("a lookbehind that is too long")
	case slices.ContainsFunc(body.subs, hasVaryingPart):
		r.unknown("a lookbehind whose width varies")
	}
}

// hasVaryingPart reports whether any part of n, outside its looks, has no fixed width or no fixed count.
func hasVaryingPart(n *node) bool {
	if n.op == opLook {
		return false
	}
	return n.least != n.most || n.min != n.max || slices.ContainsFunc(n.subs, hasVaryingPart)
}

func pcreEscape(r *reader) *node {
	if boundary := r.boundary(wordChars); boundary != nil {
		return boundary
	}
	if reference := pcreReference(r); reference != nil {
		return reference
	}
	switch {
	case r.skip(pcreOtherEscape):
		return r.unknown("this escape")
	case r.eat("A") || r.eat("G"):
		return anchored(textStart)
	case r.eat("z"):
		return anchored(textEnd)
	case r.eat("Z"):
		return anchored(pcreLineEnd(false))
	case r.eat("N"):
		if r.at("{") && !r.counts().MatchString(r.rest) {
			return r.invalid("the name of a character")
		}
		return class(lineFeed.Complement())
	case r.eat("R"):
		pair := sequence(class(syntax.SetOf("\r")), class(lineFeed))
		return around(opAtomic, alternation(pair, class(pcreVertical)))
	}
	return r.single(pcreEscapedMember(r))
}

// pcreReference reads a back-reference from after its backslash, or returns nil if none stands here.
func pcreReference(r *reader) *node {
	if name, found := r.scan(pcreNameReference); found {
		return r.reference(0, name)
	}
	if digits, found := r.scan(pcreNumber); found {
		group := number(digits, 10)
		if group < 0 {
			group += r.groups + 1
		}
		return r.reference(group, "")
	}
	// A number from 10 on is octal, unless it cannot be or so many groups have opened.
	digits := pcreDigits().FindString(r.rest)
	if group := number(digits, 10); digits != "" && (group < 10 || digits[0] >= '8' || group <= r.groups) {
		r.eat(digits)
		return r.reference(group, "")
	}
	return nil
}

// pcreCheckBracket refuses [:alpha:] outside brackets.
func pcreCheckBracket(r *reader) {
	if r.at("[:<:]]") || r.at("[:>:]]") {
		r.unknown("the edge of a word")
	}
	if pcrePOSIXName(r) != "" {
		r.invalid("a named class outside brackets")
	}
}

// pcrePOSIXName reads ":name:]", ".name.]" or "=name=]", and returns it less its "]". It returns "" if none stands here.
func pcrePOSIXName(r *reader) string {
	text := pcrePOSIX().FindString(r.rest)
	if text == "" || strings.Contains(text[:len(text)-1], "["+text[:1]) {
		return ""
	}
	r.eat(text)
	return text[:len(text)-1]
}

func pcreMember(r *reader) member {
	switch {
	case r.skip(pcreOtherMember):
		r.unknown("this escape in brackets")
	case r.eat(`\b`):
		return char('\b')
	case r.eat(`\`):
		return pcreEscapedMember(r)
	case r.eat("["):
		return pcreAfterBracket(r)
	}
	return char(r.next())
}

// pcreAfterBracket reads the rest of a member that starts with "[".
func pcreAfterBracket(r *reader) member {
	text := pcrePOSIXName(r)
	if text == "" {
		return char('[')
	}
	if text[0] != ':' {
		r.invalid("a collating element")
	}
	name, negated := strings.CutPrefix(text[1:len(text)-1], "^")
	if r.fold && (name == "upper" || name == "lower") {
		name = "alpha"
	}
	return named(r.posixSet(name), negated)
}

// pcreEscapedMember reads an escape that means the same inside brackets and outside them.
func pcreEscapedMember(r *reader) member {
	if m, found := r.letterSet(pcreSets); found {
		return m
	}
	if text, found := r.scan(propertyToken); found {
		name, negated := splitProperty(text)
		return named(pcrePropertySet(r, name), negated)
	}
	if digits, found := r.scan(pcreOctal); found {
		return pcreCodePoint(r, digits, 8)
	}
	if digits, found := r.scan(pcreHex); found {
		return pcreCodePoint(r, digits, 16)
	}
	if letter, found := r.scan(pcreControl); found {
		const controlBit = 0x40
		return char(unicode.ToUpper(rune(letter[0])) ^ controlBit)
	}
	c := r.next()
	switch {
	case strings.ContainsRune("aefnrt", c):
		return char(controls[c])
	case c == 'x' || c == 'o':
		r.unknown("a code point that lacks digits or has blanks") // Releases differ on those.
	case isAlphanumeric(c):
		r.invalid("an unknown escape")
	}
	return char(c)
}

func pcreCodePoint(r *reader, digits string, base int) member {
	m := r.codePoint(digits, base)
	if utf16.IsSurrogate(m.char) {
		r.invalid("a surrogate")
	}
	return m
}

// pcrePropertySet knows a script only after "sc:", as a bare name stands for the script's extensions.
func pcrePropertySet(r *reader, name string) syntax.Set {
	if script, found := strings.CutPrefix(name, "sc:"); found {
		return r.script(script)
	}
	if r.fold && (name == "Lu" || name == "Ll" || name == "Lt") {
		r.unknown("a category of one case under the flag i") // Releases differ on that.
	}
	return r.category(name)
}
