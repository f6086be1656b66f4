package main

import (
	"fmt"

	"github.com/bitlex/bitlex/internal/engine/search"
	"github.com/bitlex/bitlex/posix"
)

// plan shows how each question about a pattern is answered.
func (a *app) plan(re *posix.Regexp) {
	for q, title := range [...]string{search.Whether: "Whether it matches", search.Where: "The first match", search.Groups: "Its groups", search.All: "All matches"} {
		fmt.Fprintln(a.out, title)
		for i, step := range search.Of(re).Plan(search.Question(q)) {
			fmt.Fprintf(a.out, "  %d. %s\n", i+1, step)
		}
	}
}
