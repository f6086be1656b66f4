package syntax

import (
	"fmt"

	"github.com/bitlex/bitlex/internal/base/quote"
)

// An Error says where and why a pattern is refused. It wraps its code, so
// errors.Is(err, syntax.ErrBadRange) works.
type Error struct {
	Code   ErrorCode
	Offset int    // in bytes, of Text in the pattern
	Text   string // the part at fault; empty for a tree built in code
}

func (e *Error) Error() string {
	if e.Text == "" {
		return e.Code.Error()
	}
	return fmt.Sprintf("%s at offset %d: %s", quote.Short(e.Text), e.Offset, e.Code.Error())
}

// Unwrap returns e.Code.
func (e *Error) Unwrap() error { return e.Code }

// An ErrorCode is the kind of an [Error].
type ErrorCode string

// The error codes.
const (
	ErrBadClass        ErrorCode = "bad-class"
	ErrBadCollation    ErrorCode = "bad-collation"
	ErrBadCount        ErrorCode = "bad-count"
	ErrBadEscape       ErrorCode = "bad-escape"
	ErrBadFlags        ErrorCode = "bad-flags"
	ErrBadName         ErrorCode = "bad-name"
	ErrBadRange        ErrorCode = "bad-range"
	ErrBadRepeat       ErrorCode = "bad-repeat"
	ErrBadType         ErrorCode = "bad-type"
	ErrBadTime         ErrorCode = "bad-time"
	ErrBadUTF8         ErrorCode = "bad-utf8"
	ErrMissingBrace    ErrorCode = "missing-brace"
	ErrMissingBracket  ErrorCode = "missing-bracket"
	ErrMissingOperand  ErrorCode = "missing-operand"
	ErrMissingParen    ErrorCode = "missing-paren"
	ErrUnexpectedParen ErrorCode = "unexpected-paren"
	ErrUnknownFragment ErrorCode = "unknown-fragment"
	ErrBackReference   ErrorCode = "back-reference"
	ErrBadReference    ErrorCode = "bad-reference"
	ErrReferenceMix    ErrorCode = "reference-mix"
	ErrLookaround      ErrorCode = "lookaround"
	ErrFarLook         ErrorCode = "far-look"
	ErrLookbehind      ErrorCode = "lookbehind"
	ErrLazyRepeat      ErrorCode = "lazy-repeat"
	ErrPossessive      ErrorCode = "possessive"
	ErrAtomicEmpty     ErrorCode = "atomic-empty"
	ErrAtomicCount     ErrorCode = "atomic-count"
	ErrAtomicLimit     ErrorCode = "atomic-limit"
	ErrGreedyBoolean   ErrorCode = "greedy-boolean"
	ErrUnsupported     ErrorCode = "unsupported"
	ErrSizeLimit       ErrorCode = "size-limit"
	ErrNestingLimit    ErrorCode = "nesting-limit"
	ErrCountLimit      ErrorCode = "count-limit"
	ErrProductLimit    ErrorCode = "product-limit"
)

var codes = map[ErrorCode]struct{ regcomp, message string }{
	ErrBadClass:        {"ECTYPE", "unknown character class"},
	ErrBadCollation:    {"ECOLLATE", "a collating element must be one character"},
	ErrBadCount:        {"BADBR", "invalid repeat count"},
	ErrBadEscape:       {"EESCAPE", "invalid escape"},
	ErrBadFlags:        {"BADPAT", "invalid flags or group; the flags are i, m, s, u, x and U"},
	ErrBadName:         {"BADPAT", "a group's name must be letters, digits, _, . and -"},
	ErrBadRange:        {"ERANGE", "invalid character range"},
	ErrBadRepeat:       {"BADRPT", "a repeat of a repeat needs parentheses"},
	ErrBadType:         {"BADPAT", "a group's type must be int, float, time, time(LAYOUT), unescape, map, text or last"},
	ErrBadTime:         {"BADPAT", "a time takes unix, unixms or a layout of Go's with a date, such as 2006-01-02 15:04:05, and then perhaps ,location=NAME and ,year=N from 1 to 9999"},
	ErrBadUTF8:         {"BADPAT", "invalid UTF-8; to match bytes, use the bytes option"},
	ErrMissingBrace:    {"EBRACE", "missing closing }"},
	ErrMissingBracket:  {"EBRACK", "missing closing ]"},
	ErrMissingOperand:  {"BADRPT", "the operator has nothing to apply to; escape it to match it"},
	ErrMissingParen:    {"EPAREN", "missing closing )"},
	ErrUnexpectedParen: {"EPAREN", "unexpected )"},
	ErrUnknownFragment: {"BADPAT", "unknown fragment"},
	ErrBackReference:   {"BACKREF", `back-references are not regular; package posix/backref and bitlex find take \1 to \9, outside brackets`},
	ErrBadReference:    {"ESUBREG", "a back-reference must name a group that has closed before it"},
	ErrReferenceMix:    {"BACKREF", "back-references go with neither & and ~ nor the Greedy option"},
	ErrLookaround:      {"BADPAT", "a look can hold no group and no back-reference; write (?:...) for (...), and capture outside the look"},
	ErrFarLook:         {"BADPAT", `this takes only a look that the characters beside its place decide, such as (?!\S) or (?<=[a-z]); shorten the look, or match its text instead`},
	ErrLookbehind:      {"ESIZE", "a rule may look back at most 1000 characters; write a count such as {0,80} for * or +, or keep track by a mode"},
	ErrLazyRepeat:      {"BADRPT", `lazy repeats need the Greedy option (--greedy); or exclude the delimiter, as in "[^"]*"`},
	ErrPossessive:      {"BADRPT", `possessive repeats and atomic groups need the Greedy option (--greedy); if it is there for speed, write a plain one; for a plus sign, write \+`},
	ErrAtomicEmpty:     {"BADRPT", "an atomic group or a possessive repeat cannot repeat what may be empty; write (?:a+)* for (?:a*)*, or (?:a|) for an optional part"},
	ErrAtomicCount:     {"BADRPT", "an atomic group or a possessive repeat cannot have a group inside a count or inside +?; write (?:...) there, or write the iterations out"},
	ErrAtomicLimit:     {"ESIZE", "over the limit of 1000 on a count in an atomic group or a possessive repeat, or of 100000 on its parts with the counts written out"},
	ErrGreedyBoolean:   {"BADPAT", "& and ~ do not go with the Greedy option"},
	ErrUnsupported:     {"BADPAT", "not available in this dialect with these options"},
	ErrSizeLimit:       {"ESIZE", "over the size limit: 4 MiB of pattern with fragments expanded, or 4 million ranges in classes"},
	ErrNestingLimit:    {"ESIZE", "over the nesting limit of 1000"},
	ErrCountLimit:      {"BADBR", "over the count limit of 100000 (32767 in ERE and BRE)"},
	ErrProductLimit:    {"ESIZE", "over the limit of 1000000 on the product of nested counts"},
}

func (c ErrorCode) Error() string { return codes[c].message }

// Regcomp returns the name of regcomp's code for c, less "REG_": "EBRACK",
// for one. For a back-reference, which regcomp takes, it is "BACKREF".
func (c ErrorCode) Regcomp() string { return codes[c].regcomp }
