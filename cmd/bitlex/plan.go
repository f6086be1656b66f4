package main

import (
	"fmt"
	"slices"

	"github.com/bitlex/bitlex/internal/search"
	"github.com/bitlex/bitlex/posix"
)

// plan shows how each question about a pattern is answered, at first and once it is warm.
func (a *app) plan(re *posix.Regexp) {
	titles := [...]string{search.Whether: "Whether it matches", search.Where: "Where it matches", search.Groups: "Its groups"}
	for q, title := range titles {
		cold, warm := search.Of(re).Plans(search.Question(q))
		if slices.Equal(cold, warm) {
			a.steps(title, warm)
			continue
		}
		a.steps(title+", at first", cold)
		a.steps(title+", from then on", warm)
	}
}

func (a *app) steps(title string, steps []string) {
	fmt.Fprintln(a.out, title)
	for i, step := range steps {
		fmt.Fprintf(a.out, "  %d. %s\n", i+1, step)
	}
}
