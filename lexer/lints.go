package lexer

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"sync"

	"github.com/bitlex/bitlex/internal/base/quote"
)

// A lint finds something that was probably written for flex or C, and means something else here.
type lint struct {
	// sign is sought in the pattern after [masked] has hidden its escapes and bracket expressions,
	// so \x01 in it stands for a bracket expression. The warning points at its group, if it has one.
	sign *regexp.Regexp
	// needsBlanks is set if the sign rests on blanks being matched, which under (?x) they are not.
	needsBlanks bool
	message     string
}

var lints = sync.OnceValue(func() []lint {
	return []lint{
		{
			// This finds flex's rule for the end of the input, as in `<<EOF>>`.
			sign:    regexp.MustCompile(`<<EOF>>`),
			message: "<<EOF>> is plain text here; for the end of the input, write NAME at-end",
		},
		{
			// This finds start conditions in capitals before a pattern, as in `<STRING,CHAR>x` or `<*>x`.
			sign:    regexp.MustCompile(`^<(?:\*|[A-Z_][A-Z0-9_]*(?:,[A-Za-z_]\w*)*)>.`),
			message: startConditionMessage,
		},
		{
			// This finds flex's difference or union of two classes, as in `[a-z]{-}[aeiou]`.
			sign:    regexp.MustCompile(`[\x01)}](\{[-+]\})[\x01({]`),
			message: `{-} and {+} are plain text here; list the characters, or write (?![aeiou])[a-z]`,
		},
		{
			// This finds a comment after a pattern, as in `[0-9]+ # digits` or `x /* why */`.
			sign:        regexp.MustCompile(`[^ \t][ \t]+(#[ \t]*\pL|//[ \t]*\pL|/\*[ \t]*\pL|#$)`),
			needsBlanks: true,
			message:     "a comment here is a part of the pattern; give it a line of its own, or write a blank as [ ]",
		},
		{
			// This finds an action in C after a pattern, as in `if { return IF; }` or `x ECHO;`.
			sign:        regexp.MustCompile(`[ \t](\{[ \t]*\}?$|\{[^{}]*[ \t;][^{}]*[{}]|return\b.*;|BEGIN\b.*;|ECHO;|\w+\(.*\);$|[;|]$)`),
			needsBlanks: true,
			message:     "an action here is a part of the pattern; put skip, push, pop or switch before the =, or write a blank as [ ]",
		},
		{
			// This finds a bar with blanks on both sides, as in `cat | dog`.
			sign:        regexp.MustCompile(`[^ \t|(]([ \t]+\|[ \t]+[^ \t|)*+?{]|[ \t]+\|[ \t]+\{\pL)`),
			needsBlanks: true,
			message:     blankBesideBarMessage,
		},
		{
			// This finds a bar with a blank on one side, as in `cat| dog`. It looks only at patterns with
			// no parentheses, since in those the blank is most often meant, as in `(?:Note |Tab )`.
			sign:        regexp.MustCompile(`^[^()]*[^ \t|()]([ \t]+\||\|[ \t]+[\w\x01"])[^()]*$`),
			needsBlanks: true,
			message:     blankBesideBarMessage,
		},
		{
			// This finds a dollar that is meant as a character, as in `$[a-z]+`.
			sign:    regexp.MustCompile(`(\$)[\w{\x01]`),
			message: `$ is an anchor wherever it stands, so nothing can follow it on its line; write \$ for the character`,
		},
		{
			// This finds a no-break space or an invisible character at either end, as in a line that
			// was copied from a web page.
			sign:    regexp.MustCompile(`^` + oddBlank + `|` + oddBlank + `+$`),
			message: `this is an invisible character or a no-break space, which is not trimmed; delete it, or write it as \x{...}`,
		},
	}
})

const (
	blankBesideBarMessage = "a blank beside | is a part of the pattern; drop it, write [ ], or start with (?x)"
	startConditionMessage = "a start condition is plain text here; put the rule under a line such as mode NAME, or write [<]"
	// oddBlank matches the spaces and invisible characters that are not trimmed from a pattern.
	oddBlank = `[\x{a0}\x{1680}\x{2000}-\x{200f}\x{202f}\x{205f}\x{2060}\x{3000}\x{feff}]`
)

// longestLinted is the longest pattern that is linted. The limit keeps linting quick, and no one
// pastes a longer pattern from flex.
const longestLinted = 4096

// lintPattern looks for what a user of flex would write in the pattern at p.
func (c *compiler) lintPattern(p place) []Warning {
	if p.literal {
		return lintList(p)
	}
	pattern := p.rest()
	if len(pattern) > longestLinted {
		return nil
	}
	text := masked(pattern)
	freeSpacing := p.freeSpacing || strings.Contains(pattern, "(?x")
	var found []Warning
	for _, l := range lints() {
		// The signs with blanks are weak and overlap, so they count only if nothing else was found.
		if l.needsBlanks && (freeSpacing || len(found) > 0) {
			continue
		}
		if offsets := l.sign.FindStringSubmatchIndex(text); offsets != nil {
			startOfLastGroup := offsets[len(offsets)-2]
			found = append(found, p.warning(startOfLastGroup, l.message))
		}
	}
	found = append(found, c.lintBracketsAndComments(p)...)
	if c.startsWithMode(text) {
		found = append(found, p.warning(0, startConditionMessage))
	}
	if at, literal := flexString(pattern, text); at >= 0 && !strings.Contains(pattern, "\n") {
		message := fmt.Sprintf(`quotes are characters here, so %s needs them in the input; write %s, or \" for a quote`,
			quote.Terminal(`"`+literal+`"`), quote.Terminal(patternForString(literal)))
		found = append(found, p.warning(at, message))
	}
	return found
}

