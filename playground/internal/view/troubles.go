package view

import (
	"errors"
	"fmt"
	"slices"

	"github.com/bitlex/bitlex/internal/base/quote"
	"github.com/bitlex/bitlex/internal/parse/record"
	"github.com/bitlex/bitlex/internal/scan/core"
	"github.com/bitlex/bitlex/lexer"
	"github.com/bitlex/bitlex/syntax"
	"github.com/bitlex/bitlex/values"
)

// A Trouble is an error in the text.
type Trouble struct {
	Message string // Message is worded as the command does, and starts with the line and the column.
	Offset  int
}

const (
	maxTroubles      = 20  // maxTroubles is the most that are looked for in a text, apart from one that ends the scan.
	maxTroubleLength = 500 // maxTroubleLength is the most characters of a message.
)

// troubleAt returns a trouble at an offset of a text, in bytes.
func troubleAt(text string, offset int, message string) Trouble {
	pos := core.Position{Line: 1, Column: 1}.After(text, offset, core.Measure{})
	return troubleOf(text, &lexer.Error{Pos: lexer.Position(pos), Err: errors.New(message)})
}

// troubleOf returns the trouble for the error of a scanner.
func troubleOf(text string, err error) Trouble {
	trouble := Trouble{Message: quote.Terminal(quote.Clip(err.Error(), maxTroubleLength))}
	if bad, ok := errors.AsType[*lexer.Error](err); ok {
		trouble.Offset = units(text[:bad.Pos.Offset])
	}
	return trouble
}

// scanTroubles returns the first errors of a text: where it does not fit the rules, and where a typed
// group does not convert. Last is the error that has ended a scan which recovers, or nil.
func scanTroubles(lx *lexer.Lexer, text string, last error) (all []Trouble, more bool) {
	var typed []bool
	for _, rule := range lx.Rules() {
		typed = append(typed, givesTypedRecords(rule))
	}
	s := lx.Scanner([]byte(text))
	s.KeepSkipped = true // So passOver takes the faulty text, and nothing after it.
	for len(all) <= maxTroubles {
		if s.Scan() {
			if t := s.Token(); t.Rule() >= 0 && typed[t.Rule()] {
				all = appendFieldError(all, text, t)
			}
			continue
		}
		if s.Err() == nil {
			break
		}
		all = append(all, troubleOf(text, s.Err()))
		if !passOver(s) {
			break
		}
	}
	more = len(all) > maxTroubles
	all = all[:min(len(all), maxTroubles)]
	if last != nil && !slices.Contains(all, troubleOf(text, last)) {
		all = append(all, troubleOf(text, last))
	}
	return all, more
}

// passOver clears a scanner's error, and takes the text at fault as a token. It reports whether it could.
func passOver(s *lexer.Scanner) bool {
	err := s.Err()
	recoverable := errors.Is(err, lexer.ErrNoMatch) || errors.Is(err, lexer.ErrEmptyStack) || errors.Is(err, lexer.ErrRejected)
	if !recoverable || s.MoveTo(s.Offset()) != nil {
		return false
	}
	s.Recover = true
	scanned := s.Scan()
	s.Recover = false
	return scanned
}

// appendFieldError appends the trouble of a token, if one of its groups does not convert.
func appendFieldError(all []Trouble, text string, t lexer.Token) []Trouble {
	_, err := t.AppendRecord(nil)
	if field, ok := errors.AsType[*values.FieldError](err); ok {
		return append(all, troubleAt(text, field.Offset, err.Error()))
	}
	return all
}

// givesTypedRecords reports whether "bitlex lex --records" would convert a group of the rule's tokens.
func givesTypedRecords(rule lexer.Rule) bool {
	return !rule.Skip && rule.Error == "" && rule.Expr != nil && hasTypedGroup(rule.Expr)
}

func hasTypedGroup(e *syntax.Expr) bool {
	return e.Op() == syntax.OpGroup && e.Type() != "" || slices.ContainsFunc(e.Subs(), hasTypedGroup)
}

// recordNotes warns of each rule whose types give no record for any token.
func recordNotes(rules []lexer.Rule) (notes []Note) {
	for _, rule := range rules {
		if !givesTypedRecords(rule) {
			continue
		}
		if _, err := record.NewWriter(rule.Expr, record.Defaults{}); err != nil {
			notes = append(notes, Note{Severity: "warning", Line: rule.Line, Message: fmt.Sprintf("%s gives no records: %v", rule.Name, err)})
		}
	}
	return slices.Compact(notes) // A rule of several modes is listed once for each.
}
