package lexer

import (
	"io"
	"iter"
	"unsafe"

	"github.com/bitlex/bitlex/internal/automata/tune"
	"github.com/bitlex/bitlex/internal/scan/batch"
	"github.com/bitlex/bitlex/internal/scan/core"
)

// A Scanner finds the tokens of one input by maximal munch. It comes from a [Lexer]. Set its
// fields before the first Scan. It serves one goroutine, and must not be copied: see [Scanner.Mark].
type Scanner struct {
	// Recover makes each run of text that no rule takes a token of the rule
	// [Unmatched], in place of an error. So is a token that pops an empty stack.
	// [ErrOpenMode] is still reported, after the last token.
	Recover bool
	// RecoverLine is like Recover, but the token takes all the rest of its line, with the
	// line's ending. Scanning goes on at the next line, in the same mode.
	RecoverLine bool
	// KeepSkipped returns the tokens of skip rules too.
	KeepSkipped bool
	// MaxToken bounds, in a stream, the bytes of one token and what must be read
	// past it to know where it ends. Zero means 64 MiB.
	MaxToken int
	// Balanced makes input that ends inside any pushed mode an error, [ErrOpenMode]. Without it,
	// that is so only if a rule or a hook has pushed the mode, and it has no at-end rule.
	Balanced bool
	// Columns is what positions count in a line.
	Columns ColumnUnit

	_    noCopy
	core core.Scanner
	// src has the text at hand, and tokenSrc that of the current token. They differ once a stream
	// has been read further.
	src, tokenSrc *source
	finder        batch.Finder // Its cursor is paused between refills.
	single        batch.Single
	tokenRunner   runner
	hooks         *hookRunner
	unfinished    bool // The text is a Document's, so it may end in any mode.
}

// noCopy has the methods by which go vet knows what must not be copied.
type noCopy struct{}

func (*noCopy) Lock()   {}
func (*noCopy) Unlock() {}

// Scanner returns a scanner over src, which must not change while the scanner or
// its tokens are in use. It allocates nothing for each token.
func (lx *Lexer) Scanner(src []byte) *Scanner {
	s := new(Scanner)
	s.finder.Rules = lx.batchRules
	s.finder.Settings = &lx.budget.Settings
	s.tokenRunner.scanner = s
	s.core.Init(&lx.plan.Grammar, (*host)(s), &s.tokenRunner)
	if len(lx.hooks) > 0 {
		s.hooks = newHookRunner(s, lx.hooks)
		s.core.Hooks = s.hooks
	}
	s.core.Reset(asString(src))
	s.useInput(lx)
	return s
}

// StreamScanner returns a scanner over r. It finds the same tokens however the
// reads are cut, returns each as soon as it is certain, and holds little more
// than the longest token and its look-ahead.
func (lx *Lexer) StreamScanner(r io.Reader) *Scanner {
	s := lx.Scanner(nil)
	s.core.ResetStream(r)
	return s
}

// Reset makes s a scanner over src, with the settings and the buffers that it has.
// Earlier tokens stay valid, and earlier marks do not.
func (s *Scanner) Reset(src []byte) {
	s.core.Reset(asString(src))
	s.useInput(s.src.Lexer)
}

// ResetStream is [Scanner.Reset] for a stream.
func (s *Scanner) ResetStream(r io.Reader) {
	s.core.ResetStream(r)
	s.useInput(s.src.Lexer)
}

// resume is [Scanner.Reset] for the middle of a text.
func (s *Scanner) resume(src []byte, offset int, from scanState) {
	s.core.Resume(asString(src), offset, from.modes)
	s.useInput(s.src.Lexer)
	s.hooks.restore(from.hooks)
}

// asString returns b as a string, without a copy.
func asString(b []byte) string { return unsafe.String(unsafe.SliceData(b), len(b)) }

// useInput starts on an input that the core has been reset to.
func (s *Scanner) useInput(lx *Lexer) {
	s.makeSource(lx)
	s.tokenSrc = nil
	s.hooks.reset()
	s.single.Stop()
}

// makeSource makes a source of the text at hand.
func (s *Scanner) makeSource(lx *Lexer) {
	in := &s.core.Input
	s.src = newSource(lx, in.Text, Position(in.Start), s.Columns)
}

// useColumns heeds a Columns that was set after the source was made.
func (s *Scanner) useColumns() {
	if s.src.columns != s.Columns {
		s.makeSource(s.src.Lexer)
	}
}

// Scan moves to the next token. It reports false at the end of the input or at
// an error, which [Scanner.Err] then returns.
func (s *Scanner) Scan() bool {
	q := &s.core.Queue
	q.At++
	return q.At < len(q.Tokens) || s.refill()
}

// refill finds the next tokens, and reports whether there are any.
func (s *Scanner) refill() bool {
	q := &s.core.Queue
	return q.WantsSingle() && s.single.Next(q) || s.refillSlowly()
}

// refillSlowly is refill, where a single token was not wanted or not found at the first try.
func (s *Scanner) refillSlowly() bool {
	q := &s.core.Queue
	if q.WantsSingle() && !s.single.Ready() && s.prepareSingle() && s.single.Next(q) {
		return true
	}
	s.single.Stop()
	s.useColumns()
	s.finder.KeepSkipped = s.KeepSkipped
	s.finder.Open(&s.src.recogniser)
	found := s.core.Refill()
	s.finder.Pause()
	s.tokenSrc = s.src
	return found
}

// prepareSingle readies s.single, unless the scanner is in a state that it cannot handle. It stays
// ready until the text changes, the scanner jumps, or a token is found in another way.
func (s *Scanner) prepareSingle() bool {
	in := &s.core.Input
	if s.core.Err != nil || len(s.core.Due) > 0 || s.tokenRunner.remembersAhead(s.core.Queue.Pos) || !s.finder.Settings.On(tune.Singles) {
		return false
	}
	s.tokenSrc = s.src
	s.finder.KeepSkipped = s.KeepSkipped
	s.single.Prepare(&s.finder, s.src.plan.Grammar.Rules, batch.Text{Bytes: in.Text[:in.Index(s.core.Limit())], Base: in.Start.Offset})
	return true
}

// Token returns the token that Scan moved to, or else the zero Token, whose rule
// and kind are [EndOfInput].
func (s *Scanner) Token() Token {
	q := &s.core.Queue
	if uint(q.At) >= uint(len(q.Tokens)) {
		return Token{}
	}
	t := &q.Tokens[q.At]
	return Token{src: s.tokenSrc, number: t.Rule - EndOfInput, start: t.Start, end: t.End}
}

// Err returns the [*Error] that stopped the scanner, or nil.
func (s *Scanner) Err() error { return s.core.Err }

// All yields the remaining tokens. Call [Scanner.Err] afterwards.
func (s *Scanner) All() iter.Seq[Token] {
	return func(yield func(Token) bool) {
		for s.Scan() && yield(s.Token()) {
		}
	}
}

// Offset returns where the scanner stands: after the current token, unless it was moved.
// Once Scan has reported false with no error, that is the end of the input. On a stream that
// has not been read yet, Offset reads one character, to skip any byte-order mark.
func (s *Scanner) Offset() int { return s.core.Offset() }

// Pos returns the position at which the scanner stands.
func (s *Scanner) Pos() Position {
	s.useColumns()
	return s.src.position(s.core.Queue.Offset())
}
