package standalone

// A Span is what a group matched. The zero value stands for a group that took no part, or
// for a gap that keeps a list in step with others.
type Span struct {
	// Found says that the group took part, even if it matched the empty text.
	Found bool
	// Start and End are offsets in the input.
	Start, End int
	// Text lies in the input, and lasts as long as [Scanner.Bytes] does.
	Text []byte
}

// String returns a copy of the text.
func (g Span) String() string { return string(g.Text) }

// endAt completes a span that has its start. It ends at index i of a text whose offset is base.
func (g *Span) endAt(text string, base, i int) {
	g.Found = true
	g.End = base + i
	g.Text = asBytes(text[g.Start-base : i])
}

// cutReturn takes the \r of a \r\n off a span that ends at index i of a text.
func (g *Span) cutReturn(text string, i int) {
	if byteAt(text, i, '\n') && len(g.Text) > 0 && text[i-1] == '\r' {
		g.End--
		g.Text = asBytes(text[i-len(g.Text) : i-1])
	}
}

// withRound returns a list with one more element. That may be an old one, so that the lists inside
// it keep their memory.
func withRound[T any](list []T) []T {
	if len(list) < cap(list) {
		return list[:len(list)+1]
	}
	var round T
	return append(list, round)
}

// lastRound returns the last element of a list.
func lastRound[T any](list []T) *T { return &list[len(list)-1] }

// textUpTo returns the text that the current token lies in, up to an offset of the input.
func (s *Scanner) textUpTo(offset int) string { return s.tokenText[:offset-s.tokenBase] }
