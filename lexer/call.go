package lexer

import (
	"fmt"
	"slices"
	"strings"
	"unsafe"

	"github.com/bitlex/bitlex/internal/base/quote"
	"github.com/bitlex/bitlex/internal/scan/core"
)

// A Call is what a [Hook] sees of a token, and how it changes what the scanner does. It and the
// bytes that it returns are valid only until the hook returns. It tells no position and no earlier
// text, because a [Document] keeps the tokens that an edit has only moved.
//
// The rule's action has been done by then. A method that cannot be carried out, for a bad name or
// length, calls [Call.Fail] instead. A bad name gives [ErrUnknownKind] or [ErrUnknownMode]. Several
// hooks at one token share the call.
//
// All that [Call.Peek] and [Call.Find] have seen counts as the token's look-ahead: an edit there
// lexes the token again, a stream waits for it, and the scanner's MaxToken bounds it.
type Call struct {
	scanner *Scanner
	match   core.Token // This is the token as its rule matched it.
	// tokens holds those that will stand in its place. Only the last can still be changed.
	tokens []core.DueToken
	own    int // This is the index of the rule's token in tokens.
	end    int // This is the offset at which the last of them ends.
	err    error
}

func (c *Call) begin(t core.Token) {
	c.match = t
	c.tokens = append(c.tokens[:0], core.DueToken{Rule: t.Rule, Size: t.End - t.Start})
	c.own = 0
	c.end = t.End
	c.err = nil
}

func (c *Call) token() Token {
	return Token{src: c.scanner.src, number: c.match.Rule - EndOfInput, start: c.match.Start, end: c.match.End}
}

func (c *Call) last() *core.DueToken { return &c.tokens[len(c.tokens)-1] }

// Kind returns the kind of the rule that matched.
func (c *Call) Kind() Kind { return c.token().Kind() }

// Bytes returns the text that the rule matched, where it lies. The caller must not change it.
func (c *Call) Bytes() []byte { return c.token().Bytes() }

// Group is [Token.Group] for the text that the rule matched.
func (c *Call) Group(name string) (text string, ok bool) { return c.token().Group(name) }

// Peek returns the next n bytes after all that has been taken, or fewer at the end of the input.
// The caller must not change them. A stream waits for them, and a Document lexes the token again
// when one of them is edited, so ask for no more than you need.
func (c *Call) Peek(n int) []byte {
	s := &c.scanner.core
	ahead := s.LookAhead(c.end, n)
	n = min(max(n, 0), len(ahead))
	s.Saw(c.end + n)
	return unsafe.Slice(unsafe.StringData(ahead), n)
}

// Find returns how many bytes lie between all that has been taken and the next occurrence of text.
// If there is none, it returns how many are left in the input, and false.
func (c *Call) Find(text string) (n int, found bool) {
	if len(text) > shortText {
		return c.findLong(text)
	}
	s := &c.scanner.core
	searched := 0 // No occurrence starts in this many bytes.
	for {
		wanted := searched + len(text)
		ahead := s.LookAhead(c.end, wanted)
		if len(ahead) < wanted {
			s.Saw(c.end + len(ahead))
			return len(ahead), false
		}
		if gap := strings.Index(ahead[searched:], text); gap >= 0 {
			s.Saw(c.end + wanted + gap)
			return searched + gap, true
		}
		searched = len(ahead) - len(text) + 1
	}
}

// shortText is the most that [Call.Find] compares again after each read from a stream.
const shortText = 256

// findLong is [Call.Find] by the method of Knuth, Morris and Pratt, which passes each byte once,
// however a stream cuts the input.
func (c *Call) findLong(text string) (n int, found bool) {
	// A border of a text is a shorter one that both starts and ends it. Here borders[i] is the
	// length of the longest border of text[:i+1].
	borders := make([]int, 1, len(text))
	extend := func(matched int, next byte) int {
		for matched > 0 && text[matched] != next {
			matched = borders[matched-1]
		}
		if text[matched] == next {
			matched++
		}
		return matched
	}
	for i := 1; i < len(text); i++ {
		borders = append(borders, extend(borders[i-1], text[i]))
	}
	s := &c.scanner.core
	ahead := ""
	matched := 0
	for ; matched < len(text); n++ {
		if n == len(ahead) {
			ahead = s.LookAhead(c.end, n+1)
		}
		if n == len(ahead) {
			s.Saw(c.end + n)
			return n, false
		}
		matched = extend(matched, ahead[n])
	}
	s.Saw(c.end + n)
	return n - len(text), true
}

