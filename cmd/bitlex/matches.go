package main

import (
	"iter"
	"strings"
	"unicode/utf8"

	"github.com/bitlex/bitlex/internal/base/quote"
	"github.com/bitlex/bitlex/lexer"
	"github.com/bitlex/bitlex/posix"
	"github.com/bitlex/bitlex/values"
)

// printMatches prints the matches in a text that starts at pos, and reports whether there are any.
func (f *findRun) printMatches(text string, pos lexer.Position) (found bool) {
	base := pos.Offset
	for i, m := range f.matches(text) {
		pos, found = f.after(pos, text[pos.Offset-base:], m.Start-(pos.Offset-base)), true
		f.print(excerpt{text: text}, m, pos, i)
	}
	return found
}

// after returns the position that the first n bytes of a text lead to.
func (o *options) after(pos lexer.Position, all string, n int) lexer.Position {
	text, line := all[:n], all[:n]
	pos.Offset += n
	for i := range len(text) {
		if text[i] == '\n' || o.CRLF && text[i] == '\r' && !strings.HasPrefix(all[i+1:], "\n") {
			pos.Line, pos.Column, line = pos.Line+1, 1, text[i+1:]
		}
	}
	if o.Bytes {
		pos.Column += len(line)
	} else {
		pos.Column += utf8.RuneCountInString(line)
	}
	return pos
}

func (f *findRun) shape(pattern int) shape {
	if _, known := f.shapes[pattern]; !known {
		f.shapes[pattern] = shapeOf(f.set.Regexp(pattern).Expr())
	}
	return f.shapes[pattern]
}

func (f *findRun) appendFile(b []byte) []byte {
	if f.file == "" {
		return b
	}
	return append(b, quote.Terminal(f.file)+":"...)
}

// matches yields the number of the pattern and group 0 of each match in a text, with every round
// below it, or else each group's last. Those are in f.index too.
func (f *findRun) matches(text string) iter.Seq2[int, values.Capture] {
	return func(yield func(int, values.Capture) bool) {
		if f.referring.all != nil {
			f.failure = f.referring.each(text, func(i int, index []int) bool {
				f.index = index
				return yield(i, f.lastRounds(i))
			})
			return
		}
		for i, m := range f.set.All(posix.Input{Text: text}) {
			if f.captures || f.records {
				if !yield(i, m.Captures()) {
					return
				}
			} else if f.index = m.AppendIndex(f.index[:0]); !yield(i, f.lastRounds(i)) {
				return
			}
		}
	}
}

func (f *findRun) lastRounds(pattern int) values.Capture {
	all := make([]values.Capture, len(f.index)/2)
	for g, name := range f.set.Regexp(pattern).SubexpNames() {
		all[g] = values.Capture{Group: g, Name: name, Start: f.index[2*g], End: f.index[2*g+1]}
	}
	all[0].Children = all[1:]
	return all[0]
}

// holdsMatch reports whether any pattern has a match in a text.
func (f *findRun) holdsMatch(text string) bool {
	if f.referring.all == nil {
		f.index = f.set.AppendMatches(f.index[:0], text)
		return len(f.index) > 0
	}
	for range f.matches(text) {
		return true
	}
	return false
}

// print takes -1 for the pattern of a line that none matches.
func (f *findRun) print(x excerpt, m values.Capture, pos lexer.Position, pattern int) {
	b, shift := f.out.AvailableBuffer(), pos.Offset-m.Start
	if f.json {
		if b = append(b, '{'); f.file != "" {
			b = append(appendString(b, `"file":`, f.file), ',')
		}
		if f.numbered && pattern >= 0 {
			b = append(appendInt(b, `"pattern":`, f.patterns.list[pattern].number), ',')
		}
		if b = appendPlace(b, x.of(m), pos); f.records {
			b = f.shape(pattern).appendRecord(append(b, `,"record":`...), x, m)
		}
		f.out.Write(append(x.appendCaptures(append(b, `,"groups":`...), m.Children, shift), "}\n"...))
		return
	}
	if f.records {
		f.out.Write(append(f.shape(pattern).appendRecord(b, x, m), '\n'))
		return
	}
	b = append(appendInt(appendInt(f.appendFile(b), "", pos.Line), ":", pos.Column), ':')
	if f.numbered && pattern >= 0 {
		b = append(appendInt(b, "#", f.patterns.list[pattern].number), ':')
	}
	if f.colour == colourAlways && pattern >= 0 {
		b = x.appendColoured(b, m)
	} else {
		b = append(b, quote.Terminal(x.of(m))...)
	}
	f.out.Write(x.appendGroups(append(b, '\n'), m.Children, "\t"))
}

// appendColoured appends the text of m, each part in its innermost group's colour.
func (x excerpt) appendColoured(b []byte, m values.Capture) []byte {
	colours := make([]byte, m.End-m.Start)
	var paint func(values.Capture)
	paint = func(c values.Capture) {
		for i := c.Start; i < c.End; i++ {
			colours[i-m.Start] = "123456"[c.Group%6]
		}
		for _, inner := range c.Children {
			paint(inner)
		}
	}
	paint(m)
	for from, to := 0, 0; from < len(colours); from = to {
		for to < len(colours) && colours[to] == colours[from] {
			to++
		}
		b = append(append(b, "\x1b[1;3"...), colours[from], 'm')
		b = append(b, quote.Terminal(x.of(m)[from:to])+"\x1b[m"...)
	}
	return b
}
