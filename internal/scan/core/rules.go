package core

import "slices"

// These constants guard the code that only some rules need. Where package gen knows that one is
// false, it leaves that code out.
const (
	HasActions      = true // Some rule changes the mode.
	HasEmptyTokens  = true // Some rule peeks, takes an empty match, or is for the end of the input.
	HasContext      = true // Some rule has trailing context, (?=s).
	HasGuards       = true // Some rule has a guard, (?!s), that its automaton leaves out. Only generated scanners do.
	HasFarLooks     = true // Some rule has a look that must be asked, which no generated scanner has.
	HasErrorRules   = true // Some rule is an error.
	HasHooks        = true // Some rule has a hook, which no generated scanner has.
	HasLineRecovery = true // Recovery may go on at the next line, which no generated scanner does.
	HasBytes        = true // Each byte may be a character.
	HasCRLF         = true // A lone \r may end a line.
	HasKeptMark     = true // A byte-order mark may be text.
	HasUnicodeLines = true // Characters beyond ASCII may end a line.
	HasMemo         = true // The general way must remember something from one token to the next.
	HasModes        = true // There is more than one mode.
	HasSkips        = true // Some rule is skipped.
	HasStreams      = true // The input may come from a reader.
	HasBulkCounting = true // Lines are counted in bulk, as they must be for all of a stream.
	InLibrary       = true // This is no generated scanner.
)

// A Grammar is what a scanner must know of a list of rules, beside their automata.
type Grammar struct {
	Rules []Rule
	Modes []Mode
	Bytes bool // Each byte is a character.
	CRLF  bool // A lone \r ends a line.
	Acts  bool // Some rule changes the mode.
	// UnicodeLines says that each of [UnicodeLineEnds] ends a line. It is never set with Bytes.
	UnicodeLines bool
	// KeepsMark says that a byte-order mark is text like any other. With Bytes, it always is.
	KeepsMark bool
	// LookbehindBytes is the most that the lookbehinds of a rule read before its token.
	LookbehindBytes int
}

// GuardedBy returns the rule whose guard an automaton matches, or [NoRule].
func (g *Grammar) GuardedBy(a Automaton) int {
	return slices.IndexFunc(g.Rules, func(r Rule) bool { return r.Guarded && r.After == a })
}

// An Automaton is the number of one of a lexer's automata. That of a mode is the mode's own number.
type Automaton int

// A Rule says what is done with a match.
type Rule struct {
	Action Action
	// Next is the mode after the token. For a pop it is the mode that a batch expects, or
	// [UnknownMode].
	Next int
	// Skip says that the token is not returned.
	Skip bool
	// Peek says that the token is empty, and that the match is read again.
	Peek bool
	// TakesEmpty says that an empty match makes a token too.
	TakesEmpty bool
	// Guarded says that the rule has a guard.
	Guarded bool
	// Fails says that the token is an error.
	Fails bool
	// Hooked says that a hook runs at the token.
	Hooked bool
	// Asserts says that the token or its parse may depend on the character after the match.
	Asserts bool
	// Asks says that the parse of the token may ask looks.
	Asks bool
	// ContextChars is the number of characters of trailing context, or [Varies].
	ContextChars int
	// OwnChars is the number of characters in the token, or [Varies]. It is set only if
	// ContextChars varies.
	OwnChars int
	// Own matches the token alone. After matches the guard, or else the trailing context from its
	// end to its start. They are set only for a guard, or if both lengths vary.
	Own, After Automaton
}

// IsPlain reports whether the rule's token is its whole match, whatever follows that.
func (r *Rule) IsPlain() bool {
	if HasEmptyTokens && r.Peek {
		return false
	}
	if HasErrorRules && r.Fails {
		return false
	}
	if HasHooks && r.Hooked {
		return false
	}
	if HasFarLooks && r.Asks {
		return false
	}
	if HasGuards && r.Guarded {
		return false
	}
	if HasContext && r.ContextChars != 0 {
		return false
	}
	return true
}

// A Mode is a section of the rules.
type Mode struct {
	// AtEnd is the rule for the end of the input, or [NoRule].
	AtEnd int
	// Guarded lists the rules that have a guard. If there are any, Unguarded matches the others.
	Guarded   []int
	Unguarded Automaton
}

// An Action is what a token does to the stack of modes.
type Action uint8

// These are the actions.
const (
	Stay Action = iota
	Push
	Pop
	Switch
)

const (
	NoRule  = -1 // NoRule stands where there is no rule, as in a token of text that no rule takes.
	NoToken = -2 // NoToken is the rule of what stands in for the current token when there is none.
	// UnknownMode is the mode after a pop that may return to several.
	UnknownMode = -1
	// Varies is the length of a pattern whose texts may differ in length.
	Varies = -1
)
