package lexer

import (
	"iter"
	"strings"
	"unsafe"

	"github.com/bitlex/bitlex/internal/engine/recognise"
	"github.com/bitlex/bitlex/lexer/internal/batch"
	"github.com/bitlex/bitlex/lexer/internal/common"
)

// A Scanner finds the tokens of one input by maximal munch. It comes from a [Lexer]. Set its
// fields before the first Scan. It serves one goroutine, and must not be copied: see [Scanner.Mark].
type Scanner struct {
	// Recover makes each run of text that no rule takes a token of the rule
	// [Unmatched], in place of an error. So is a token that pops an empty stack.
	Recover bool
	// KeepSkipped returns the tokens of skip rules too.
	KeepSkipped bool
	// MaxToken bounds, in a stream, the bytes of one token and what must be read
	// past it to know where it ends. Zero means 64 MiB.
	MaxToken int
	// Balanced makes input that ends inside a pushed mode an error, [ErrOpenMode].
	Balanced bool
	// Columns is what positions count in a line.
	Columns ColumnUnit

	_       noCopy
	src     *source
	queue   common.Queue // with offsets in src.text
	current Token        // while the queue is empty
	input   int          // counts resets
	err     error
	done    bool

	finder          batch.Finder // open only in refill
	memo, guardMemo recognise.Memo
	trails          []*trail
	spare           *trail
	reach           int                  // the last character that the general way has read
	only            *recognise.Positions // if set, where a token may end
	stream          *stream              // nil if all of the input is in src
}

// noCopy has the methods by which go vet knows what must not be copied.
type noCopy struct{}

func (*noCopy) Lock()   {}
func (*noCopy) Unlock() {}

// Scanner returns a scanner over src, which must not change while the scanner or
// its tokens are in use. It allocates nothing for each token.
func (lx *Lexer) Scanner(src []byte) *Scanner {
	s := &Scanner{finder: batch.Finder{Rules: lx.folded, Settings: &lx.budget.Settings, Contexts: lx.hasContext}}
	s.reset(lx, src)
	return s
}

// Reset makes s a scanner over src, with the settings and the buffers that it has.
// Earlier tokens stay valid, and earlier marks do not.
func (s *Scanner) Reset(src []byte) { s.reset(s.src.Lexer, src) }

func (s *Scanner) reset(lx *Lexer, src []byte) {
	whole := unsafe.String(unsafe.SliceData(src), len(src))
	text := lx.withoutMark(whole)
	s.src = newSource(lx, text, Position{len(whole) - len(text), 1, 1}, s.Columns)
	s.queue.Reset(0)
	s.memo.Reset()
	s.guardMemo.Reset()
	s.current, s.err, s.done, s.trails, s.reach, s.stream = Token{}, nil, false, nil, 0, nil
	s.input++
}

func (lx *Lexer) withoutMark(text string) string {
	if lx.opts.Bytes {
		return text
	}
	return strings.TrimPrefix(text, byteOrderMark)
}

// useColumns heeds a Columns that was set after the source was made.
func (s *Scanner) useColumns() {
	if s.src.columns != s.Columns {
		s.src = newSource(s.src.Lexer, s.src.text, s.src.start, s.Columns)
	}
}

// Scan moves to the next token. It reports false at the end of the input or at
// an error, which [Scanner.Err] then returns.
func (s *Scanner) Scan() bool {
	s.queue.At++
	return s.queue.At < len(s.queue.Tokens) || s.refill()
}

// Token returns the token that Scan moved to, or else the zero Token, whose rule
// and kind are [EndOfInput].
func (s *Scanner) Token() Token {
	if uint(s.queue.At) >= uint(len(s.queue.Tokens)) {
		return s.current
	}
	t := &s.queue.Tokens[s.queue.At]
	return Token{s.src, t.Tag - EndOfInput, s.src.base + t.Start, s.src.base + t.End}
}

// Err returns the [*Error] that stopped the scanner, or nil.
func (s *Scanner) Err() error { return s.err }

// All yields the remaining tokens. Call [Scanner.Err] afterwards.
func (s *Scanner) All() iter.Seq[Token] {
	return func(yield func(Token) bool) {
		for s.Scan() && yield(s.Token()) {
		}
	}
}

// Offset returns where the scanner stands: after the current token, unless it was moved.
// Once Scan has reported false with no error, that is the end of the input. A stream that has
// not been read is, for a character, to see whether it has a byte-order mark.
func (s *Scanner) Offset() int {
	if s.stream != nil && s.src.base == 0 && s.src.text == "" {
		s.need(1)
	}
	return s.offset()
}

func (s *Scanner) offset() int { return s.src.base + s.queue.Offset() }

// Pos returns the position at which the scanner stands.
func (s *Scanner) Pos() Position {
	s.useColumns()
	return s.src.position(s.queue.Offset())
}

// refill finds the next batch: as many tokens as need nothing special, after one by
// the general way if the last batch stalled.
func (s *Scanner) refill() bool {
	q := &s.queue
	q.Clear()
	s.useColumns()
	s.current, s.finder.All = Token{}, s.KeepSkipped
	s.finder.Open(&s.src.recogniser)
	defer s.finder.Close()
	for len(q.Tokens) == 0 && !s.done {
		if q.Clear(); q.Stalled || q.Pos == len(s.src.text) {
			s.munch(&s.finder.Cursor)
		}
		if q.Stalled = s.done || s.only != nil || s.memo.Covers(q.Pos); !q.Stalled {
			s.ahead()
		}
	}
	return len(q.Tokens) > 0
}

// ahead adds to the batch, up to a stall.
func (s *Scanner) ahead() {
	q, text, whole := &s.queue, s.src.text, s.whole()
	if s.stream != nil && len(text)-q.Pos > s.maxToken() {
		text, whole = text[:max(common.CharStart(text, q.Pos+s.maxToken()), q.Pos)], false
	}
	n, from := len(q.Tokens), q.Pos
	if s.finder.Tokens(q, s.mode().start, s.before(from), text, whole); s.src.acts {
		q.Replay(n, s.src.effects, s.KeepSkipped, s.src.base)
	}
	q.Ahead.Passed(q.Pos-from, q.Stalled)
}
