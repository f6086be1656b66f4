package lexer

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"sync"

	"github.com/bitlex/bitlex/internal/base/quote"
)

// A habit is a sign of flex or C in a pattern. It is sought in the masked text, and its first
// group, if it has one, is the place.
type habit struct {
	*regexp.Regexp
	blanks  bool // it is no sign under (?x)
	message string
}

var habits = sync.OnceValue(func() []habit {
	return []habit{
		{regexp.MustCompile(`<<EOF>>`), false, "<<EOF>> is plain text here; for the end of the input, write NAME at-end"},
		{regexp.MustCompile(`^<(?:\*|[A-Z_][A-Z0-9_]*(?:,[A-Za-z_]\w*)*)>.`), false, modeHabit},
		{regexp.MustCompile(`[\x01)}](\{[-+]\})[\x01({]`), false, `{-} and {+} are plain text here; list the characters, or write [a-z]&[^aeiou] with option boolean`},
		{regexp.MustCompile(`[^ \t][ \t]+(#[ \t]*\pL|//[ \t]*\pL|/\*[ \t]*\pL|#$)`), true, "a comment here is a part of the pattern; give it a line of its own, or write a blank as [ ]"},
		{regexp.MustCompile(`[ \t](\{[ \t]*\}?$|\{[^{}]*[ \t;][^{}]*[{}]|return\b.*;|BEGIN\b.*;|ECHO;|\w+\(.*\);$|[;|]$)`), true,
			"an action here is a part of the pattern; put skip, push, pop or switch before the =, or write a blank as [ ]"},
		{regexp.MustCompile(`[^ \t|(]([ \t]+\|[ \t]+[^ \t|)*+?{]|[ \t]+\|[ \t]+\{\pL)`), true, barHabit},
		// In parentheses, a blank on one side is most often meant: (?:Note |Tab )
		{regexp.MustCompile(`^[^()]*[^ \t|()]([ \t]+\||\|[ \t]+[\w\x01"])[^()]*$`), true, barHabit},
		{regexp.MustCompile(`(\$)[\w{\x01]`), false, `$ is an anchor wherever it stands, so nothing can follow it on its line; write \$ for the character`},
		{regexp.MustCompile(`^` + oddBlank + `|` + oddBlank + `+$`), false, `this is an invisible character or a no-break space, which is not trimmed; delete it, or write it as \x{...}`},
	}
})

const (
	barHabit  = "a blank beside | is a part of the pattern; drop it, write [ ], or start with (?x)"
	modeHabit = "a start condition is plain text here; put the rule under a line such as mode NAME, or write [<]"
	oddBlank  = `[\x{a0}\x{1680}\x{2000}-\x{200f}\x{202f}\x{205f}\x{2060}\x{3000}\x{feff}]`
)

// masked hides each escape under bytes 0, and each bracket expression under bytes 1.
func masked(pattern string) string {
	return hidden().ReplaceAllStringFunc(pattern, func(part string) string {
		if part[0] == '[' {
			return strings.Repeat("\x01", len(part))
		}
		return strings.Repeat("\x00", len(part))
	})
}

var hidden = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`(?s)\\Q.*?(?:\\E|$)|\\[pPx]\{\w*\}|\\.|\[\^?\]?(?:\[:\^?\w+:\]|\\.|[^\]])*\]`)
})

// longestHabit keeps the search for habits quick. No one pastes a longer pattern from flex.
const longestHabit = 4096

// pasted looks for what a user of flex would write in the pattern at p.
func (c *compiler) pasted(p place) (found []Warning) {
	pattern := p.rest()
	if len(pattern) > longestHabit {
		return nil
	}
	text, spaced := masked(pattern), p.spaced || strings.Contains(pattern, "(?x")
	for _, h := range habits() {
		if at := h.FindStringSubmatchIndex(text); at != nil && !(spaced && h.blanks) && !(h.blanks && len(found) > 0) {
			found = append(found, p.warning(at[len(at)-2], h.message))
		}
	}
	if name, _, ok := strings.Cut(strings.TrimPrefix(text, "<"), ">"); ok && text[0] == '<' && name != strings.ToUpper(name) &&
		slices.ContainsFunc(c.sections, func(s section) bool { return s.mode == name }) {
		found = append(found, p.warning(0, modeHabit))
	}
	if at, literal := quoted(pattern, text); at >= 0 && !strings.Contains(pattern, "\n") {
		found = append(found, p.warning(at, fmt.Sprintf(`quotes are characters here, so %s needs them in the input; write %s, or \" for a quote`,
			quote.Terminal(`"`+literal+`"`), quote.Terminal(unquoted(literal)))))
	}
	return found
}

var (
	// What flex's users put in quotes: words with a little punctuation, or a few signs.
	quotedText = sync.OnceValue(func() *regexp.Regexp {
		return regexp.MustCompile(`^(?:(?:[^\[({\\*+?|]|\\[^dwsDWSpP])*(?:\w|\\[a-ce-oqrt-vx-z])(?:[^\[({\\*+?|]|\\[^dwsDWSpP])*|(?:[^\w\\]|\\[^dwsDWSpP]){1,4}|\w+[(*+?]{1,2})$`)
	})
	// What shows that quotes are meant: they stand around a class, or one excludes them.
	meantQuotes = sync.OnceValue(func() *regexp.Regexp {
		return regexp.MustCompile(`\[\^(?:[^\]\\]|\\.)*"|"\(?\.[*+]\??\)?"|"\([^"]+\)[*+?]?"|^"\(""`)
	})
)

// quoted returns the offset and the text of the first literal in quotes, or else -1.
func quoted(pattern, masked string) (at int, literal string) {
	at = strings.IndexByte(masked, '"')
	if at < 0 || meantQuotes().MatchString(pattern) {
		return -1, ""
	}
	// The second quote may seem to be in brackets, as in "[" and "]".
	for end := at + 1; end < len(pattern); end++ {
		if pattern[end] == '\\' {
			end++
		} else if literal = pattern[at+1 : end]; pattern[end] == '"' {
			if quotedText().MatchString(literal) {
				return at, literal
			}
			break
		}
	}
	return -1, ""
}

// unquoted returns the pattern for the text of one of flex's strings.
func unquoted(literal string) string {
	var b strings.Builder
	for i := 0; i < len(literal); i++ {
		switch c := literal[i : i+1]; {
		case c == `\`:
			b.WriteString(literal[i:min(i+2, len(literal))])
			i++
		case c == " ":
			b.WriteString("[ ]")
		default:
			b.WriteString(regexp.QuoteMeta(c))
		}
	}
	return b.String()
}

// hasSlash reports whether a pattern has what flex would take for trailing context.
func hasSlash(pattern string) bool {
	text := masked(pattern)
	return strings.Count(text, "/") == 1 && text[0] != '/' && text[len(text)-1] != '/'
}
