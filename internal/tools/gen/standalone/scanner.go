package standalone

import (
	"sync"

	"github.com/bitlex/bitlex/internal/scan/core"
)

// A Scanner finds the tokens of one input by maximal munch, in linear time. Set its fields before
// the first Scan. It must not be copied: see [Scanner.Mark].
type Scanner struct {
	// Recover makes each run of text that no rule takes an [Unmatched] token, in place of an
	// error. So is a token that pops an empty stack.
	Recover bool
	// KeepSkipped returns the tokens of skip rules too.
	KeepSkipped bool
	// Balanced makes input that ends inside any pushed mode an error. Without it, that is so only
	// if a rule has pushed the mode, and it has no at-end rule. Recover changes neither.
	Balanced bool
	// Columns is what positions count in a line.
	Columns ColumnUnit
	// MaxToken bounds, in a stream, the bytes of one token and what must be read past it to know
	// where it ends. Zero means 64 MiB.
	MaxToken int

	_    [0]sync.Mutex // This makes go vet object to a copy.
	core core.Scanner
	// One of these has the input, with any byte-order mark, so that an offset is an index.
	text string
	data []byte

	lines        core.Lines
	linesColumns ColumnUnit // This is what lines counts.
	runnersInput *core.Input
	// In a stream, window is the text at hand, and oldWindow is an earlier one with the current token.
	window, oldWindow *core.Input
	parseScratch      parseScratch
}

// NewScanner returns a scanner over src.
func NewScanner(src []byte) *Scanner {
	s := new(Scanner)
	s.Reset(src)
	return s
}

// Reset makes s a scanner over src, with the settings and the buffers that it has.
func (s *Scanner) Reset(src []byte) { s.reset("", src) }

// ResetString is [Scanner.Reset] for a string, which is not copied. It may be called on a zero Scanner.
func (s *Scanner) ResetString(src string) { s.reset(src, nil) }

func (s *Scanner) reset(text string, data []byte) {
	if core.InLibrary {
		s.connect()
	}
	s.core.ResetTo(text, data)
	if !core.HasStreams {
		s.text, s.data = text, data
	}
	if core.HasMemo {
		s.shareInput()
	}
	s.resetLines()
}

// Scan moves to the next token. It reports false at the end of the input or at an error, which
// [Scanner.Err] then returns.
func (s *Scanner) Scan() bool {
	if core.HasStreams {
		return scanDirectly(s, s.core.Input.Data)
	} else {
		return scanDirectly(s, s.data)
	}
}

// scanWarily is [Scanner.Scan] at the end of the text, and where the direct code may not know enough.
func (s *Scanner) scanWarily() bool {
	if core.HasMemo && s.core.Wary() && s.core.Quick() {
		return s.Scan()
	}
	return s.core.Next()
}

// Token returns the token that Scan moved to, or else an empty [EndOfInput] where it stopped.
func (s *Scanner) Token() Token {
	return Token{Kind: kindOf(s.core.Token.Rule), Start: s.core.Token.Start, End: s.core.Token.End}
}

func kindOf(rule int) Kind { return kindByRule[rule-core.NoToken] }

// tokenInput returns the text that the current token lies in.
func (s *Scanner) tokenInput() *core.Input {
	if core.HasStreams && s.core.Token.Start < s.core.Input.Start.Offset {
		return s.oldWindow
	}
	return &s.core.Input
}

// Text returns the text of the current token. That is a substring if the input is a string, and else a copy.
func (s *Scanner) Text() string { return s.tokenInput().Slice(s.core.Token.Start, s.core.Token.End) }

// Bytes returns the text of the current token, where it lies. If the input is a string, it is a copy.
func (s *Scanner) Bytes() []byte {
	return bytesOf(s.tokenInput(), s.core.Token.Start, s.core.Token.End)
}

// bytesOf returns the text between two offsets, with no room to append to it in place.
func bytesOf(in *core.Input, from, to int) []byte {
	from, to = from-in.Start.Offset, to-in.Start.Offset
	if in.Data != nil {
		return in.Data[from:to:to]
	}
	return []byte(in.Text[from:to])
}

