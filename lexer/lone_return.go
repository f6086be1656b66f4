package lexer

import (
	"strings"

	"github.com/bitlex/bitlex/internal/scan/core"
)

// loneReturnHint explains a pass that stopped after a \r, where a rule wanted the \n of \r\n.
func (h *host) loneReturnHint(p core.Pass) string {
	in := &h.core.Input
	if !strings.HasSuffix(in.Text[:in.Index(p.Stop)], "\r") {
		return ""
	}
	// A rule that takes either character, such as one for a string, is not at the end of a line.
	if !h.couldTake(p, '\n') || h.couldTake(p, '\r') {
		return ""
	}
	return `the line ends in \r alone (CR), and the rule wants \r\n: convert the line endings, or write \r\n?|\n`
}

// couldTake reports whether a pass would have gone on with c where it stopped.
func (h *host) couldTake(p core.Pass, c rune) bool {
	again := h.repeat(p)
	h.single.Step(&again, h.single.Alphabet.Class(c), 1)
	return !again.Done
}
