package standalone

import (
	"sync"
	"unsafe"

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

	// tokenText is the text that the current token lies in, and tokenBase is its offset.
	tokenText string
	tokenBase int
	// stoppedAt is the offset of the empty token that stands in when there is no current one.
	stoppedAt int

	tokenRunner  tableRunner
	classifier   classifier
	lines        core.Lines
	page         core.Page
	pageColumns  ColumnUnit // This is what the page counts.
	parseScratch parseScratch
	// singleState is the state after the first byte of the next token, if the last was found alone.
	singleState stateID
	// tokensAreSparse says that the last block had few tokens.
	tokensAreSparse bool
}

// NewScanner returns a scanner over src.
func NewScanner(src []byte) *Scanner {
	s := new(Scanner)
	s.Reset(src)
	return s
}

// Reset makes s a scanner over src, with the settings and the buffers that it has.
func (s *Scanner) Reset(src []byte) {
	unpackOnce.Do(unpackTables)
	s.tokenRunner.scanner = s
	s.core.Init(&ruleSet, (*tableHost)(s), &s.tokenRunner)
	s.core.Reset(unsafe.String(unsafe.SliceData(src), len(src)))
	s.keepTokenText()
	s.stoppedAt = s.tokenBase
	s.resetLines()
}

func (s *Scanner) keepTokenText() {
	s.tokenText = s.core.Input.Text
	s.tokenBase = s.core.Input.Start.Offset
}

// Scan moves to the next token. It reports false at the end of the input or at an error, which
// [Scanner.Err] then returns.
func (s *Scanner) Scan() bool {
	q := &s.core.Queue
	q.At++
	return q.At < len(q.Tokens) || s.refill()
}

// refill finds the next tokens, and reports whether there are any. Inlined, it would make Scan too
// large to be inlined in its turn.
//
//go:noinline
func (s *Scanner) refill() bool {
	if s.core.Queue.WantsSingle() && s.scanSingle() {
		return true
	}
	s.singleState = deadState
	found := s.core.Refill()
	s.stoppedAt = s.core.Queue.Pos
	if core.HasStreams {
		s.keepTokenText()
	}
	return found
}

// Token returns the token that Scan moved to, or else an empty [EndOfInput] where it stopped.
func (s *Scanner) Token() Token {
	q := &s.core.Queue
	if uint(q.At) >= uint(len(q.Tokens)) {
		return Token{Kind: EndOfInput, Start: s.stoppedAt, End: s.stoppedAt}
	}
	t := &q.Tokens[q.At]
	return Token{Kind: kindOf(t.Rule), Start: t.Start, End: t.End}
}

// kindOf returns the kind of a rule. The mask spares a check of bounds, and takes [core.NoRule] to
// the last entry, which is [Unmatched].
func kindOf(rule int) Kind { return kindByRule[rule&(len(kindByRule)-1)] }

// Bytes returns the text of the current token, where it lies.
func (s *Scanner) Bytes() []byte {
	t := s.Token()
	return asBytes(s.tokenText[t.Start-s.tokenBase : t.End-s.tokenBase])
}

// asBytes returns the bytes of the input that a string was made from.
func asBytes(text string) []byte { return unsafe.Slice(unsafe.StringData(text), len(text)) }

// Err returns the [*Error] that stopped the scanner, or nil.
func (s *Scanner) Err() error { return s.core.Err }

// Position returns the line and column of an offset. Both are 0 if a stream has dropped the text
// there, or has yet to read it. An offset outside the input is moved to its nearer end.
func (s *Scanner) Position(offset int) Position {
	if p, ok := s.page.At(offset); ok && s.pageColumns == s.Columns {
		return Position(p)
	}
	in := &s.core.Input
	if core.HasStreams && in.Lacks(offset) {
		return Position{Offset: offset}
	}
	if s.lines.Measure() != s.lineMeasure() {
		s.resetLines()
	}
	offset = min(max(offset, in.Start.Offset), in.End())
	p := s.lines.At(in.Text, in.Index(offset))
	if !s.page.Covers(offset) && s.lines.WantsPage(len(in.Text)) {
		s.lines.FillPage(&s.page, in.Text)
		s.pageColumns = s.Columns
	}
	return Position(p)
}

func (s *Scanner) lineMeasure() core.Measure { return ruleSet.Measure(core.Unit(s.Columns)) }

func (s *Scanner) resetLines() {
	s.lines.Reset(s.core.Input.Start, s.lineMeasure())
	s.page.Clear()
}

// Offset returns where the scanner stands: after the current token, unless it was moved.
func (s *Scanner) Offset() int { return s.core.Offset() }

// Peek returns the n bytes from [Scanner.Offset] on, or as many as there are, where they lie.
func (s *Scanner) Peek(n int) []byte { return asBytes(s.core.Peek(n)) }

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
	here := s.Position(s.core.Queue.Offset())
	return &Error{Pos: here, Begun: here, Reason: reason}
}

// A ScannerMark is a place of a [Scanner] to come back to.
type ScannerMark struct {
	core      core.Mark
	tokenText string
	tokenBase int
	stoppedAt int
}

// Mark returns the place, the current token and the stack of modes.
func (s *Scanner) Mark() ScannerMark {
	return ScannerMark{core: s.core.Mark(), tokenText: s.tokenText, tokenBase: s.tokenBase, stoppedAt: s.stoppedAt}
}

// Rewind goes to a mark, behind or ahead, any number of times, and clears an error. For a mark out
// of reach it returns an [*Error], and nothing changes.
func (s *Scanner) Rewind(m ScannerMark) error {
	if err := s.core.Rewind(m.core); err != nil {
		return err
	}
	s.tokenText = m.tokenText
	s.tokenBase = m.tokenBase
	s.stoppedAt = m.stoppedAt
	return nil
}
