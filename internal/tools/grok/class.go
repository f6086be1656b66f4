package grok

import (
	"regexp"
	"strings"

	"github.com/bitlex/bitlex/syntax"
)

const anyChar = `(?s:.)`

// A class is a set of characters. It is the union of what can stand in one pair of brackets and of
// other patterns, which Ruby's nested brackets and && need.
type class struct {
	members []string
	others  []string // Each of these matches one character, and can take a repeat.
}

func classOf(members string) class { return class{members: []string{members}} }

// String returns a pattern that can take a repeat.
func (c class) String() string {
	var all []string
	if len(c.members) > 0 {
		all = append(all, "["+strings.Join(c.members, "")+"]")
	}
	all = append(all, c.others...)
	switch {
	case len(all) == 0:
		return `[^\d\D]`
	case len(all) > 1:
		return "(?:" + strings.Join(all, "|") + ")"
	case all[0] == `[\d]` || all[0] == `[\w]`:
		return strings.Trim(all[0], "[]")
	}
	return all[0]
}

func (c *class) add(more class) {
	c.members = append(c.members, more.members...)
	c.others = append(c.others, more.others...)
}

func (c class) complement() class {
	if len(c.others) == 0 && len(c.members) > 0 {
		return class{others: []string{"[^" + strings.Join(c.members, "") + "]"}}
	}
	return class{others: []string{"(?:(?!" + c.String() + ")" + anyChar + ")"}}
}

// intersection returns the characters that are in every class.
func intersection(all []class) class {
	if len(all) == 1 {
		return all[0]
	}
	var looks strings.Builder
	for _, c := range all[1:] {
		looks.WriteString("(?=" + c.String() + ")")
	}
	return class{others: []string{"(?:" + looks.String() + all[0].String() + ")"}}
}

// escapedClasses are in ASCII, as they are in Ruby. Its \s takes a vertical tab, which ours does not.
var escapedClasses = map[string]string{
	"d": `\d`, "D": `\D`,
	"w": `\w`, "W": `\W`,
	"s": `[:space:]`, "S": `[:^space:]`,
	"h": `[:xdigit:]`, "H": `[:^xdigit:]`,
}

const graphic = `\pL\pM\pN\pP\pS\p{Cf}\p{Co}`

// namedClasses are those such as [:alpha:], which in Ruby cover Unicode.
var namedClasses = map[string]string{
	"alnum":  `\p{Alphabetic}\p{Nd}`,
	"alpha":  `\p{Alphabetic}`,
	"ascii":  `[:ascii:]`,
	"blank":  `\t\p{Zs}`,
	"cntrl":  `\p{Cc}`,
	"digit":  `\p{Nd}`,
	"graph":  graphic,
	"lower":  `\p{Lowercase}`,
	"print":  graphic + `\pZ`,
	"punct":  `\pP[:punct:]`,
	"space":  `\p{White_Space}`,
	"upper":  `\p{Uppercase}`,
	"word":   `\p{Alphabetic}\pM\p{Nd}\p{Pc}`,
	"xdigit": `[:xdigit:]`,
}

var (
	propertySyntax   = regexp.MustCompile(`^([pP])\{(\^?)([\w -]+)\}`)
	namedClassSyntax = regexp.MustCompile(`^\[:(\^?)([a-z]+):\]`)
)

// escapedClass reads the rest of a \d, a \p{Greek} or their like, if one follows the backslash.
func (t *translator) escapedClass() (c class, ok bool) {
	for letter, members := range escapedClasses {
		if t.eat(letter) {
			return classOf(members), true
		}
	}
	m := t.eatMatch(propertySyntax)
	if m == nil {
		return class{}, false
	}
	name := strings.ToLower(m[3])
	members, named := namedClasses[name]
	switch {
	case name == "punct":
		members = `\pP` // Unlike [:punct:], this takes no symbol.
	case !named:
		members = `\p{` + m[3] + `}`
	}
	if negated := (m[1] == "P") != (m[2] == "^"); negated {
		return classOf(members).complement(), true
	}
	return classOf(members), true
}

// bracket reads what follows a "[".
func (t *translator) bracket() class {
	outer := t.scope
	defer func() { t.scope = outer }()
	t.descend()
	negated := t.eat("^")
	var operands []class
	var union class
	for first := true; first || !t.eat("]"); first = false {
		switch {
		case t.rest == "":
			t.fail(syntax.ErrMissingBracket)
			return class{}
		case t.eat("&&"):
			operands = append(operands, union)
			union = class{}
		default:
			union.add(t.member())
		}
	}
	whole := intersection(append(operands, union))
	if negated {
		return whole.complement()
	}
	return whole
}

// member reads a character, a range or a class inside brackets.
func (t *translator) member() class {
	if m := t.eatMatch(namedClassSyntax); m != nil {
		members, known := namedClasses[m[2]]
		if !known {
			t.refuse(m[0])
		}
		if m[1] == "^" {
			return classOf(members).complement()
		}
		return classOf(members)
	}
	if t.eat("[") {
		return t.bracket()
	}
	first, set, isClass := t.charOrClass()
	if isClass {
		return set
	}
	text := spell(first, bracketMetacharacters)
	if strings.HasPrefix(t.rest, "-]") || strings.HasPrefix(t.rest, "-&&") || !t.eat("-") {
		return classOf(text)
	}
	nested := strings.HasPrefix(t.rest, "[")
	last, _, isClass := t.charOrClass()
	if isClass || nested {
		t.fail(syntax.ErrBadRange)
	}
	return classOf(text + "-" + spell(last, bracketMetacharacters))
}

// charOrClass reads a character or an escape inside brackets.
func (t *translator) charOrClass() (c rune, set class, isClass bool) {
	if !t.eat(`\`) {
		return t.next(), class{}, false
	}
	if set, ok := t.escapedClass(); ok {
		return 0, set, true
	}
	return t.escapedChar(), class{}, false
}
