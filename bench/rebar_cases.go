package main

import (
	"bytes"
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"strings"
)

// A rebarCase is one of the curated searches of rebar, Andrew Gallant's benchmark.
type rebarCase struct {
	Name           string
	Model          model
	Patterns       []string
	Casei, Unicode bool
	Haystack       string // a file; without one, Text is given
	Bytes          int    // how much of gosrc.txt
	Text           string
	Count          *int // nil if the engines can only be compared with each other
}

// A model says what a search counts.
type model string

const (
	countMatches  model = "count"
	countSpans    model = "count-spans"
	countCaptures model = "count-captures"
	grepLines     model = "grep"
	grepCaptures  model = "grep-captures"
)

func rebarCases() (all []rebarCase, err error) {
	data, err := os.ReadFile(filepath.Join(*sharedDir, "rebar", "cases.jsonl"))
	if err != nil {
		return nil, fmt.Errorf("%w (see -shared)", err)
	}
	for line := range bytes.Lines(data) {
		var c rebarCase
		check(json.Unmarshal(line, &c))
		all = append(all, c)
	}
	return all, nil
}

// loaded returns c with its text, whose size does not grow with -mb. Where a long text shrinks,
// its count is not known, and the engines are compared only with each other.
func (b *bench) loaded(c rebarCase) rebarCase {
	const long = 50_000
	if c.Haystack != "" {
		c.Text = b.haystack(c)
	}
	if size := shrunk(len(c.Text)); len(c.Text) > long && size < len(c.Text) {
		c.Text = start(c.Text, size)
		c.Count = nil
	}
	return c
}

func (b *bench) haystack(c rebarCase) string {
	if c.Bytes == 0 {
		return string(must(os.ReadFile(filepath.Join(*sharedDir, "rebar", "haystacks", c.Haystack))))
	}
	text := b.text(c.Haystack)
	if len(text) < c.Bytes {
		text = makeInput(c.Haystack, c.Bytes)
	}
	return start(text, c.Bytes)
}

// pieces returns what is searched: the lines, or the whole. No engine is timed on cutting lines.
func (c rebarCase) pieces() (all []string) {
	if c.Model != grepLines && c.Model != grepCaptures {
		return []string{c.Text}
	}
	for line := range strings.Lines(c.Text) {
		if rest, ended := strings.CutSuffix(line, "\n"); ended {
			line = strings.TrimSuffix(rest, "\r")
		}
		all = append(all, line)
	}
	return all
}
