package flavor

import "github.com/bitlex/bitlex/syntax"

func textStart(_ []rune, at int) bool  { return at == 0 }
func textEnd(text []rune, at int) bool { return at == len(text) }

func follows(set syntax.Set, text []rune, at int) bool { return at > 0 && set.Contains(text[at-1]) }

func precedes(set syntax.Set, text []rune, at int) bool {
	return at < len(text) && set.Contains(text[at])
}

// startOfLines gives ^ for an engine whose lines end in any of the newlines.
func startOfLines(newlines syntax.Set) func(multiline bool) anchor {
	return func(multiline bool) anchor {
		return func(text []rune, at int) bool { return at == 0 || multiline && follows(newlines, text, at) }
	}
}

// endOfLines is startOfLines for $.
func endOfLines(newlines syntax.Set) func(multiline bool) anchor {
	return func(multiline bool) anchor {
		return func(text []rune, at int) bool { return at == len(text) || multiline && precedes(newlines, text, at) }
	}
}

// boundary reads the letter of \b or \B, or returns nil if neither stands here.
func (r *reader) boundary(word syntax.Set) *node {
	wanted := r.eat("b")
	if !wanted && !r.eat("B") {
		return nil
	}
	return anchored(func(text []rune, at int) bool {
		isBoundary := follows(word, text, at) != precedes(word, text, at)
		return isBoundary == wanted
	})
}
