package chromalex

import (
	"github.com/alecthomas/chroma/v2"

	"github.com/bitlex/bitlex/lexer"
	"github.com/bitlex/bitlex/values"
)

// An iterator cuts one text into chroma's tokens. Each starts where the last one ended, so no text
// can be lost or repeated.
type iterator struct {
	styles  []ruleStyle
	groups  map[string]chroma.TokenType
	scanner *lexer.Scanner
	text    string

	offset int            // The text before offset has been cut.
	pieces []chroma.Token // These are the pieces of the scanner's current token.
	given  int            // This many of the pieces have been returned.
}

func (it *iterator) next() chroma.Token {
	for it.given == len(it.pieces) {
		if it.offset == len(it.text) {
			return chroma.EOF
		}
		it.pieces = it.pieces[:0]
		it.given = 0
		it.scan()
	}
	piece := it.pieces[it.given]
	it.given++
	return piece
}

// scan cuts the scanner's next token into pieces. An empty token has none.
func (it *iterator) scan() {
	// The scanner passes over a byte-order mark, which is in no token.
	it.cut(it.scanner.Offset(), chroma.Text)
	if !it.scanner.Scan() {
		// The scanner recovers from faults. Should it still stop early, the rest of the text is kept.
		it.cut(len(it.text), chroma.Error)
		return
	}
	token := it.scanner.Token()
	_, end := token.Span()
	if token.Kind() == lexer.Unmatched {
		it.cut(end, chroma.Error)
		return
	}
	style := it.styles[token.Rule()]
	if style.hasTypedGroup {
		it.cutGroups(token.Captures().Children, style.tokenType)
	}
	it.cut(end, style.tokenType)
}

// cutGroups cuts out each round of a group that has a type. The text between them has the type outer.
func (it *iterator) cutGroups(rounds []values.Capture, outer chroma.TokenType) {
	for _, round := range rounds {
		inner, ok := it.groups[round.Name]
		if !ok {
			it.cutGroups(round.Children, outer)
			continue
		}
		it.cut(round.Start, outer)
		it.cutGroups(round.Children, inner)
		it.cut(round.End, inner)
	}
}

// cut makes a piece of the text up to end, unless it would be empty.
func (it *iterator) cut(end int, tokenType chroma.TokenType) {
	// The scanner's input is longer than the text if EnsureNL has added a \n.
	end = min(end, len(it.text))
	if end <= it.offset {
		return
	}
	it.pieces = append(it.pieces, chroma.Token{Type: tokenType, Value: it.text[it.offset:end]})
	it.offset = end
}
