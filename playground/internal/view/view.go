// Package view works out all that the playground shows. It knows nothing of browsers.
//
// An answer is about a screenful, however long the text is. Its offsets count UTF-16 units,
// as JavaScript does, unless they are said to count bytes.
package view

import (
	"encoding/json"
	"errors"
	"fmt"
	"unicode/utf16"

	"github.com/bitlex/bitlex/lexer"
)

// A Request is the state of the page, and a question about it.
type Request struct {
	Ask         string // Ask is tokens, check, match, compare, derivatives or code, or scanner for package generator.
	View        string // View is tokens, match or derivatives.
	Source      string // Source is the rules or the pattern.
	Text        string
	Dialect     string // Dialect is ere or bre, or anything else for the default.
	IgnoreCase  bool
	Greedy      bool // Greedy gives Perl's choice, and takes lazy repeats.
	Boolean     bool // Boolean makes & intersection and ~ complement.
	Whole       bool // Whole has Match search the text as one, and not line by line.
	Indentation bool // Indentation adds the hook that makes INDENT and DEDENT.
	Chosen      int  // Chosen is the index of the token or the match to show in full.
}

// An Answer holds the notes, and the field that the request asks for unless an error prevents it.
type Answer struct {
	Notes       []Note       `json:",omitempty"`
	Tokens      *Tokens      `json:",omitempty"`
	Matches     *Matches     `json:",omitempty"`
	Comparison  *Comparison  `json:",omitempty"`
	Derivatives *Derivatives `json:",omitempty"`
	Code        string       `json:",omitempty"`
}

// A Note is a message about the source.
type Note struct {
	Severity     string // Severity is error, warning or note.
	Line, Column int    // These count from 1, and are 0 if they are not known.
	Message      string
}

// An Engine answers requests. It keeps the last lexer, so that typing a text compiles nothing.
type Engine struct {
	rules string
	lexer *lexer.Lexer
}

// AnswerJSON reads a request in JSON, and returns in JSON what respond answers to it.
func AnswerJSON(respond func(Request) Answer, request string) string {
	var r Request
	var answer Answer
	if err := json.Unmarshal([]byte(request), &r); err != nil {
		answer = Failure(err)
	} else {
		answer = respond(r)
	}
	encoded, _ := json.Marshal(answer) // An Answer holds nothing that JSON lacks.
	return string(encoded)
}

// Answer answers a request.
func (e *Engine) Answer(r Request) Answer {
	switch r.Ask {
	case "tokens":
		return e.tokens(r)
	case "check":
		return e.check(r)
	case "match":
		return match(r)
	case "compare":
		return compare(r)
	case "derivatives":
		return derivatives(r)
	case "code":
		return e.code(r)
	}
	return Failure(fmt.Errorf("unknown request %q", r.Ask))
}

// Failure returns an answer with a note for each fault in err.
func Failure(err error) Answer {
	faults, inRules := errors.AsType[lexer.RuleErrors](err)
	if !inRules {
		return Answer{Notes: []Note{{Severity: "error", Message: err.Error()}}}
	}
	var answer Answer
	for _, f := range faults {
		message := f.Err.Error()
		if errors.Is(f.Err, lexer.ErrInclude) {
			message = "the playground has no files to include; paste that file's lines here instead"
		}
		answer.Notes = append(answer.Notes, Note{"error", f.Pos.Line, f.Pos.Column, message})
	}
	return answer
}

// units returns the length of s in UTF-16.
func units(s string) (n int) {
	for _, c := range s {
		n += utf16.RuneLen(c)
	}
	return n
}

// pageSize is the most tokens or matches in one answer.
const pageSize = 200

// A Page is the part of a list that holds the chosen item.
type Page struct {
	Total      int
	Chosen     int // Chosen is the request's, moved into the list if it was outside.
	First, End int // The page holds the items from First up to End.
}

func pageOf(chosen, total int) Page {
	chosen = max(0, min(chosen, total-1))
	first := chosen - chosen%pageSize
	return Page{Total: total, Chosen: chosen, First: first, End: min(first+pageSize, total)}
}

// A Piece is a stretch of the text, as it is coloured.
type Piece struct {
	Text string
	Item int // Item is the index of its token or match, or noItem.
}

const noItem = -1

// pieces cuts the text of a page at its items, whose offsets in bytes span gives.
func (p Page) pieces(text string, span func(item int) (start, end int)) []Piece {
	var all []Piece
	at := 0
	if p.First > 0 {
		_, at = span(p.First - 1)
	}
	for i := p.First; i < p.End; i++ {
		start, end := span(i)
		all = append(all, Piece{text[min(at, start):start], noItem}, Piece{text[start:end], i})
		at = end
	}
	if p.End == p.Total {
		all = append(all, Piece{text[at:], noItem})
	}
	return all
}
