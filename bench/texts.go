package main

import (
	"cmp"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"sync"
)

// A textSpec says how to make the text of a case. It has one of Lines, Source and Pieces.
type textSpec struct {
	// Lines are the texts themselves, which are searched one by one.
	Lines []string `json:",omitempty"`
	// Source is "prose", "code", "coins", "greek", or the name of an input in inputs.go.
	Source string `json:",omitempty"`
	// Pieces are drawn at random and joined.
	Pieces []string `json:",omitempty"`

	// Bytes is how much is taken from Source or Pieces, if -mb allows. Zero takes a whole input.
	Bytes int `json:",omitempty"`
	// Before and After go around that.
	Before, After string `json:",omitempty"`
	// Width cuts the text into lines of so many bytes, and ByLine cuts it at its newlines.
	Width  int  `json:",omitempty"`
	ByLine bool `json:",omitempty"`

	// About describes the text in the variant's name, in place of Source.
	About string `json:",omitempty"`
	// Reads is how many bytes count toward the speed, if a search should not read them all.
	Reads int `json:",omitempty"`
}

func (b *bench) linesOf(t textSpec) []string {
	if t.Lines != nil {
		return t.Lines
	}
	text := t.Before + b.body(t) + t.After
	switch {
	case t.ByLine:
		return splitLines(text)
	case t.Width > 0:
		return cut(text, t.Width)
	}
	return []string{text}
}

func (b *bench) body(t textSpec) string {
	size := min(t.Bytes, inputBytes())
	if t.Pieces != nil {
		return drawPieces(t.Pieces, size)
	}
	switch t.Source {
	case "prose":
		return prose(size)
	case "code":
		return start(goCode(), size)
	case "coins":
		return coins(size)
	case "greek":
		return strings.Map(inGreek, start(b.text("cyrillic.txt"), size))
	}
	if size == 0 {
		return b.text(t.Source)
	}
	return start(b.text(t.Source), size)
}

func (t textSpec) describe(lines []string) string {
	size := totalBytes(lines)
	what := cmp.Or(t.About, t.Source)
	switch {
	case t.Lines != nil:
		return fmt.Sprintf("in %d bytes", size/len(lines))
	case t.Width > 0:
		return fmt.Sprintf("lines of %d bytes", t.Width)
	case size < 1000:
		return fmt.Sprintf("%d bytes of %s", size, what)
	}
	return fmt.Sprintf("%d KB of %s", size/1000, what)
}

func totalBytes(lines []string) (size int) {
	for _, line := range lines {
		size += len(line)
	}
	return size
}

func splitLines(text string) []string {
	return strings.Split(strings.TrimSuffix(text, "\n"), "\n")
}

// cut divides text into lines of width bytes. The last may be shorter.
func cut(text string, width int) (lines []string) {
	for len(text) > width {
		lines = append(lines, text[:width])
		text = text[width:]
	}
	return append(lines, text)
}

// start returns at most size bytes of text, without a character that the cut would split.
func start(text string, size int) string {
	return strings.ToValidUTF8(text[:min(size, len(text))], "")
}

func drawPieces(pieces []string, size int) string {
	r := newRandom()
	var text strings.Builder
	for text.Len() < size {
		text.WriteString(r.pick(pieces...))
	}
	return text.String()
}

// coins returns random a's and b's. It has an a 26 from the end, or the anchored patterns would
// have no groups to find.
func coins(size int) string {
	r := newRandom()
	text := []byte(r.several(size, size, "", func() string { return r.pick("a", "b") }))
	text[size-26] = 'a'
	return string(text)
}

// inGreek spells a Cyrillic letter as a Greek one, and keeps any other character.
func inGreek(c rune) rune {
	const letters = 'ω' - 'α' + 1
	if 'а' <= c && c <= 'я' {
		return 'α' + (c-'а')%letters
	}
	return c
}

// goRoot is where real texts are read from, so that none need be stored here.
var goRoot = sync.OnceValue(func() string {
	return strings.TrimSpace(string(must(exec.Command("go", "env", "GOROOT").Output())))
})

func readFromGoRoot(names ...string) string {
	var text strings.Builder
	for _, name := range names {
		text.Write(must(os.ReadFile(filepath.Join(goRoot(), "src", name))))
	}
	return text.String()
}

// opticks is Newton's Opticks on one line, so that a dot matches all of it.
var opticks = sync.OnceValue(func() string {
	return strings.ReplaceAll(readFromGoRoot("testdata/Isaac.Newton-Opticks.txt"), "\n", " ")
})

// prose returns size bytes of the Opticks, which is repeated if need be.
func prose(size int) string {
	return strings.Repeat(opticks(), size/len(opticks())+1)[:size]
}

// goCode is some 300 KB of Go.
var goCode = sync.OnceValue(func() string {
	return readFromGoRoot("go/parser/parser.go", "net/http/server.go", "net/http/transport.go")
})
