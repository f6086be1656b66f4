package lexer

import (
	"errors"
	"fmt"
	"strings"

	"github.com/bitlex/bitlex/internal/scan/core"
)

// These are the kinds of fault, for errors.Is. A bad pattern is a syntax.ErrorCode.
var (
	ErrNoMatch          = errors.New("no rule matches")
	ErrRejected         = errors.New("an error rule matches")
	ErrEmptyStack       = errors.New("pop with no mode to return to")
	ErrTooLong          = errors.New("over the limit on one token and its look-ahead")
	ErrOpenMode         = errors.New("the input ends inside a mode")
	ErrEndlessLoop      = errors.New("rules that take no text change the mode without end")
	ErrOutOfReach       = errors.New("out of reach")
	ErrUnknownMode      = errors.New("unknown mode")
	ErrUnknownGroup     = errors.New("unknown group")
	ErrAmbiguousGroup   = errors.New("ambiguous group")
	ErrCircularFragment = errors.New("circular fragment")
	ErrInclude          = errors.New("cannot include")
	ErrCircularInclude  = errors.New("circular include")
	ErrUnknownKind      = errors.New("unknown kind")
	ErrIndentation      = errors.New("the line returns to no open block")
	ErrUnclosed         = errors.New("the closer is missing")
	ErrTooManyFaults    = errors.New("too many faults")
	ErrNoSplit          = errors.New("the POSIX split is not defined")
)

// An Excerpt is the line around a position, as far as it is known, and cut to
// some hundred bytes on each side.
type Excerpt struct{ Before, After string }

// excerptBytes is the most that an excerpt keeps on each side, so that a long line costs little.
const excerptBytes = core.KeptBehind

// excerptAt returns a copy of the line around an offset. The measure says what ends a line.
func excerptAt(text string, at int, m core.Measure) Excerpt {
	from := core.CharStart(text, max(at-excerptBytes, 0))
	to := core.CharStart(text, min(at+excerptBytes, len(text)))
	before := text[from:at]
	after, _, _ := strings.Cut(text[at:to], "\n")
	if m.UnicodeLines {
		for _, c := range core.UnicodeLineEnds {
			end := string(c)
			after, _, _ = strings.Cut(after, end)
			if i := strings.LastIndex(before, end); i >= 0 {
				before = before[i+len(end):]
			}
		}
		from = at - len(before)
	}
	if m.CRLF {
		after, _, _ = strings.Cut(after, "\r")
		cr := strings.LastIndexByte(before, '\r')
		if cr >= 0 && !strings.HasPrefix(text[from+cr:], "\r\n") {
			before = before[cr+1:]
		}
	}
	before = before[strings.LastIndexByte(before, '\n')+1:]
	after = strings.TrimSuffix(after, "\r")
	return Excerpt{Before: strings.Clone(before), After: strings.Clone(after)}
}

// An Error says where and why scanning stopped.
type Error struct {
	// Pos is where the text stopped fitting the rules, and Excerpt is the line there.
	Pos     Position
	Excerpt Excerpt
	// Begun is where the token began. For ErrOpenMode, it is where the mode was entered.
	Begun Position
	// Rules names the rules that were under way, or the error rule.
	Rules []string
	// Err is the reader's error or a hook's, or else wraps ErrNoMatch, ErrEmptyStack, ErrOpenMode,
	// ErrEndlessLoop or ErrTooLong. For an error rule it wraps ErrRejected, and its text is the
	// rule's message.
	Err error
	// Hint says what the rules may have meant, if anything suggests it. For example, it
	// mentions flex's trailing context, r/s, if a rule wanted its / at a character that s can start
	// with. It does not if the rule has named groups or the / is in parentheses, as flex allows neither.
	Hint string
}

func (e *Error) Error() string {
	if errors.Is(e.Err, ErrOpenMode) {
		return fmt.Sprintf("%v: %v, begun at %v", e.Pos, e.Err, e.Begun)
	}
	if _, rejected := e.Err.(rejection); rejected || len(e.Rules) == 0 {
		return fmt.Sprintf("%v: %v", e.Pos, e.Err)
	}
	message := fmt.Sprintf("%v: %v in %s, begun at %v", e.Pos, e.Err, joinFirstFew(e.Rules, "or"), e.Begun)
	if e.Hint != "" {
		message += "; " + e.Hint
	}
	return message
}

// joinFirstFew joins as many names as fit in a one-line message, and counts the rest.
func joinFirstFew(names []string, conjunction string) string {
	const most = 5
	if len(names) > most {
		names = append(names[:most:most], fmt.Sprint(len(names)-most, " more"))
	}
	return strings.Join(names, " "+conjunction+" ")
}

// Unwrap returns e.Err.
func (e *Error) Unwrap() error { return e.Err }

// A RuleError is one fault in a list of rules.
type RuleError struct {
	Pos     Position // For a rule written in Go, Pos is its Line and a place in its Pattern.
	Excerpt Excerpt
	Err     error
	File    string // File names the file, if [Load] read it.
}

func (e *RuleError) Error() string { return fmt.Sprintf("%s: %v", inFile(e.File, e.Pos), e.Err) }

// Unwrap returns e.Err.
func (e *RuleError) Unwrap() error { return e.Err }

// RuleErrors is the faults in a list of rules, in order. After 100, a last one wraps
// [ErrTooManyFaults] and counts the rest.
type RuleErrors []*RuleError

// Error gives each fault a line.
func (es RuleErrors) Error() string { return fmt.Sprint(errors.Join(es.Unwrap()...)) }

// Unwrap returns the faults.
func (es RuleErrors) Unwrap() []error {
	errs := make([]error, len(es))
	for i, e := range es {
		errs[i] = e
	}
	return errs
}