// Message returns the message of the rule that has made the current token an error, or else "".
func (s *Scanner) Message() string {
	if core.HasErrorRules {
		return messages[s.core.Token.Rule]
	} else {
		return ""
	}
}

// Err returns the [*Error] that stopped the scanner, or nil.
func (s *Scanner) Err() error { return s.core.Err }

// Position returns the line and column of an offset. Both are 0 if a stream has dropped the text
// there, or has yet to read it. An offset outside the input is moved to its nearer end.
func (s *Scanner) Position(offset int) Position {
	if p, ok := s.lines.Near(offset); ok && s.linesColumns == s.Columns {
		return Position(p)
	}
	return s.countTo(offset)
}

func (s *Scanner) countTo(offset int) Position {
	in := &s.core.Input
	if core.HasStreams && in.Lacks(offset) {
		return Position{Offset: offset}
	}
	if s.linesColumns != s.Columns {
		s.resetLines()
	}
	i := in.Index(min(max(offset, in.Start.Offset), in.End()))
	if in.Data != nil {
		return Position(core.PositionAt(&s.lines, in.Data, i))
	}
	return Position(core.PositionAt(&s.lines, in.Text, i))
}

func (s *Scanner) resetLines() {
	if core.HasBytes || core.HasCRLF || core.HasUnicodeLines {
		s.lines.Reset(s.core.Input.Start, ruleSet.Measure(core.Unit(s.Columns)))
	} else {
		s.lines.Reset(s.core.Input.Start, core.Measure{Unit: min(core.Unit(s.Columns), core.InUTF16)})
	}
	s.linesColumns = s.Columns
}

// Offset returns where the scanner stands: after the current token, unless it was moved.
func (s *Scanner) Offset() int { return s.core.Offset() }

// Peek returns the n bytes from [Scanner.Offset] on, or as many as there are, as [Scanner.Bytes] would.
func (s *Scanner) Peek(n int) []byte {
	end := s.core.PeekEnd(n)
	return bytesOf(&s.core.Input, s.core.Pos, end)
}

// Mode returns the mode in which the next token will be read.
func (s *Scanner) Mode() Mode { return Mode(s.core.Mode()) }

// Depth returns the number of modes that were pushed and not yet popped.
func (s *Scanner) Depth() int { return s.core.Depth() }

// SetMode reads all that follows the current token in mode m, which must be one of the constants.
func (s *Scanner) SetMode(m Mode) { s.core.SetMode(int(m)) }

// PushMode is [Scanner.SetMode], but remembers the current mode.
func (s *Scanner) PushMode(m Mode) { s.core.PushMode(int(m)) }

// PopMode returns to the mode last remembered. With none, it returns an [*Error].
func (s *Scanner) PopMode() error {
	if !s.core.PopMode() {
		return s.refusal(emptyStackReason)
	}
	return nil
}

// MoveTo makes the next token start at an offset, in the current mode. It clears an error, and
// leaves [Scanner.Token] as it is. For an offset out of reach or inside a character it returns an
// [*Error], and nothing changes.
func (s *Scanner) MoveTo(offset int) error { return s.core.MoveTo(offset) }

// refusal returns the error for an order that cannot be carried out.
func (s *Scanner) refusal(reason string) *Error {
	here := s.Position(s.core.Pos)
	return &Error{Pos: here, Begun: here, Reason: reason}
}

// A ScannerMark is a place of a [Scanner] to come back to.
type ScannerMark struct {
	core      core.Mark
	oldWindow *core.Input
}

// Mark returns the place, the current token and the stack of modes.
func (s *Scanner) Mark() ScannerMark {
	if core.HasStreams {
		return ScannerMark{core: s.core.Mark(), oldWindow: s.windowOfToken()}
	} else {
		return ScannerMark{core: s.core.Mark()}
	}
}

// Rewind goes to a mark, behind or ahead, any number of times, and clears an error. For a mark out
// of reach it returns an [*Error], and nothing changes.
func (s *Scanner) Rewind(m ScannerMark) error {
	if core.HasStreams {
		return s.rewindInStream(m)
	} else {
		return s.core.Rewind(m.core)
	}
}