// Take adds the next n bytes to the token, or to the last one from [Call.AddAfter]. It fails with
// [ErrOutOfReach] if n is negative, passes the end of the input, or ends inside a character.
func (c *Call) Take(n int) {
	if len(c.Peek(n)) != n {
		c.Fail(fmt.Errorf("%w: a hook cannot take %d bytes here", ErrOutOfReach, n))
		return
	}
	in := &c.scanner.core.Input
	index := in.Index(c.end + n)
	if !c.scanner.src.opts.Bytes && core.CharStart(in.Text, index) != index {
		c.Fail(fmt.Errorf("%w: a hook cannot take %d bytes, which would cut a character", ErrOutOfReach, n))
		return
	}
	c.last().Size += n
	c.end += n
}

// SetKind gives another name to the token, or to the last one from [Call.AddAfter]. It then counts
// as a token of the first rule with that name, and is skipped if that rule is.
func (c *Call) SetKind(name string) {
	rule, ok := c.ruleNamed(name)
	if ok && c.last().Rule != Unmatched {
		c.last().Rule = rule
	}
}

// AddBefore adds an empty token just before the rule's. No hook or action runs at an added token.
func (c *Call) AddBefore(name string) {
	if rule, ok := c.ruleNamed(name); ok {
		c.tokens = slices.Insert(c.tokens, c.own, core.DueToken{Rule: rule})
		c.own++
	}
}

// AddAfter adds a token after all the others. It is empty until [Call.Take] gives it text.
func (c *Call) AddAfter(name string) {
	if rule, ok := c.ruleNamed(name); ok {
		c.tokens = append(c.tokens, core.DueToken{Rule: rule})
	}
}

func (c *Call) ruleNamed(name string) (rule int, ok bool) {
	rule, ok = c.scanner.src.ruleByName[name]
	if !ok {
		c.Fail(fmt.Errorf("%w %s: a hook gives it, but does not list it in Giving", ErrUnknownKind, quote.Short(name)))
	}
	return rule, ok
}

// Mode returns the mode in which the next token will be read.
func (c *Call) Mode() string { return c.scanner.Mode() }

// Depth returns the number of modes that were pushed and not yet popped.
func (c *Call) Depth() int { return c.scanner.Depth() }

// SetMode enters the named mode, as a rule's switch does.
func (c *Call) SetMode(name string) {
	if mode, ok := c.modeNamed(name); ok {
		c.scanner.core.Modes.Switch(mode)
	}
}

// PushMode is [Call.SetMode], but remembers the current mode.
func (c *Call) PushMode(name string) {
	if mode, ok := c.modeNamed(name); ok {
		c.scanner.core.Modes.Push(mode, c.match.Start)
	}
}

// PopMode returns to the mode last remembered. With none, it fails with [ErrEmptyStack].
func (c *Call) PopMode() {
	if !c.scanner.core.Modes.Pop() {
		c.Fail(ErrEmptyStack)
	}
}

func (c *Call) modeNamed(name string) (mode int, ok bool) {
	mode, err := c.scanner.src.findMode(name)
	c.Fail(err)
	return mode, err == nil
}

// Fail stops the scan before the rule's token, with an [*Error] that wraps err. With
// [Scanner].Recover, and in a Document, it only makes the token [Unmatched], or the last one from
// [Call.AddAfter]; all else that the hook does still holds. A nil error does nothing.
func (c *Call) Fail(err error) {
	if err == nil {
		return
	}
	c.last().Rule = Unmatched
	if c.err == nil {
		c.err = err
	}
}
