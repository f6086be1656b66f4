package view

import (
	"bytes"
	"encoding/json"
	"fmt"

	"github.com/bitlex/bitlex/internal/base/quote"
	"github.com/bitlex/bitlex/internal/parse/record"
	"github.com/bitlex/bitlex/internal/tools/draw"
	"github.com/bitlex/bitlex/lexer"
	"github.com/bitlex/bitlex/lexer/dfa"
	"github.com/bitlex/bitlex/syntax"
	"github.com/bitlex/bitlex/values"
)

// Tokens is a page of the tokens of a text, less those of skip rules.
type Tokens struct {
	Page
	Pieces    []Piece
	List      []Token
	Unmatched int       // Unmatched counts the ERROR tokens of the whole text.
	Troubles  []Trouble // Troubles are the first errors in the text.
	More      bool      // More says that the text has errors beyond those.
	Parse     *Parse    // Parse is that of the chosen token, if it has one.
}

// A Token is a row of the list.
type Token struct {
	Name, Mode, Place, Excerpt string
	Message                    string // Message is that of an error rule.
	Kind                       int    // Kind is negative for an ERROR token.
	Line                       int    // Line is that of its rule, or 0.
}

// maxExcerpt is the most characters of a text that a row shows.
const maxExcerpt = 60

// maxMessage is the same for the message of an error rule.
const maxMessage = 200

func excerpt(text string) string { return fmt.Sprintf("%q", quote.Clip(text, maxExcerpt)) }

// compile returns the lexer of some rules, with no hook.
func (e *Engine) compile(rules string) (*lexer.Lexer, error) {
	if e.lexer != nil && e.rules == rules {
		return e.lexer, nil
	}
	lx, err := lexer.Compile(rules)
	if err != nil {
		return nil, err
	}
	e.rules = rules
	e.lexer = lx
	return lx, nil
}

// compileRules returns the request's lexer with its hook and its warnings, or else nil with its errors.
func (e *Engine) compileRules(r Request) (*lexer.Lexer, Answer) {
	lx, err := e.compile(r.Source)
	if err != nil {
		return nil, Failure(err)
	}
	var answer Answer
	for _, w := range lx.Warnings() {
		answer.Notes = append(answer.Notes, Note{"warning", w.Pos.Line, w.Pos.Column, w.Message})
	}
	answer.Notes = append(answer.Notes, recordNotes(lx.Rules())...)
	if r.Indentation {
		lx, err = lx.WithHooks(lexer.Indentation("MARGIN", "INDENT", "DEDENT"))
		if err != nil {
			return nil, Failure(fmt.Errorf("the indentation hook needs a rule named MARGIN: %w", err))
		}
	}
	return lx, answer
}

func (e *Engine) tokens(r Request) Answer {
	lx, answer := e.compileRules(r)
	if lx != nil {
		answer.Tokens = scan(lx, r.Text, r.Chosen)
	}
	return answer
}

func scan(lx *lexer.Lexer, text string, chosen int) *Tokens {
	var found []lexer.Token
	var modes []string
	result := new(Tokens)
	rules := lx.Rules()
	s := lx.Scanner([]byte(text))
	s.Recover = true
	s.KeepSkipped = true // A skipped token may change the mode.
	for mode := s.Mode(); s.Scan(); mode = s.Mode() {
		t := s.Token()
		if t.Kind() == lexer.Unmatched {
			result.Unmatched++
		} else if rules[t.Rule()].Skip {
			continue
		}
		found = append(found, t)
		modes = append(modes, mode)
	}
	result.Troubles, result.More = scanTroubles(lx, text, s.Err())
	result.Page = pageOf(chosen, len(found))
	result.Pieces = result.pieces(text, func(i int) (int, int) { return found[i].Span() })
	for i := result.First; i < result.End; i++ {
		t := found[i]
		row := Token{Name: t.Name(), Mode: modes[i], Place: t.Pos().String(), Excerpt: excerpt(t.Text()), Kind: int(t.Kind())}
		row.Message = quote.Terminal(quote.Clip(t.Message(), maxMessage))
		if t.Rule() != lexer.Unmatched && i == result.Chosen {
			result.Parse = parseToken(t, rules[t.Rule()])
		}
		if t.Rule() != lexer.Unmatched && t.Text() != "" {
			row.Line = rules[t.Rule()].Line
		}
		result.List = append(result.List, row)
	}
	return result
}

// parseToken returns nil for a token that its rule does not match, such as one from a hook.
func parseToken(t lexer.Token, rule lexer.Rule) *Parse {
	var tree values.Tree
	t.Tree(&tree)
	if tree.Root().Kind() == values.NoNode {
		return nil
	}
	parse := newParse(rule.Expr, tree.Root())
	parse.Record = showRecord(rule.Expr, &tree)
	return parse
}

// indent spreads JSON over lines, unless it is too deep for that.
func indent(record []byte) string {
	var spread bytes.Buffer
	if err := json.Indent(&spread, record, "", "  "); err != nil {
		return string(record)
	}
	return spread.String()
}

// AutomatonLimits keep a whole automaton to what a browser's tab can hold.
var AutomatonLimits = dfa.Limits{States: 20_000, Bytes: 256 << 20}

// check reports what "bitlex check" finds.
func (e *Engine) check(r Request) Answer {
	lx, err := e.compile(r.Source)
	if err != nil {
		return Failure(err)
	}
	var answer Answer
	rules := lx.Rules()
	findings, err := lx.Check(AutomatonLimits)
	for _, f := range findings {
		if f.Kind == lexer.Gap {
			continue // Nearly all rules leave a gap, and the page shows it when a text falls in.
		}
		answer.Notes = append(answer.Notes, Note{Severity: draw.Severity(f.Kind), Line: rules[f.Rule].Line, Message: f.Message})
	}
	if err != nil {
		answer.Notes = append(answer.Notes, Note{Severity: "note", Message: "the search for dead rules is incomplete: " + err.Error()})
	}
	return answer
}

// showRecord returns the record of a parse, or why its types give none. It is empty if e has no named group.
func showRecord(e *syntax.Expr, tree *values.Tree) string {
	w, err := record.NewWriter(e, record.Defaults{})
	if err != nil {
		return err.Error()
	}
	if !w.HasMembers() {
		return ""
	}
	written, err := w.AppendJSON(nil, tree)
	if err != nil {
		return err.Error()
	}
	return indent(written)
}
