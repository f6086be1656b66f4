package difftest

import (
	"errors"
	"slices"
	"strconv"
	"strings"

	"github.com/bitlex/bitlex/internal/testkit/flavor"
	"github.com/bitlex/bitlex/syntax"
)

// ourLimits are the refusals that tell of what bitlex lacks, and not of a fault in the pattern.
var ourLimits = []syntax.ErrorCode{
	syntax.ErrBackReference, syntax.ErrReferenceMix, syntax.ErrLookaround, syntax.ErrLazyRepeat, syntax.ErrPossessive,
	syntax.ErrAtomicEmpty, syntax.ErrAtomicCount, syntax.ErrAtomicLimit, syntax.ErrGreedyBoolean, syntax.ErrUnsupported,
	syntax.ErrSizeLimit, syntax.ErrNestingLimit, syntax.ErrCountLimit, syntax.ErrProductLimit,
}

// canJudge reports whether the reference's answer to c binds a matcher. That of a drawn case does,
// as its features were asked for.
func (cfg Config) canJudge(c Case) bool {
	if cfg.Replay == nil {
		return true
	}
	_, err := c.expr()
	if slices.ContainsFunc(ourLimits, func(code syntax.ErrorCode) bool { return errors.Is(err, code) }) {
		return false
	}
	if c.Like != 0 {
		return !errors.Is(err, flavor.ErrUnknown)
	}
	if c.Options.Dialect == syntax.Default {
		return true
	}
	// A locale may name more collating elements, and a range that is out of order may be empty.
	if errors.Is(err, syntax.ErrBadCollation) || errors.Is(err, syntax.ErrBadRange) {
		return false
	}
	cfg.Dialect, cfg.Like = c.Options.Dialect, 0 // The usual features are those of the case's own dialect.
	extensions, defined := extensionsOf(c)
	return defined && cfg.wanted().has(extensions)
}

// extensionsOf returns the features by which a pattern of ERE or BRE goes beyond POSIX. It reports
// false if the pattern has something that neither POSIX nor a feature defines.
func extensionsOf(c Case) (extensions Features, defined bool) {
	basic := c.Options.Dialect == syntax.BRE
	if libertiesOf(c, nil)&emptyBranch != 0 {
		extensions |= Empty
	}
	before := token{kind: openToken}
	for _, t := range c.surface().tokens(c.Pattern) {
		hasOperand := before.kind != openToken && before.kind != barToken && before.text != "^"
		switch {
		case basic && t.text == "*" && !hasOperand:
			t.kind = atomToken
		case t.kind == repeatToken:
			if !hasOperand || before.kind == repeatToken || !isPOSIXRepeat(t.text) {
				return 0, false
			}
		case !basic && t.text == "{":
			return 0, false
		case t.text == "[[:<:]]" || t.text == "[[:>:]]":
			extensions |= Words
		case len(t.text) > 1 && t.text[0] == '\\':
			extension, ok := extensionOfEscape(c, t.text[1:])
			if !ok {
				return 0, false
			}
			extensions |= extension
		}
		before = t
	}
	return extensions, true
}

// isPOSIXRepeat reports whether every matcher must take a repeat. GNU's \+, \? and {,n} are not
// POSIX's, and a matcher may refuse a count above 255.
func isPOSIXRepeat(text string) bool {
	counts := strings.Trim(text, `\{}`)
	if text == `\+` || text == `\?` || strings.HasPrefix(counts, ",") {
		return false
	}
	for count := range strings.SplitSeq(counts, ",") {
		if n, _ := strconv.Atoi(count); n > largestCount {
			return false
		}
	}
	return true
}

// extensionOfEscape returns the feature that gives a backslash and a character their meaning, which
// is none if POSIX does. It reports false if they have no meaning.
func extensionOfEscape(c Case, char string) (Features, bool) {
	basic := c.Options.Dialect == syntax.BRE
	isOneOf := func(chars string) bool { return strings.Contains(chars, char) }
	switch {
	case isOneOf(`.[]\*^$(){}`), !basic && isOneOf("+?|"), basic && isOneOf("123456789"), c.Options.Boolean && isOneOf("&~"):
		return 0, true
	case isOneOf("|"):
		return Alternatives, true
	case isOneOf("123456789"):
		return BackReferences, true
	case isOneOf("bB<>`'"):
		return Words, true
	case isOneOf("wWsS"):
		return Shorthands, true
	}
	return 0, false
}

// exactCodes are those of regcomp's codes that name a cause.
var exactCodes = strings.Fields("BADBR BADRPT EBRACE EBRACK ECOLLATE ECTYPE EESCAPE EPAREN ERANGE ESPACE ESUBREG")

// isInexact reports whether an answer's Refusal says no more than that the pattern is invalid.
func isInexact(refusal string) bool { return refusal != "" && !slices.Contains(exactCodes, refusal) }
