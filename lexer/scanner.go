package lexer

import (
	"iter"
	"strings"
	"unsafe"

	"github.com/bitlex/bitlex/internal/recognise"
	"github.com/bitlex/bitlex/lexer/internal/batch"
)

// A Scanner finds the tokens of one input by maximal munch. Set its fields
// before the first Scan. It serves one goroutine.
type Scanner struct {
	// Recover makes each run of text that no rule takes a token of the rule
	// [Unmatched], in place of an error. So is a token that pops an empty stack.
	Recover bool
	// KeepSkipped returns the tokens of skip rules too.
	KeepSkipped bool
	// MaxToken bounds, in a stream, the bytes of one token and what must be read
	// past it to know where it ends. Zero means 64 MiB.
	MaxToken int

	src   *source
	batch []batch.Token // found ahead, all with the same modes after them
	at    int           // the current one in batch
	pos   int           // in src.text, where the token after the batch starts
	block int           // the bytes to try for the next batch
	stack []int         // of modes; the last is the current one
	err   error
	done  bool

	runner recognise.Runner // open only in refill
	memo   recognise.Memo
	trails []*trail
	spare  *trail
	only   *recognise.Positions // if set, where a token may end
	stream *stream              // nil if all of the input is in src
}

const minBlock = 32

// Scanner returns a scanner over src, which must not change while the scanner or
// its tokens are in use. It allocates nothing for each token.
func (lx *Lexer) Scanner(src []byte) *Scanner {
	whole := unsafe.String(unsafe.SliceData(src), len(src))
	text := lx.withoutMark(whole)
	return &Scanner{src: newSource(lx, text, Position{len(whole) - len(text), 1, 1}), block: 16 * minBlock, stack: []int{0}}
}

func (lx *Lexer) withoutMark(text string) string {
	if lx.opts.Bytes {
		return text
	}
	return strings.TrimPrefix(text, byteOrderMark)
}

// Scan moves to the next token. It reports false at the end of the input or at
// an error, which [Scanner.Err] then returns.
func (s *Scanner) Scan() bool {
	s.at++
	return s.at < len(s.batch) || s.refill()
}

// Token returns the token that Scan moved to, or else the zero Token.
func (s *Scanner) Token() Token {
	if uint(s.at) >= uint(len(s.batch)) {
		return Token{}
	}
	t := &s.batch[s.at]
	return Token{s.src, t.Tag, t.Start, t.End}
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

// Pos returns the position after the current token. Once Scan has reported false
// with no error, that is the end of the input.
func (s *Scanner) Pos() Position { return s.src.position(s.offset()) }

func (s *Scanner) offset() int {
	if s.at < len(s.batch) {
		return s.batch[s.at].End
	}
	return s.pos
}

func (s *Scanner) mode() *mode { return &s.src.modes[s.stack[len(s.stack)-1]] }

// Mode returns the mode in which the next token will be read.
func (s *Scanner) Mode() string { return s.mode().name }

// Depth returns the number of modes that were pushed and not yet popped.
func (s *Scanner) Depth() int { return len(s.stack) - 1 }

// SetMode reads all that follows the current token in the named mode, as if that
// token's rule had switched to it. Its error wraps [ErrUnknownMode].
func (s *Scanner) SetMode(name string) error {
	m, err := s.src.findMode(name)
	if err != nil {
		return err
	}
	if top := &s.stack[len(s.stack)-1]; *top != m {
		*top, s.pos, s.block = m, s.offset(), minBlock
		s.batch = s.batch[:min(s.at+1, len(s.batch))]
	}
	return nil
}

// refill finds the next batch: one token by the general way, which can do
// anything, and then as many as need nothing special.
func (s *Scanner) refill() bool {
	s.batch, s.at = s.batch[:0], 0
	c := &s.runner
	c.Open(&s.src.recogniser)
	defer c.Close()
	finder := batch.Finder{Runner: c, Rules: s.src.plain, Settings: &s.src.budget.Settings}
	for len(s.batch) == 0 && !s.done {
		if s.munch(c); !s.done && s.only == nil && s.memo.Empty(s.pos) {
			from := s.pos
			if s.stream != nil {
				s.block = min(s.block, s.maxToken())
			}
			s.batch, s.pos = finder.Tokens(s.batch, s.mode().start, s.before(from), s.src.text, from, s.block, s.KeepSkipped)
			// Text past a stall is prepared in vain, so keep to the recent yield.
			s.block = minBlock + 2*(s.pos-from)
		}
	}
	return len(s.batch) > 0
}
