package difftest

import (
	"regexp"
	"strconv"
	"strings"
	"sync"
	"unicode/utf8"

	"github.com/bitlex/bitlex/syntax"
)

// A token is a piece of the surface of a pattern. Any text can be cut into tokens, valid or not.
type token struct {
	text string
	kind tokenKind
}

type tokenKind uint8

const (
	atomToken   tokenKind = iota // a character, an escape, a bracket expression, or flags such as (?i)
	openToken                    // ( or (?: and its like
	closeToken                   // )
	barToken                     // |
	repeatToken                  // * or {1,2}, with its mark if it is lazy or possessive
)

// A surface says how patterns are cut into tokens. Its expression has a group for each kind of
// token after atomToken, and matches an atom with none of them.
type surface struct {
	token *regexp.Regexp
	// A member of a bracket expression is an element, or a range from one to another.
	member, element *regexp.Regexp
}

const (
	namedMember = `\[:\^?\w*:\]|\[\.[^.]*\.\]|\[=[^=]*=\]`
	perlEscape  = `\\(?:[pPxu]\{[^}]*\}|x[[:xdigit:]]{2}|u[[:xdigit:]]{4}|[0-7]{3}|[pPc].|Q.*?\\E|.)`
	posixAtom   = `\[\^?\]?(?:` + namedMember + `|[^\]])*\]|\\.|.`
	perlAtom    = `\[\^?\]?(?:` + namedMember + `|\\.|[^\]])*\]|\[\^?\]|` + perlEscape + `|.`
)

// lazySurface puts off compiling a surface, so that the command starts no slower.
func lazySurface(token, element string) func() surface {
	return sync.OnceValue(func() surface {
		member := `(?:` + element + `)(?:-(?:` + element + `))?`
		return surface{
			token:   regexp.MustCompile(`(?s)^(?:` + token + `)`),
			member:  regexp.MustCompile(`(?s)` + member),
			element: regexp.MustCompile(`(?s)` + element),
		}
	})
}

var (
	basicSurface    = lazySurface(`(\\\()|(\\\))|(\\\|)|(\*|\\[+?]|\\\{[\d,]+\\\})|`+posixAtom, namedMember+`|.`)
	extendedSurface = lazySurface(`(\()|(\))|(\|)|([*+?]|\{[\d,]+\})|`+posixAtom, namedMember+`|.`)
	perlSurface     = lazySurface(`\(\?[a-zA-Z-]+\)|(\((?:\?(?:[a-zA-Z-]*:|<?[=!]|>|P?<\w+>))?)|(\))|(\|)|((?:[*+?]|\{[\d,]+\})[?+]?)|`+perlAtom,
		namedMember+`|`+perlEscape+`|.`)
)

func (c Case) surface() surface {
	switch c.Options.Dialect {
	case syntax.BRE:
		return basicSurface()
	case syntax.ERE:
		return extendedSurface()
	}
	return perlSurface()
}

func (s surface) tokens(pattern string) (tokens []token) {
	depth := 0
	for pattern != "" {
		index := s.token.FindStringSubmatchIndex(pattern)
		t := token{text: pattern[:index[1]]}
		for kind := openToken; kind <= repeatToken; kind++ {
			if index[2*kind] >= 0 {
				t.kind = kind
			}
		}
		switch {
		case t.kind == openToken:
			depth++
		case t.kind == closeToken && depth > 0:
			depth--
		case t.kind == closeToken: // It closes nothing.
			t.kind = atomToken
		}
		tokens = append(tokens, t)
		pattern = pattern[len(t.text):]
	}
	return tokens
}

func textOf(tokens []token) string {
	var b strings.Builder
	for _, t := range tokens {
		b.WriteString(t.text)
	}
	return b.String()
}

// bracket returns the [ or [^ and the members of an atom, if it is a bracket expression.
func (s surface) bracket(atom string) (opener string, members []string, ok bool) {
	if len(atom) < len("[a]") || atom[0] != '[' {
		return "", nil, false
	}
	opener = "["
	if atom[1] == '^' {
		opener = "[^"
	}
	return opener, s.member.FindAllString(atom[len(opener):len(atom)-1], -1), true
}

