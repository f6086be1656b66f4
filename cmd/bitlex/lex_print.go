package main

import (
	"fmt"
	"strconv"
	"unsafe"

	"github.com/bitlex/bitlex/internal/base/quote"
	"github.com/bitlex/bitlex/internal/tools/draw"
	"github.com/bitlex/bitlex/lexer"
)

// print prints a token in the form that the flags ask for.
func (l *tokeniser) print(t lexer.Token) {
	pos := t.Pos()
	// The text is used only until the next token is scanned, so it needs no copy.
	raw := t.Bytes()
	x := excerpt{text: unsafe.String(unsafe.SliceData(raw), len(raw)), base: pos.Offset}
	switch {
	case l.json:
		l.printJSON(t, x, pos)
	case l.records:
		l.printRecord(t)
	default:
		l.printText(t, x, pos)
	}
}

func (l *tokeniser) showsTree(t lexer.Token) bool { return l.tree && t.Kind() != lexer.Unmatched }

func (l *tokeniser) printJSON(t lexer.Token, x excerpt, pos lexer.Position) {
	w := jsonWriter{l.out.AvailableBuffer()}
	w.beginObject()
	if l.file != "" {
		w.stringMember("file", l.file)
	}
	w.stringMember("name", t.Name())
	if message := t.Message(); message != "" {
		w.stringMember("message", message)
	}
	w.placeMembers(x.text, pos)
	if l.showsTree(t) {
		w.treeMember("value", t.Value())
		w.key("groups")
		w.groups(x, t.Captures().Children, 0)
	}
	if l.records {
		w.key("record")
		l.writeRecord(&w, t)
	}
	w.endObject()
	l.out.Write(w.line())
}

func (l *tokeniser) printRecord(t lexer.Token) {
	if !l.shapes[t.Rule()].HasMembers() {
		return
	}
	w := jsonWriter{l.out.AvailableBuffer()}
	l.writeRecord(&w, t)
	l.out.Write(w.line())
}

func (l *tokeniser) printText(t lexer.Token, x excerpt, pos lexer.Position) {
	b := appendFile(l.out.AvailableBuffer(), l.file)
	b = appendPosition(b, pos)
	b = append(b, '\t')
	b = append(b, t.Name()...)
	b = append(b, '\t')
	b = strconv.AppendQuote(b, x.text)
	if message := t.Message(); message != "" {
		b = append(b, '\t')
		b = append(b, quote.Terminal(message)...)
	}
	b = append(b, '\n')
	if l.showsTree(t) {
		b = append(b, '\t')
		b = append(b, t.Value().String()...)
		b = append(b, '\n')
		b = x.appendGroups(b, t.Captures().Children, "\t")
	}
	l.out.Write(b)
	if l.outline && t.Kind() != lexer.Unmatched {
		draw.Outline(l.out, t.Captures(), x.of)
	}
}

// printCounts prints a total for each name, in the order in which the rules first give the names.
func (l *tokeniser) printCounts() {
	var names []string
	totals := map[string]int{}
	add := func(name string, n int) {
		if _, seen := totals[name]; !seen {
			names = append(names, name)
		}
		totals[name] += n
	}
	for i, r := range l.lx.Rules() {
		if !r.Skip && r.Error == "" {
			add(r.Name, l.counts.of(i))
		}
	}
	if l.recover {
		add("ERROR", l.errorTokens())
	}
	for _, name := range names {
		fmt.Fprintf(l.out, "%s\t%d\n", name, totals[name])
	}
}
