package lexer

import (
	"strings"

	"github.com/bitlex/bitlex/lexer/internal/core"
)

// loneReturnHint explains a fault that comes after a \r, where a rule wanted the \n of \r\n.
func (h *host) loneReturnHint(f core.Fault) string {
	in := &h.core.Input
	if !strings.HasSuffix(in.Text[:in.Index(f.At)], "\r") {
		return ""
	}
	// A rule that takes either character, such as one for a string, is not at the end of a line.
	if !h.couldTake(f, '\n') || h.couldTake(f, '\r') {
		return ""
	}
	return `the line ends in \r alone (CR), and the rule wants \r\n: convert the line endings, or write \r\n?|\n`
}

// couldTake reports whether the pass that stopped at a fault would have gone on with c.
func (h *host) couldTake(f core.Fault, c rune) bool {
	p := h.repeat(f.Pass)
	h.finder.Step(&p, h.finder.Alphabet.Class(c), 1)
	return !p.Done
}
