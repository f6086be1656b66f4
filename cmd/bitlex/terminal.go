package main

import (
	"fmt"
	"io"
	"os"
	"time"

	"golang.org/x/term"
)

// isTerminal reports whether w is a terminal, whatever TERM says of it.
func isTerminal(w io.Writer) bool {
	f, ok := w.(*os.File)
	return ok && term.IsTerminal(int(f.Fd()))
}

// takesEscapes reports whether w is a terminal that is meant to get colours and moves of the cursor.
func takesEscapes(w io.Writer) bool { return isTerminal(w) && os.Getenv("TERM") != "dumb" }

// redrawInterval is the least time between two updates of a progress line: quick to the eye, and cheap.
const redrawInterval = 100 * time.Millisecond

// A progressLine is a line of a terminal that is written over as cases are tried.
type progressLine struct {
	w     io.Writer
	on    bool
	shown time.Time
}

func (p *progressLine) show(cases, failed int) {
	if p.on && time.Since(p.shown) > redrawInterval {
		fmt.Fprintf(p.w, "\r%d cases, %d failed", cases, failed)
		p.shown = time.Now()
	}
}

func (p *progressLine) clear() {
	if p.on {
		fmt.Fprint(p.w, "\r\x1b[K")
	}
}
