package main

import (
	"fmt"
	"io"
	"strings"

	"github.com/bitlex/bitlex/internal/base/alias"
	"github.com/bitlex/bitlex/internal/base/quote"
	"github.com/bitlex/bitlex/internal/tools/textfile"
	"github.com/bitlex/bitlex/lexer"
)

// maxSharedBlock is the longest text that a worker gets. It holds any block of short lines, with
// the rest of an event that began before it. A longer text could give too much output to hold.
const maxSharedBlock = 2 * textfile.BlockSize

// A block is some whole lines of an input, and what has been found in them.
type block struct {
	input
	buffer       []byte         // buffer holds the text, if a worker is to search it.
	text         string         // text is what is still to be searched.
	pos          lexer.Position // pos is where text starts.
	eventLengths []int          // eventLengths holds the length of each event in text, under --start.
	findings
}

// findings are what a search has to say, and has not yet been printed.
type findings struct {
	out      []byte
	notes    []note
	selected int // selected counts the lines or events that were taken.

	rejected      []byte // rejected holds the lines that gave no record, if they are kept.
	rejectedLines int

	matched, cutReturn bool // These are as in a finder.
}

// A note is a message for standard error.
type note struct {
	after   int // It follows so many bytes of the output.
	exit    int
	message string
	excerpt *lexer.Excerpt // excerpt is nil if there is no place to point at.
}

func (f *finder) startSearchers() {
	f.own = newSearcher(f.query)
	f.own.spill = f.print
	newWorker := func() func(*block) { return newSearcher(f.query).searchBlock }
	f.pipe = startPipeline(f.app, newWorker, f.finish)
}

// searchInput searches one file, and prints all that is to be said of it.
func (f *finder) searchInput(r io.Reader) error {
	f.selected = 0
	var err error
	switch {
	case f.whole:
		err = f.searchWhole(r)
	case f.events.wanted():
		err = f.searchEvents(r)
	default:
		err = f.readBlocks(r, func(text string, pos lexer.Position) { f.submit(text, pos, nil) })
	}
	f.pipe.drain()
	f.finished = f.quiet && f.found && !f.strict
	if err == nil {
		f.searched = true
	}
	if err == nil || f.selected > 0 {
		f.summarise()
	}
	return err
}

func (f *finder) searchWhole(r io.Reader) error {
	text, err := readWholeLines(r)
	if err != nil && text == "" {
		return err
	}
	b := block{input: f.input, pos: fileStart}
	text, b.pos.Offset = f.cutBOM(text)
	f.own.block = &b
	f.own.search(&passage{lines: text, text: text, searched: text, pos: b.pos})
	f.print(&b.findings)
	return err
}

// hasEnough reports whether the rest of the current input is not wanted.
func (f *finder) hasEnough() bool { return f.oneIsEnough() && f.selected > 0 }

// readBlocks calls use with whole lines of r, as soon as they have been read. The text is valid until use returns.
func (f *finder) readBlocks(r io.Reader, use func(text string, pos lexer.Position)) error {
	pos := fileStart
	in := textfile.Blocks(r, f.CRLF)
	for in.Scan() {
		text := alias.String(in.Bytes())
		if pos.Offset == 0 {
			text, pos.Offset = f.cutBOM(text)
		}
		ended := strings.HasSuffix(text, "\n") || f.CRLF && strings.HasSuffix(text, "\r")
		if !ended && in.Err() != nil {
			break // The line is cut short.
		}
		use(text, pos)
		if f.hasEnough() {
			return nil
		}
		pos = f.positionAfter(pos, text, len(text))
	}
	return in.Err()
}

// submit has some lines of the current input searched. It does not keep text.
func (f *finder) submit(text string, pos lexer.Position, eventLengths []int) {
	// If one match is enough, the answer must be known before the next read, which may wait.
	if f.oneIsEnough() || len(text) > maxSharedBlock {
		f.pipe.drain()
		f.finish(&block{input: f.input, text: text, pos: pos, eventLengths: eventLengths})
		return
	}
	b := f.pipe.job()
	b.input = f.input
	b.buffer = append(b.buffer[:0], text...)
	b.text = alias.String(b.buffer)
	b.pos = pos
	b.eventLengths = eventLengths
	f.pipe.submit()
}

// finish searches what is left of a block, and prints all that it gives.
func (f *finder) finish(b *block) {
	f.own.searchBlock(b)
	f.print(&b.findings)
}

// print prints some findings, and empties them.
func (f *finder) print(found *findings) {
	printed := 0
	for _, n := range found.notes {
		f.out.Write(found.out[printed:n.after])
		printed = n.after
		if n.excerpt == nil {
			f.say(n.exit, n.message)
		} else {
			f.point(n.exit, n.message, *n.excerpt)
		}
	}
	f.out.Write(found.out[printed:])
	f.records.rejects.add(found.rejected, found.rejectedLines)
	f.records.rejects.flush()
	f.selected += found.selected
	f.found = f.found || found.selected > 0
	f.matched = f.matched || found.matched
	f.cutReturn = f.cutReturn || found.cutReturn
	*found = findings{out: found.out[:0], rejected: found.rejected[:0]}
}

// summarise prints what is said of a file as a whole.
func (f *finder) summarise() {
	switch {
	case f.quiet:
	case f.listFiles:
		if f.selected > 0 {
			fmt.Fprintln(f.out, quote.Terminal(f.input.name))
		}
	case f.count:
		b := appendFile(f.out.AvailableBuffer(), f.input.shownName)
		b = appendInt(b, f.selected)
		b = append(b, '\n')
		f.out.Write(b)
	}
}
