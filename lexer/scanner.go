package lexer

import (
	"io"
	"iter"

	"github.com/bitlex/bitlex/internal/base/alias"
	"github.com/bitlex/bitlex/internal/scan/batch"
	"github.com/bitlex/bitlex/internal/scan/core"
)

// A Scanner finds the tokens of one input by maximal munch. It comes from a [Lexer]. Set its
// fields before the first Scan. It serves one goroutine, and must not be copied: see [Scanner.Mark].
type Scanner struct {
	// MaxToken bounds, in a stream, the bytes of one token and what must be read
	// past it to know where it ends. Zero means 64 MiB.
	MaxToken int
	// Recover makes each run of text that no rule takes a token of the rule
	// [Unmatched], in place of an error. So is a token that pops an empty stack.
	// The token of an error rule is given too, with the kind Unmatched and a [Token.Message].
	// [ErrOpenMode] is still reported, after the last token.
	Recover bool
	// RecoverLine is like Recover, but the token takes all the rest of its line, with the
	// line's ending. Scanning goes on at the next line, in the same mode.
	RecoverLine bool
	// KeepSkipped returns the tokens of skip rules too.
	KeepSkipped bool
	// Balanced makes input that ends inside any pushed mode an error, [ErrOpenMode]. Without it,
	// that is so only if a rule or a hook has pushed the mode, and it has no at-end rule.
	Balanced bool
	// Columns is what positions count in a line.
	Columns ColumnUnit

	unfinished bool // The text is a Document's, so it may end in any mode.
	restricted bool // Tokens may end only where the runner allows, which no quick way heeds.
	srcIsNew   bool // No token lies in src yet, so it may be changed.

	// If run is not empty, it holds tokens of a batch, and the current one is at index at. The core
	// then lags behind until [Scanner.settle] is called.
	run []core.Token
	at  int

	_    noCopy
	core core.Scanner
	// src has the text at hand, and tokenSrc that of the current token. They differ once a stream
	// has been read further.
	src, tokenSrc *source
	single        batch.Single  // Its cursor serves all the ways, and is paused between tokens.
	finder        *batch.Finder // It is nil unless the text is long.
	lastInterrupt int           // This is where the scanner was last steered.
	hooks         *hookRunner
	// firstSrc spares a scanner of a short text a second allocation.
	firstSrc source
}

// noCopy has the methods by which go vet knows what must not be copied.
type noCopy struct{}

func (*noCopy) Lock()   {}
func (*noCopy) Unlock() {}

// Scanner returns a scanner over src, which must not change while the scanner or
// its tokens are in use. It allocates nothing for each token.
func (lx *Lexer) Scanner(src []byte) *Scanner {
	s := lx.newScanner()
	s.Reset(src)
	return s
}

// StringScanner is [Lexer.Scanner] for a string, which it does not copy. The
// text of each token is a substring of src.
//
// On a text of under a kilobyte, the scanner is the only allocation, even if the position and the
// text of every token are asked for. A few more come with an error, a hook, a peek rule, more than
// three open modes, or a look at more than the next character.
func (lx *Lexer) StringScanner(src string) *Scanner {
	s := lx.newScanner()
	s.ResetString(src)
	return s
}

// newScanner returns a scanner that has yet to be reset.
func (lx *Lexer) newScanner() *Scanner {
	s := new(Scanner)
	s.firstSrc.Lexer = lx
	s.src = &s.firstSrc
	s.srcIsNew = true
	s.single.Rules = &lx.batchRules
	s.core.Init(&lx.plan.Grammar, (*host)(s))
	if lx.looks != nil {
		s.single.Answers = new(asker)
	}
	if len(lx.hooks) > 0 {
		s.hooks = newHookRunner(s, lx.hooks)
	}
	return s
}

// StreamScanner returns a scanner over r. It finds the same tokens however the
// reads are cut, returns each as soon as it is certain, and holds little more
// than the longest token and its look-ahead.
func (lx *Lexer) StreamScanner(r io.Reader) *Scanner {
	s := lx.newScanner()
	s.ResetStream(r)
	return s
}

// Reset makes s a scanner over src, with the settings and the buffers that it has.
// Earlier tokens stay valid, and earlier marks do not.
func (s *Scanner) Reset(src []byte) {
	s.core.Reset(alias.String(src))
	s.useInput()
}

// ResetString is [Scanner.Reset] for a string, as in [Lexer.StringScanner].
func (s *Scanner) ResetString(src string) {
	s.core.Reset(src)
	s.useInput()
	s.src.isString = true
}

// ResetStream is [Scanner.Reset] for a stream.
func (s *Scanner) ResetStream(r io.Reader) {
	s.core.ResetStream(r)
	s.useInput()
}

// resume is [Scanner.Reset] for the middle of a text.
func (s *Scanner) resume(src []byte, offset int, from scanState) {
	s.core.Resume(alias.String(src), offset, from.modes)
	s.useInput()
	s.hooks.restore(from.hooks)
}

// useInput starts on an input that the core has been reset to.
func (s *Scanner) useInput() {
	s.releaseFinder()
	s.single.Stop()
	s.lastInterrupt = batch.NeverInterrupted
	s.makeSource()
	if s.src.looks != nil {
		s.openAnswers()
	}
	s.dropToken()
	s.hooks.reset()
}

// shortSourceBytes is the most text that a scanner keeps from the garbage collector for as long as it
// lives, by having its source inside it.
const shortSourceBytes = 4 << 10

// makeSource makes a source of the text at hand.
func (s *Scanner) makeSource() {
	in := &s.core.Input
	if !s.srcIsNew || len(in.Text) > shortSourceBytes && s.src == &s.firstSrc {
		s.src = &source{Lexer: s.src.Lexer}
		s.srcIsNew = true
	}
	s.src.set(in.Text, Position(in.Start), s.Columns)
}

// useSource readies the source for tokens and positions. It heeds a Columns that was set after the
// source was made.
func (s *Scanner) useSource() {
	if s.src.columns != s.Columns {
		isString := s.src.isString
		s.makeSource()
		s.src.isString = isString
	}
	s.srcIsNew = false
}

// Scan moves to the next token. It reports false at the end of the input or at
// an error, which [Scanner.Err] then returns.
func (s *Scanner) Scan() bool {
	s.at++
	return uint(s.at) < uint(len(s.run)) || s.next()
}

// Token returns the token that Scan moved to, or else the zero Token, whose rule
// and kind are [EndOfInput].
func (s *Scanner) Token() Token {
	t := s.current()
	return Token{src: s.tokenSrc, number: t.Rule - EndOfInput, start: t.Start, end: t.End}
}

// current returns the current token, as the core has it or would have it.
func (s *Scanner) current() *core.Token {
	if uint(s.at) < uint(len(s.run)) {
		return &s.run[s.at]
	}
	return &s.core.Token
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
func (s *Scanner) Offset() int {
	s.settle()
	return s.core.Offset()
}

// Pos returns the position at which the scanner stands.
func (s *Scanner) Pos() Position {
	s.settle()
	s.useSource()
	return s.src.position(s.core.Pos)
}
