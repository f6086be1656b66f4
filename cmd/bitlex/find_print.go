package main

import (
	"errors"
	"fmt"

	"github.com/bitlex/bitlex/internal/base/quote"
	"github.com/bitlex/bitlex/lexer"
	"github.com/bitlex/bitlex/posix"
	"github.com/bitlex/bitlex/posix/backref"
	"github.com/bitlex/bitlex/values"
)

// noPattern stands for the pattern of a line that is printed because none matches it.
const noPattern = -1

// printMatches prints the matches in a text that starts at pos and has the given line ending, and
// reports whether there are any.
func (f *finder) printMatches(text, ending string, pos lexer.Position) (found bool) {
	counted := 0 // This is the offset in text that pos stands for.
	for i, m := range f.matches(text) {
		pos = f.positionAfter(pos, text[counted:], m.Start-counted)
		counted = m.Start
		if f.records {
			restoreEnding(&f.parse, ending)
		}
		f.print(excerpt{text: text}, m, pos, i)
		found = true
	}
	return found
}

// print prints the match m of a pattern, which is at pos, in the form that the flags ask for.
func (f *finder) print(x excerpt, m values.Capture, pos lexer.Position, pattern int) {
	switch {
	case f.json:
		f.printJSON(x, m, pos, pattern)
	case f.records:
		w := jsonWriter{f.out.AvailableBuffer()}
		w.record(f.shape(pattern), &f.parse)
		f.out.Write(w.line())
	default:
		f.printText(x, m, pos, pattern)
	}
}

func (f *finder) showsNumber(pattern int) bool { return f.patterns.numbered && pattern != noPattern }

func (f *finder) printJSON(x excerpt, m values.Capture, pos lexer.Position, pattern int) {
	w := jsonWriter{f.out.AvailableBuffer()}
	w.beginObject()
	if f.file != "" {
		w.stringMember("file", f.file)
	}
	if f.showsNumber(pattern) {
		w.intMember("pattern", f.patterns.list[pattern].number)
	}
	w.placeMembers(x.of(m), pos)
	if f.records {
		w.key("record")
		w.record(f.shape(pattern), &f.parse)
	}
	w.key("groups")
	w.groups(x, m.Children, pos.Offset-m.Start)
	w.endObject()
	f.out.Write(w.line())
}

func (f *finder) printText(x excerpt, m values.Capture, pos lexer.Position, pattern int) {
	b := appendFile(f.out.AvailableBuffer(), f.file)
	b = appendPosition(b, pos)
	b = append(b, ':')
	if f.showsNumber(pattern) {
		b = append(b, '#')
		b = appendInt(b, f.patterns.list[pattern].number)
		b = append(b, ':')
	}
	if f.colour == colourAlways && pattern != noPattern {
		b = x.appendColoured(b, m)
	} else {
		b = append(b, quote.Terminal(x.of(m))...)
	}
	b = append(b, '\n')
	b = x.appendGroups(b, m.Children, "\t")
	f.out.Write(b)
}

// summarise prints what is said of a file as a whole.
func (f *finder) summarise() {
	switch {
	case f.quiet:
	case f.listFiles:
		if f.selected > 0 {
			fmt.Fprintln(f.out, quote.Terminal(f.name))
		}
	case f.count:
		b := appendFile(f.out.AvailableBuffer(), f.file)
		b = appendInt(b, f.selected)
		b = append(b, '\n')
		f.out.Write(b)
	}
}

// reportLimit says where a search with back-references gave up, in a text that starts at pos.
func (f *finder) reportLimit(limit *backref.LimitError, text string, pos lexer.Position) {
	pos = f.positionAfter(pos, text, limit.Offset)
	limit.Offset = pos.Offset
	f.say(exitTrouble, fmt.Sprintf("%s:%v: %v; --max-%s raises it", f.name, pos, limit, limit.Unit))
}

// reportMisfit says where the pattern that gets furthest stops fitting a line.
func (f *finder) reportMisfit(text string, pos lexer.Position) {
	if f.patterns.referring.inUse() {
		f.say(exitMisfit, fmt.Sprintf("%s:%v: no match", f.name, pos))
		return
	}
	furthest := &posix.NoMatchError{Found: quote.Clip(text, 1)}
	for i, re := range f.patterns.regexps() {
		_, err := re.Bits(text)
		if e, ok := errors.AsType[*posix.NoMatchError](err); ok && (i == 0 || e.Offset > furthest.Offset) {
			furthest = e
		}
	}
	at := excerptAt(text, furthest.Offset)
	pos = f.positionAfter(pos, text, furthest.Offset)
	furthest.Offset = pos.Offset
	f.point(exitMisfit, fmt.Sprintf("%s:%v: %v", f.name, pos, furthest), at)
}
