package main

import (
	"fmt"
	"slices"
	"testing"

	"github.com/bitlex/bitlex/lexer"
)

// show gives the five numbers of each piece in brackets.
func show(data []int) string {
	return fmt.Sprint(slices.Collect(slices.Chunk(data, 5)))
}

func TestSemanticTokens(t *testing.T) {
	for text, want := range map[string]string{
		"":                     "[]",
		"let x = 12":           "[[0 0 3 0 0] [0 4 1 1 0] [0 4 2 2 0]]",
		`"😀é" x`:               "[[0 0 5 3 0] [0 6 1 1 0]]",
		" a\n b\r\n c\r d":     "[[0 1 1 1 0] [1 1 1 1 0] [1 1 1 1 0] [1 1 1 1 0]]",
		" \"a\r\nbc\r\r\n\" 1": "[[0 1 2 3 0] [1 0 2 3 0] [2 0 1 3 0] [0 2 1 2 0]]",
		"\"\n\r\"":             "[[0 0 1 3 0] [2 0 1 3 0]]",
		"😀\xff a":              "[[0 4 1 1 0]]",
		"\ufeffa":              "[[0 1 1 1 0]]",
	} {
		if got := show(semanticTokens(rules.Document([]byte(text)), legend)); got != want {
			t.Errorf("%q: got %s, want %s", text, got, want)
		}
	}
}

func TestTokensThatPartALineEnd(t *testing.T) {
	doc := lexer.MustCompile("A = a\\r\nB = \\nb").Document([]byte("a\r\nb"))
	got := show(semanticTokens(doc, []string{"A", "B"}))
	if want := "[[0 0 1 0 0] [1 0 1 1 0]]"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestTokensFollowAnEdit(t *testing.T) {
	doc := rules.Document([]byte("a\nb\" 1"))
	if _, err := doc.Edit(0, 0, `"`); err != nil {
		t.Fatal(err)
	}
	got := show(semanticTokens(doc, legend))
	if want := "[[0 0 2 3 0] [1 0 2 3 0] [0 3 1 2 0]]"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}
