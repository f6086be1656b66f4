package view

import (
	"errors"
	"strings"

	"github.com/bitlex/bitlex/posix"
	"github.com/bitlex/bitlex/syntax"
)

// A Comparison says whether POSIX and Go's regexp differ on any text.
type Comparison struct {
	Differ  bool
	Text    string // Text is a shortest one on which they do.
	Whole   bool   // Whole says that Text is not one line, so that only a search of the whole text shows it.
	Message string // Message says why, or else how far they agree, or why they were not compared.
}

// compare speaks only of Go's answers to what was typed. It is silent if Go cannot run that,
// which [match] reports, and under Greedy, where the page does not show the POSIX choice.
func compare(r Request) Answer {
	if _, err := compileWithGo(r); err != nil || r.Greedy {
		return Answer{}
	}
	notCompared := func(why string) Answer {
		return Answer{Comparison: &Comparison{Message: "They are compared only on your text, as " + why + "."}}
	}
	c, err := posix.Compare(r.Source, r.options())
	switch {
	case errors.Is(err, syntax.ErrGreedyBoolean):
		return notCompared("Go's regexp reads & and ~ as characters")
	case errors.Is(err, syntax.ErrBackReference):
		return notCompared("Go's regexp has no back-references")
	case err != nil:
		return Failure(err)
	case c.Translated != "":
		return notCompared(c.Translated)
	case !c.Differ:
		return Answer{Comparison: &Comparison{Message: c.String() + ". This is about the first match in a text."}}
	}
	whole := c.Text == "" || strings.Contains(c.Text, "\n")
	return Answer{Comparison: &Comparison{Differ: true, Text: c.Text, Whole: whole, Message: c.Why}}
}
