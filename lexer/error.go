package lexer

import (
	"errors"
	"fmt"
	"strings"

	"github.com/bitlex/bitlex/lexer/internal/common"
)

// The kinds of fault, for errors.Is. A bad pattern is a syntax.ErrorCode.
var (
	ErrNoMatch          = errors.New("no rule matches")
	ErrEmptyStack       = errors.New("pop with no mode to return to")
	ErrTooLong          = errors.New("over the limit on one token and its look-ahead")
	ErrOpenMode         = errors.New("the input ends inside a mode")
	ErrEndlessLoop      = errors.New("rules that take no text change the mode without end")
	ErrOutOfReach       = errors.New("out of reach")
	ErrUnknownMode      = errors.New("unknown mode")
	ErrUnknownGroup     = errors.New("unknown group")
	ErrAmbiguousGroup   = errors.New("ambiguous group")
	ErrCircularFragment = errors.New("circular fragment")
	ErrNoSplit          = errors.New("the POSIX split is not defined")
)

// An Excerpt is the line around a position, as far as it is known, and cut to
// some hundred bytes on each side.
type Excerpt struct{ Before, After string }

const excerptBytes = 256

func excerptAt(text string, at int, crlf bool) Excerpt {
	before := text[common.CharStart(text, max(at-excerptBytes, 0)):at]
	after, _, _ := strings.Cut(text[at:common.CharStart(text, min(at+excerptBytes, len(text)))], "\n")
	if crlf {
		after, _, _ = strings.Cut(after, "\r")
		if i := strings.LastIndexByte(before, '\r'); i >= 0 && !strings.HasPrefix(text[at-len(before)+i+1:], "\n") {
			before = before[i+1:]
		}
	}
	return Excerpt{strings.Clone(before[strings.LastIndexByte(before, '\n')+1:]), strings.Clone(strings.TrimSuffix(after, "\r"))}
}

// An Error says where and why scanning stopped.
type Error struct {
	Pos     Position // where the text stopped fitting
	Excerpt Excerpt
	Begun   Position // where the token began; for ErrOpenMode, the mode
	Rules   []string // the names of the rules that were under way
	Err     error    // wraps ErrNoMatch, ErrEmptyStack, ErrOpenMode, ErrEndlessLoop or ErrTooLong, or is the reader's
	Hint    string   // what the rules may have meant, if anything suggests it
}

func (e *Error) Error() string {
	if errors.Is(e.Err, ErrOpenMode) {
		return fmt.Sprintf("%v: %v, begun at %v", e.Pos, e.Err, e.Begun)
	} else if len(e.Rules) == 0 {
		return fmt.Sprintf("%v: %v", e.Pos, e.Err)
	}
	return strings.TrimSuffix(fmt.Sprintf("%v: %v in %s, begun at %v; %s", e.Pos, e.Err, some(e.Rules, "or"), e.Begun, e.Hint), "; ")
}

// some joins the first few names.
func some(names []string, conjunction string) string {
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
	Pos     Position // for rules written in Go, the rule's Line and a place in its Pattern
	Excerpt Excerpt
	Err     error
}

func (e *RuleError) Error() string { return fmt.Sprintf("%v: %v", e.Pos, e.Err) }

// Unwrap returns e.Err.
func (e *RuleError) Unwrap() error { return e.Err }

// RuleErrors is all the faults in a list of rules, in order.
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
