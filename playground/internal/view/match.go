package view

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/bitlex/bitlex/posix"
	"github.com/bitlex/bitlex/syntax"
)

// Matches is a page of the POSIX matches in a text.
type Matches struct {
	Page
	Pieces  []Piece
	List    []Match
	Groups  []Group // Groups are those of the chosen match.
	GoTotal int     // GoTotal counts the matches of Go's regexp.
	GoError string  // GoError says why Go's regexp cannot run the pattern.
}

// A Match is a row of the list.
type Match struct {
	Excerpt string
	Differs bool // Differs says that Go's regexp has no match with the same groups.
}

// A Group is a group's span and text, by POSIX and by Go's regexp.
type Group struct {
	Label, POSIX, Go string
	Text             Span // Text is POSIX's span in the match, and is empty for an unset group.
}

// A Comparison says whether POSIX and Go's regexp differ on any text.
type Comparison struct {
	Differ  bool
	Text    string // Text is a shortest one on which they do.
	Message string // Message says why, or else how far they agree.
}

func (r Request) options() posix.Options {
	dialects := map[string]syntax.Dialect{"ere": syntax.ERE, "bre": syntax.BRE}
	return posix.Options{Dialect: dialects[r.Dialect], IgnoreCase: r.IgnoreCase, Greedy: r.Greedy, Boolean: r.Boolean}
}

// compilePattern returns the request's pattern with its warnings, or else nil with its error.
func compilePattern(r Request) (*posix.Regexp, Answer) {
	read, err := syntax.Read(r.Source, r.options().Syntax(), nil)
	if bad, ok := errors.AsType[*syntax.Error](err); ok {
		return nil, Answer{Notes: []Note{noteAt("error", r.Source[:bad.Offset], err.Error())}}
	}
	if err != nil {
		return nil, Failure(err)
	}
	re, err := posix.New(read.Expr, r.options())
	if err != nil {
		return nil, Failure(err)
	}
	var answer Answer
	for _, w := range read.Warnings {
		answer.Notes = append(answer.Notes, noteAt("warning", r.Source[:w.Offset], w.Message))
	}
	return re, answer
}

// noteAt returns a note for the place after a prefix of the pattern.
func noteAt(severity, prefix, message string) Note {
	lastLine := prefix[strings.LastIndexByte(prefix, '\n')+1:]
	return Note{severity, strings.Count(prefix, "\n") + 1, utf8.RuneCountInString(lastLine) + 1, message}
}

func match(r Request) Answer {
	re, answer := compilePattern(r)
	if re == nil {
		return answer
	}
	ours := re.FindAllStringSubmatchIndex(r.Text, -1)
	result := &Matches{Page: pageOf(r.Chosen, len(ours))}
	result.Pieces = result.pieces(r.Text, func(i int) (int, int) { return ours[i][0], ours[i][1] })

	theirsByStart := map[int][]int{}
	standard, err := regexp.Compile(goPattern(r, re))
	if err != nil {
		result.GoError = err.Error()
	} else {
		for _, index := range standard.FindAllStringSubmatchIndex(r.Text, -1) {
			theirsByStart[index[0]] = index
		}
		result.GoTotal = len(theirsByStart)
	}
	for i := result.First; i < result.End; i++ {
		index := ours[i]
		theirs := theirsByStart[index[0]]
		differs := standard != nil && !slices.Equal(index, theirs)
		result.List = append(result.List, Match{showGroup(r.Text, index, 0), differs})
		if i == result.Chosen {
			result.Groups = groups(r.Text, re.SubexpNames(), index, theirs)
		}
	}
	answer.Matches = result
	return answer
}

// goPattern returns the pattern in the syntax of Go's regexp.
func goPattern(r Request, re *posix.Regexp) string {
	switch {
	case r.options().Dialect != syntax.Default:
		return re.Expr().String()
	case r.IgnoreCase:
		return "(?i)" + r.Source
	}
	return r.Source
}

func groups(text string, names []string, ours, theirs []int) (all []Group) {
	for g, name := range names {
		group := Group{Label: "match", POSIX: showGroup(text, ours, g), Go: showGroup(text, theirs, g)}
		if g > 0 {
			group.Label = strings.TrimSpace(fmt.Sprint("group ", g, " ", name))
		}
		if start, end := ours[2*g], ours[2*g+1]; start >= 0 {
			group.Text = Span{units(text[ours[0]:start]), units(text[ours[0]:end])}
		}
		all = append(all, group)
	}
	return all
}

// showGroup shows the text of a group, after its offsets in bytes.
func showGroup(text string, index []int, group int) string {
	if 2*group >= len(index) {
		return "no match starts here"
	}
	start, end := index[2*group], index[2*group+1]
	if start < 0 {
		return "unset"
	}
	return fmt.Sprintf("(%d,%d) %s", start, end, excerpt(text[start:end]))
}

func compare(r Request) Answer {
	c, err := posix.Compare(r.Source, r.options())
	if err != nil {
		return Failure(err)
	}
	if !c.Differ {
		return Answer{Comparison: &Comparison{Message: c.String()}}
	}
	return Answer{Comparison: &Comparison{Differ: true, Text: c.Text, Message: c.Why}}
}
