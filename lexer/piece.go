package lexer

import (
	"github.com/bitlex/bitlex/internal/model/term"
	"github.com/bitlex/bitlex/internal/scan/core"
)

// How a Document follows edits
//
// A Document holds its text as a list of pieces. A piece is about a kilobyte of whole tokens,
// with its own copy of their text. No piece knows where it lies: its offset and its line are the
// sums over the pieces before it. So an edit replaces a few pieces, and leaves the rest untouched.
//
// The invariant is that the pieces, end to end, hold exactly the tokens that one scan of the whole
// text gives. Each piece also records the two facts about that scan that an edit needs:
//
//   - its state: the stack of modes and the states of hooks before its first token, so that a scan
//     can start there;
//   - its reach: how far the scanner had looked when it ended the piece's last token. Maximal
//     munch and hooks look past the end of a token, so that may be far into later pieces.
//
// An edit starts to lex at the first piece whose reach passes the start of the edit. The pieces
// before it never saw the text that changed, so their tokens stand.
//
// It stops where a new token ends just at the start of an old piece, if that is past the new text
// and the state is the one that the piece recorded. What a scanner does next depends only on its
// state, the text in its margin before and the text ahead. All three are as they were, so the remaining
// pieces stand too.
//
// For example, suppose that pieces were a few bytes long, and /* is typed before the c:
//
//	before:  |a b |c d |e */ |f g |
//	after:   |a b |/*c d e */ |f g |
//
// The first piece looked at the c to see where its last blank ends, so lexing starts there. It
// cannot stop before the e, which is now inside a token. It stops before the f, and the last piece
// is kept.

// pieceBytes is the size at which a piece is closed. An edit lexes at least one piece again, and
// adds up the sizes of those before it; a kilobyte keeps both costs small.
const pieceBytes = 1 << 10

// A piece is a stretch of whole tokens in a Document. The numbers that are added up over many
// pieces are held here, close together in memory, and the rest is behind a pointer.
type piece struct {
	size      int   // size is the length of the tokens' text.
	reach     int   // reach is how much text, from the piece's start, the tokens depend on.
	unskipped int32 // unskipped counts the tokens that are not skipped.
	total     int32 // total counts all the tokens.
	lines     int   // lines counts the line breaks.
	body      *pieceBody
}

type pieceBody struct {
	// text is the tokens' text, with a margin on each side for assertions to see.
	text string
	// lead is the length of the margin before.
	lead   int
	tokens []pieceToken
	// answers has those that the parses of the tokens need. It is nil if the lexer has no looks to ask.
	answers term.Answers
	// state is that of the scanner before the first token.
	state scanState
	// lastLine counts the columns after the last line break, in each unit that a measure can have.
	lastLine [core.InUTF16 + 1]int
}

// firstChar returns where in b.text the character starts that holds the piece's first byte. Under
// the bytes option a piece may start inside a character. Lines and columns count such a character
// with the piece in which it ends, whose margin has the rest of it.
func (b *pieceBody) firstChar() int { return core.CharStart(b.text, b.lead) }

// A scanState is what a scanner carries from one token to the next.
type scanState struct {
	modes *core.SavedStack
	hooks *savedHooks
}

func (s *Scanner) saveState() scanState {
	return scanState{modes: s.core.SaveModes(), hooks: s.hooks.save()}
}

func (s *Scanner) isIn(state scanState) bool {
	return s.core.SaveModes().Equal(state.modes) && s.hooks.isAt(state.hooks)
}

// A pieceToken starts at an offset in its piece, and ends where the next one starts.
type pieceToken struct{ start, rule int32 }

// A tokenSpan is a token of a Document, by its offsets in the whole text.
type tokenSpan struct {
	start, end int
	rule       int32
}

// ownText returns the piece's text without the margins.
func (p *piece) ownText() string { return p.body.text[p.body.lead:][:p.size] }

// tokenSpan returns token number n of a piece that starts at the given offset.
func (p *piece) tokenSpan(n, offset int) tokenSpan {
	tokens := p.body.tokens
	end := p.size
	if n+1 < len(tokens) {
		end = int(tokens[n+1].start)
	}
	return tokenSpan{start: offset + int(tokens[n].start), end: offset + end, rule: tokens[n].rule}
}

// within reports whether t overlaps the range from start to end. An empty token need only touch it.
func (t tokenSpan) within(start, end int) bool {
	if t.start == t.end {
		return start <= t.start && t.end <= end
	}
	return t.end > start && t.start < end
}

func (t tokenSpan) movedBy(bytes int) tokenSpan {
	return tokenSpan{start: t.start + bytes, end: t.end + bytes, rule: t.rule}
}
