package main

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"slices"

	"github.com/spf13/cobra"

	"github.com/bitlex/bitlex/internal/base/alias"
	"github.com/bitlex/bitlex/internal/tools/textfile"
	"github.com/bitlex/bitlex/lexer"
	"github.com/bitlex/bitlex/posix"
)

// defaultMaxEvent bounds memory if the pattern of --start is wrong. It holds a stack trace of
// ten thousand frames, and Java prints at most 1,024 for each cause.
const defaultMaxEvent = 1 << 20

// events are the flags that cut the input into events of several lines.
type events struct {
	pattern string
	limit   sizeFlag
	start   *posix.Regexp // start matches in the first line of an event.
	asked   bool          // asked is set if --start was given, even with an empty pattern.
}

func (e *events) addFlags(cmd *cobra.Command) {
	cmd.Flags().Func("start", "search events, each from a line that matches this `pattern` up to the next", func(pattern string) error {
		e.pattern = pattern
		e.asked = true
		return nil
	})
	cmd.Flags().Var(&e.limit, "max-event", "with --start, the limit on one event (default 1M)")
}

func (e *events) wanted() bool { return e.asked }

// prepareEvents compiles the pattern of --start.
func (f *finder) prepareEvents() error {
	e := &f.events
	if !e.wanted() {
		if e.limit != 0 {
			return errors.New("--max-event needs --start")
		}
		return nil
	}
	e.limit = cmp.Or(e.limit, defaultMaxEvent)
	opts := f.patterns.withDialect(f.Options)
	p := pattern{text: e.pattern, place: "bitlex: --start"}
	expr, err := f.read(p, opts.Syntax(), f.options)
	if err != nil {
		return err
	}
	e.start, err = posix.New(expr, opts)
	if err != nil {
		return patternError{p.text, p.place, err}
	}
	return nil
}

// An eventCutter gathers the lines of one input into events, and submits those.
type eventCutter struct {
	*finder
	held    []byte         // held holds some whole events, and then the lines so far of the open one.
	pos     lexer.Position // pos is where held starts.
	lengths []int          // lengths holds that of each whole event.
	open    int            // open is where in held the open event starts.
	skips   bool           // skips is set if the open event is over the limit, and so is not held.
}

func (f *finder) searchEvents(r io.Reader) error {
	c := eventCutter{finder: f}
	err := f.readBlocks(r, c.addLines)
	switch {
	case f.hasEnough():
	case err != nil:
		c.dropOpenEvent() // More lines may have belonged to it.
	default:
		c.closeEvent()
		c.submitEvents()
	}
	return err
}

// addLines takes whole lines that start at pos.
func (c *eventCutter) addLines(text string, pos lexer.Position) {
	for text != "" && !c.hasEnough() {
		line := textfile.FirstLine(text, c.CRLF)
		c.addLine(line, pos)
		text = text[len(line):]
		pos.Offset += len(line)
		pos.Line++
	}
	c.submitEvents()
	c.records.rejects.flush()
}

func (c *eventCutter) addLine(line string, pos lexer.Position) {
	c.cutEvents = true
	if c.events.start.MatchString(c.withoutEnding(line)) {
		c.started = true
		c.closeEvent()
	}
	if len(c.held) == 0 {
		c.pos = pos
	}
	if !c.skips && len(c.held)-c.open+len(line) > int(c.events.limit) {
		c.refuseOpenEvent()
	}
	if c.skips {
		c.reject(line)
		return
	}
	c.held = append(c.held, line...)
}

func (c *eventCutter) closeEvent() {
	if len(c.held) > c.open {
		c.lengths = append(c.lengths, len(c.held)-c.open)
	}
	c.open = len(c.held)
	c.skips = false
}

// submitEvents has the whole events searched, so that only the open one is held.
func (c *eventCutter) submitEvents() {
	if c.open == 0 {
		return
	}
	text := alias.String(c.held[:c.open])
	c.submit(text, c.pos, c.lengths)
	c.pos = c.positionAfter(c.pos, text, len(text))
	c.held = slices.Delete(c.held, 0, c.open)
	c.lengths = nil
	c.open = 0
}

// refuseOpenEvent reports that the open event is over the limit, and passes over the rest of it.
func (c *eventCutter) refuseOpenEvent() {
	c.dropOpenEvent()
	c.skips = true
	if !c.hasEnough() {
		c.say(exitTrouble, fmt.Sprintf("%s:%v: over the limit on one event (%d bytes); --max-event raises it", c.input.name, c.pos, c.events.limit))
	}
}

// dropOpenEvent rejects the lines so far of the open event, after those of all earlier ones.
func (c *eventCutter) dropOpenEvent() {
	c.submitEvents()
	c.pipe.drain()
	c.reject(string(c.held))
	c.held = c.held[:0]
}

func (c *eventCutter) reject(lines string) {
	if c.printsRecords() {
		c.records.rejects.add([]byte(lines), c.countLines(lines))
	}
}
