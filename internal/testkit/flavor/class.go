package flavor

import (
	"strings"
	"unicode"

	"github.com/bitlex/bitlex/syntax"
)

var (
	anyChar   = syntax.Range(0, unicode.MaxRune)
	lineFeed  = syntax.SetOf("\n")
	digits    = syntax.Range('0', '9')
	wordChars = parseSet(`\w`)
)

// parseSet returns the characters of a class of the default dialect.
func parseSet(class string) syntax.Set { return syntax.MustParse(class).Set() }

// A member is one character, or a set with a name such as \d.
type member struct {
	char  rune
	set   syntax.Set
	named bool
}

func char(c rune) member { return member{char: c, set: syntax.Range(c, c)} }

// named returns the member for a set, or for its complement.
func named(set syntax.Set, negated bool) member {
	if negated {
		set = set.Complement()
	}
	return member{set: set, named: true}
}

// cased adds the other cases to a set, under the flag i.
func (r *reader) cased(set syntax.Set) syntax.Set {
	if r.fold {
		return set.Folded()
	}
	return set
}

// chars returns what a member matches under the flags.
func (r *reader) chars(m member) syntax.Set {
	if m.named && !r.foldsNamedSets {
		return m.set
	}
	return r.cased(m.set)
}

// single returns the node for a member that stands outside brackets.
func (r *reader) single(m member) *node { return class(r.chars(m)) }

// bracket reads what follows a "[".
func (r *reader) bracket() *node {
	if r.checkBracket != nil {
		r.checkBracket(r)
	}
	negated := r.eat("^")
	var sets []syntax.Set
	if !r.emptyBrackets {
		sets = append(sets, r.memberOrRange())
	}
	for r.err == nil && !r.eat("]") {
		sets = append(sets, r.memberOrRange())
	}
	return class(named(syntax.Set{}.Union(sets...), negated).set)
}

func (r *reader) memberOrRange() syntax.Set {
	first := r.member(r)
	if r.at("-]") || first.named && r.dashAfterSet || !r.eat("-") {
		return r.chars(first)
	}
	last := r.rangeEnd()
	if first.named || last.named || last.char < first.char {
		r.invalid("a bad range")
	}
	return r.cased(syntax.Range(first.char, last.char))
}

// rangeEnd reads the member after a dash. An engine that lets a dash stand beside a named set looks for no [:name:] here.
func (r *reader) rangeEnd() member {
	if r.dashAfterSet && r.eat("[") {
		return char('[')
	}
	return r.member(r)
}

// letterSet reads the letter of \d or its like, if it is one of those given. A capital stands for the complement.
func (r *reader) letterSet(sets map[rune]syntax.Set) (m member, found bool) {
	for letter, set := range sets {
		if r.eat(string(letter)) {
			return named(set, false), true
		}
		if r.eat(string(unicode.ToUpper(letter))) {
			return named(set, true), true
		}
	}
	return member{}, false
}

// posixSet returns the ASCII characters of [:name:].
func (r *reader) posixSet(name string) syntax.Set {
	e, err := syntax.Parse("[[:"+name+":]]", syntax.Options{})
	if err != nil || strings.HasPrefix(name, "^") {
		r.invalid("an unknown class")
		return syntax.Set{}
	}
	return e.Set()
}

// category returns the characters of a general category, such as Lu, or all for Any.
func (r *reader) category(name string) syntax.Set {
	if name != "Any" && unicode.Categories[name] == nil {
		r.unknown("a property other than a short category or a script")
		return syntax.Set{}
	}
	return parseSet(`\p{` + name + `}`)
}

// script returns the characters of a script, such as Greek.
func (r *reader) script(name string) syntax.Set {
	if unicode.Scripts[name] == nil {
		r.unknown("a script by this name")
		return syntax.Set{}
	}
	return parseSet(`\p{` + name + `}`)
}

// propertyToken matches \pL, \p{Lu}, \PL and \p{^Lu}, from after the backslash.
var propertyToken = token(`([pP](?:\{[^}]*\}|[^{]))`)

// splitProperty takes apart what propertyToken matches.
func splitProperty(text string) (name string, negated bool) {
	name = strings.TrimSuffix(strings.TrimPrefix(text[1:], "{"), "}")
	name, caret := strings.CutPrefix(name, "^")
	return name, caret != (text[0] == 'P')
}

// codePoint returns the character that some digits give.
func (r *reader) codePoint(digits string, base int) member {
	c := rune(number(digits, base))
	if c > unicode.MaxRune {
		r.invalid("a code point that is too large")
	}
	return char(c)
}

// controls are the characters that a letter after a backslash may stand for.
var controls = map[rune]rune{'a': '\a', 'b': '\b', 'e': 0x1B, 'f': '\f', 'n': '\n', 'r': '\r', 't': '\t', 'v': '\v'}

func isAlphanumeric(c rune) bool { return c != '_' && wordChars.Contains(c) }
