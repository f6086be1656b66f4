package lexer

import (
	"fmt"
	"regexp"
	"strings"
	"sync"
)

// This file has the lints that must tell a pattern's brackets from its comments.

var escapeBracketOrComment = sync.OnceValue(func() *regexp.Regexp {
	return anyOf(escapeOrBracket().String(), `#.*`)
})

// lintBracketsAndComments looks for fragments in brackets, and for a # that was meant to be matched.
func (c *compiler) lintBracketsAndComments(p place) []Warning {
	pattern := p.rest()
	parts := escapeOrBracket()
	hasComments := p.freeSpacing || strings.HasPrefix(pattern, "(?x)")
	if hasComments && !strings.Contains(pattern, "(?-x") {
		parts = escapeBracketOrComment()
	}
	var found []Warning
	for _, span := range parts.FindAllStringIndex(pattern, -1) {
		at := span[0]
		part := pattern[at:span[1]]
		switch part[0] {
		case '[':
			if offset, use := c.fragmentIn(part); use != "" {
				message := fmt.Sprintf(`in brackets, %s is those characters and not the fragment; list its characters, or write \{ for a brace`, use)
				found = append(found, p.warning(at+offset, message))
			}
		case '#':
			if p.hashSeemsMeant(at, strings.TrimRight(part[1:], blanksAndBreaks)) {
				const message = `# starts a comment here, so the rest of the line is dropped; write \# for the character, or a blank and words for a comment`
				found = append(found, p.warning(at, message))
			}
		}
	}
	return found
}

var escapeOrFragment = sync.OnceValue(func() *regexp.Regexp {
	return anyOf(`\\[pPx]\{\w*\}`, `\\(?s:.)`, `\{\w+\}`)
})

// fragmentIn returns the first {name} in a bracket expression that names a fragment, and its offset.
func (c *compiler) fragmentIn(bracket string) (offset int, use string) {
	for _, span := range escapeOrFragment().FindAllStringIndex(bracket, -1) {
		use := bracket[span[0]:span[1]]
		if c.byName[strings.Trim(use, "{}")] != nil {
			return span[0], use
		}
	}
	return 0, ""
}

// commentSigns tell a comment from the rest of a pattern. Each is sought in what follows the #,
// after [masked] has hidden its escapes and bracket expressions.
type commentSigns struct{ prose, pattern *regexp.Regexp }

var signsOfComments = sync.OnceValue(func() commentSigns {
	return commentSigns{
		prose: anyOf(
			`^[ \t](?:.*[ \t])?\pL{2}`,                  // This finds a blank and then a word, as in `# the sign`.
			`^\pL+[,:]?[ \t]+\pL`,                       // This finds two words, as in `#the sign`.
			`^(?:#+|--|==|\*\*)(?:[-=*]*$|[-=*]*[ \t])`, // This finds a ruler, as in `#-----`.
		),
		pattern: anyOf(
			`^[^ \t]`,                        // This finds anything that touches the #, as in `#include`.
			`^[ \t]+[.\x00\x01]+[*+?]`,       // This finds a repeat, as in `# [^\n]*`.
			`^[ \t]+\{[A-Za-z_]\w*\}[*+?]?$`, // This finds a fragment, as in `# {name}`.
		),
	}
})

// hashSeemsMeant reports whether the # at an offset of the pattern at p, which makes a comment of
// some text, was probably meant as a character.
func (p place) hashSeemsMeant(offset int, comment string) bool {
	before := p.text[:p.at+offset]
	line := before[strings.LastIndexByte(before, '\n')+1:]
	code := strings.TrimRight(line, " \t")
	if code == "" && len(line) <= leadingBlanks(p.text) {
		return false // This is a comment of the file, between the lines of the rule.
	}
	signs := signsOfComments()
	comment = masked(comment)
	if signs.prose.MatchString(comment) {
		return false
	}
	touchesCode := code != "" && code == line
	// In `( # | // )` and `a | #`, the # is a whole alternative.
	rest := strings.TrimLeft(comment, " \t")
	startsBranch := strings.HasSuffix(code, "|") || strings.HasSuffix(code, "(") || strings.HasSuffix(code, "(?:")
	endsBranch := rest == "" || rest[0] == '|' || rest[0] == ')'
	return touchesCode || startsBranch && endsBranch || signs.pattern.MatchString(comment)
}
