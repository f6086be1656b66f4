package lexer

import (
	"fmt"

	"github.com/bitlex/bitlex/internal/model/term"
	"github.com/bitlex/bitlex/internal/scan/core"
)

// A host is a Scanner as package core sees it. It is a type of its own so that its methods are
// no part of the Scanner's API.
type host Scanner

func (h *host) Settings() core.Settings {
	return core.Settings{
		Recover:     h.Recover || h.RecoverLine,
		RecoverLine: h.RecoverLine,
		KeepSkipped: h.KeepSkipped,
		Balanced:    h.Balanced,
		Unfinished:  h.unfinished,
		Columns:     core.Unit(h.Columns),
		MaxToken:    h.MaxToken,
	}
}

func (h *host) RunHooks(t core.Token) ([]core.DueToken, error) { return h.hooks.run(t) }

func (h *host) sideBefore(offset int) term.Side {
	in := &h.core.Input
	return h.single.Alphabet.Before(in.Text, in.Index(offset), term.Edges{})
}

func (h *host) NewRunner() core.Runner { return &runner{scanner: (*Scanner)(h)} }

func (h *host) Position(offset int) core.Position {
	h.srcIsNew = false
	return core.Position(h.src.position(offset))
}

func (h *host) TextChanged() {
	h.single.Stop()
	in := &h.core.Input
	if a := (*Scanner)(h).asker(); a != nil {
		a.Move(in.Text, in.Start.Offset)
	}
	if h.src.Base == in.Start.Offset && h.src.columns == h.Columns {
		h.src = h.src.grown(in.Text)
	} else {
		(*Scanner)(h).makeSource()
	}
	h.srcIsNew = false
}

func (h *host) OutOfReach(offset int, why string, cause error) error {
	err := fmt.Errorf("%w: offset %d %s", ErrOutOfReach, offset, why)
	if cause != nil {
		return fmt.Errorf("%w: %w", err, cause)
	}
	return err
}