// lintOrder looks for a text in a rule's list that starts with an earlier one. Under first-match,
// it is never reached. A fragment's list is different, as what follows it may fail.
func lintOrder(p place) []Warning {
	if len(p.rest()) > longestLinted {
		return nil
	}
	texts := p.texts()
	for i, text := range texts {
		for _, earlier := range texts[:i] {
			if text.rest() != earlier.rest() && strings.HasPrefix(text.rest(), earlier.rest()) {
				message := fmt.Sprintf("under first-match, %s is never reached, as %s comes before it; put the longer text first",
					quote.Short(text.rest()), quote.Short(earlier.rest()))
				return []Warning{p.warning(text.at-p.at, message)}
			}
		}
	}
	return nil
}

// startsWithMode reports whether a masked pattern starts with <name>, where name is a mode of
// the file. A name in capitals is left to the table of lints.
func (c *compiler) startsWithMode(text string) bool {
	rest, opened := strings.CutPrefix(text, "<")
	name, _, closed := strings.Cut(rest, ">")
	if !opened || !closed || name == strings.ToUpper(name) {
		return false
	}
	return c.isSection[name]
}

// masked returns a pattern with each byte of an escape turned into \x00, and each byte of a
// bracket expression into \x01. What is left is plain text and operators, at the same offsets.
func masked(pattern string) string {
	return escapeOrBracket().ReplaceAllStringFunc(pattern, func(part string) string {
		if part[0] == '[' {
			return strings.Repeat("\x01", len(part))
		}
		return strings.Repeat("\x00", len(part))
	})
}

var escapeOrBracket = sync.OnceValue(func() *regexp.Regexp {
	return anyOf(
		`\\Q(?s:.*?)(?:\\E|$)`, // This finds quoted text, as in \Qa+b\E.
		`\\[pPx]\{\w*\}`,       // This finds an escape with braces, as in \p{Greek}.
		`\\(?s:.)`,             // This finds any other escape, as in \n.
		`\[\^?\]?(?:\[:\^?\w+:\]|\\(?s:.)|[^\]])*\]`, // This finds a bracket expression, as in [^][:alpha:]].
	)
})

// anyOf compiles a choice of patterns.
func anyOf(patterns ...string) *regexp.Regexp {
	return regexp.MustCompile(strings.Join(patterns, "|"))
}

// flexStringText matches what flex's users put between quotes.
var flexStringText = sync.OnceValue(func() *regexp.Regexp {
	const (
		notClassEscape = `\\[^dwsDWSpP]`
		plain          = `(?:[^\[({\\*+?|]|` + notClassEscape + `)`
		letter         = `(?:\w|\\[a-ce-oqrt-vx-z])`
	)
	return anyOf(
		`^`+plain+`*`+letter+plain+`*$`,         // This finds words with no operator, as in "end if".
		`^(?:[^\w\\]|`+notClassEscape+`){1,4}$`, // This finds a few signs, as in "+=".
		`^\w+[(*+?]{1,2}$`,                      // This finds a word that ends in operators, as in "c++".
	)
})

// meantQuotes matches what shows that a pattern's quotes are meant as characters.
var meantQuotes = sync.OnceValue(func() *regexp.Regexp {
	return anyOf(
		`\[\^(?:[^\]\\]|\\.)*"`, // This finds a class that excludes the quote, as in [^"].
		`"\(?\.[*+]\??\)?"`,     // This finds quotes around any text, as in ".*?".
		`"\([^"]+\)[*+?]?"`,     // This finds quotes around a group, as in "(a|b)*".
		`^"\(""`,                // This finds a string in which quotes are doubled, as in "(""|x)*".
	)
})

// flexString returns the offset and the text of a pattern's first literal in quotes, if it looks
// like one of flex's strings. Otherwise the offset is -1.
func flexString(pattern, maskedPattern string) (at int, literal string) {
	at = strings.IndexByte(maskedPattern, '"')
	if at < 0 || meantQuotes().MatchString(pattern) {
		return -1, ""
	}
	// The closing quote is sought in the pattern itself, since it may seem to be in brackets,
	// as in "[" and "]".
	end := at + 1
	for end < len(pattern) && pattern[end] != '"' {
		if pattern[end] == '\\' {
			end++
		}
		end++
	}
	if end >= len(pattern) {
		return -1, ""
	}
	literal = pattern[at+1 : end]
	if !flexStringText().MatchString(literal) {
		return -1, ""
	}
	return at, literal
}

// patternForString returns the pattern for the text of one of flex's strings.
func patternForString(literal string) string {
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

// mayBeFlexContext reports whether a rule has what flex would take for trailing context: one slash,
// outside all parentheses, with something on each side. A rule with named groups is not from flex.
func mayBeFlexContext(r *rule) bool {
	before, after, _ := strings.Cut(masked(r.Pattern), "/")
	if before == "" || after == "" || strings.Contains(after, "/") {
		return false
	}
	isNamed := func(name string) bool { return name != "" }
	return strings.Count(before, "(") == strings.Count(before, ")") && !slices.ContainsFunc(r.Expr.GroupNames(), isNamed)
}
