package standalone

// A Span is what a group matched. The zero value stands for a group that took no part, or
// for a gap that keeps a list in step with others.
type Span struct {
	// Found says that the group took part, even if it matched the empty text.
	Found bool
	// Start and End are offsets in the input.
	Start, End int
	// Text is a part of what [Scanner.Bytes] returns.
	Text []byte
}

// String returns a copy of the text.
func (g Span) String() string { return string(g.Text) }

// endAt completes a span that has its start. It ends at index i of a text whose offset is base.
func (g *Span) endAt(text []byte, base, i int) {
	g.Found = true
	g.End = base + i
	g.Text = text[g.Start-base : i : i]
}

// cutReturn takes the \r of a \r\n off a span that has just ended.
func (g *Span) cutReturn(s *Scanner) {
	in := s.tokenInput()
	last := len(g.Text) - 1
	if last >= 0 && g.Text[last] == '\r' && g.End < in.End() && in.Slice(g.End, g.End+1) == "\n" {
		g.End--
		g.Text = g.Text[:last:last]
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

// borrowBytes is [Scanner.Bytes], but its copy of a string serves only until the next call.
func (s *Scanner) borrowBytes() []byte {
	in := s.tokenInput()
	t := &s.core.Token
	if in.Data != nil {
		return in.Data[in.Index(t.Start):in.Index(t.End)]
	}
	s.parseScratch.text = append(s.parseScratch.text[:0], in.Text[in.Index(t.Start):in.Index(t.End)]...)
	return s.parseScratch.text
}