// isCollating reports whether a member is like [.a.] or [=a=].
func isCollating(member string) bool {
	return len(member) == len("[.a.]") && (member[:2] == "[." || member[:2] == "[=")
}

// withLiterals returns a pattern in which change has been applied to each character that stands
// alone, in brackets or outside them.
func (s surface) withLiterals(tokens []token, change func(string) string) string {
	var b strings.Builder
	write := func(text string, isLiteral bool) {
		if isLiteral && utf8.RuneCountInString(text) == 1 {
			text = change(text)
		}
		b.WriteString(text)
	}
	for _, t := range tokens {
		opener, members, ok := s.bracket(t.text)
		if !ok {
			write(t.text, t.kind == atomToken && !strings.Contains(".^$", t.text))
			continue
		}
		b.WriteString(opener)
		for _, member := range members {
			if isCollating(member) {
				member = member[:2] + change(member[2:3]) + member[3:]
			}
			write(member, true)
		}
		b.WriteString("]")
	}
	return b.String()
}

// closers returns, for each token that opens a group, the index of the one that closes it. Every
// other token, and one that is never closed, has its own index.
func closers(tokens []token) []int {
	ends := make([]int, len(tokens))
	var open []int
	for i, t := range tokens {
		ends[i] = i
		switch t.kind {
		case openToken:
			open = append(open, i)
		case closeToken:
			ends[open[len(open)-1]] = i
			open = open[:len(open)-1]
		}
	}
	return ends
}

// reference returns the group that t refers back to, or 0.
func (t token) reference() int {
	if len(t.text) == 2 && t.text[0] == '\\' && '1' <= t.text[1] && t.text[1] <= '9' {
		return int(t.text[1] - '0')
	}
	return 0
}

// renumbered adds a number to each back-reference of a pattern that names the group from or a later
// one. It keeps them from 1 to 9.
func (s surface) renumbered(pattern string, from, by int) string {
	tokens := s.tokens(pattern)
	for i, t := range tokens {
		if group := t.reference(); group >= from {
			tokens[i].text = `\` + strconv.Itoa(min(max(group+by, 1), 9))
		}
	}
	return textOf(tokens)
}

// A liberty is a thing that a change to a pattern can bring in, and that a matcher may be spared.
type liberty uint8

const (
	emptyBranch  liberty = 1 << iota // This is the feature Empty.
	nullableLoop                     // This is the feature NullableLoops.
	// An unportable pattern has a repeat of nothing, of a repeat or of an assertion, or in BRE a ^ or
	// a $ at an end of a group or of an alternative.
	unportable
)

var assertionToken = regexp.MustCompile(`^(?:[$^]|\\[bB<>Az]|\(\?[a-zA-Z-]+\))$`)

// liberties returns those that f allows.
func (f Features) liberties() (allowed liberty) {
	if f.has(Empty) {
		allowed |= emptyBranch
	}
	if f.has(NullableLoops) {
		allowed |= nullableLoop
	}
	return allowed
}

// libertiesOf returns the liberties that the pattern of c takes. Its expression e may be nil.
func libertiesOf(c Case, e *syntax.Expr) (taken liberty) {
	basic := c.Options.Dialect == syntax.BRE
	tokens := append(c.surface().tokens(c.Pattern), token{kind: closeToken})
	before := token{kind: openToken} // The ends of the pattern are tokens with no text.
	for _, t := range tokens {
		starts := before.kind == openToken || before.kind == barToken
		ends := t.kind == closeToken || t.kind == barToken
		switch {
		case starts && ends:
			taken |= emptyBranch
		case basic && before.text == "" && t.text == "*":
			t.kind = atomToken
		case t.kind == repeatToken && (starts || before.kind == repeatToken || assertionToken.MatchString(before.text)):
			taken |= unportable
		case basic && (starts && before.text != "" && t.text == "^" || ends && t.text != "" && before.text == "$"):
			taken |= unportable
		}
		before = t
	}
	if e != nil && hasNullableLoop(e) {
		taken |= nullableLoop
	}
	return taken
}

func hasNullableLoop(e *syntax.Expr) bool {
	for _, sub := range e.Subs() {
		if e.Op() == syntax.OpRepeat && sub.Nullable() != syntax.Never || hasNullableLoop(sub) {
			return true
		}
	}
	return false
}
