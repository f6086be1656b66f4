package participlelex

import (
	"errors"
	"fmt"
	"io"
	"maps"
	"unicode"

	plexer "github.com/alecthomas/participle/v2/lexer"

	"github.com/bitlex/bitlex/lexer"
	"github.com/bitlex/bitlex/posix"
	"github.com/bitlex/bitlex/syntax"
)

// ErrDuplicateName is the fault of simple rules that share a name but not a pattern.
var ErrDuplicateName = errors.New("an earlier rule has this name and another pattern, which participle does not allow")

// A Simple gives the tokens, positions and errors that participle's own lexer gives for some simple
// rules. Goroutines may share it.
type Simple struct {
	lx      *lexer.Lexer
	rules   []simpleRule
	symbols map[string]plexer.TokenType
}

// A simpleRule says what becomes of the tokens of a rule.
type simpleRule struct {
	name   string
	symbol plexer.TokenType
	elided bool
}

var (
	_ plexer.Definition       = (*Simple)(nil)
	_ plexer.StringDefinition = (*Simple)(nil)
)

// NewSimple takes the place of participle's function of that name. Its error is participle's, or
// else names a rule and wraps [ErrDuplicateName], [ErrEmptyRepeat], [ErrTangled] or a [*syntax.Error].
func NewSimple(rules []plexer.SimpleRule) (*Simple, error) {
	if err := checkDuplicates(rules); err != nil {
		return nil, err
	}
	theirs, err := plexer.NewSimple(rules)
	if err != nil {
		return nil, err
	}
	d := &Simple{symbols: theirs.Symbols()}
	var ours []lexer.Rule
	for _, r := range rules {
		expr, err := translate(r.Pattern)
		if err != nil {
			return nil, fmt.Errorf("rule %q: %w", r.Name, err)
		}
		ours = append(ours, ruleOf(expr))
		// Participle judges the first byte of the name, and not its first character.
		elided := r.Name != "" && unicode.IsLower(rune(r.Name[0]))
		d.rules = append(d.rules, simpleRule{name: r.Name, symbol: d.symbols[r.Name], elided: elided})
	}
	d.lx, err = lexer.New(ours, posix.Options{Greedy: true})
	if err != nil {
		return nil, err
	}
	return d, nil
}

// MustSimple is [NewSimple], but panics on an error.
func MustSimple(rules []plexer.SimpleRule) *Simple {
	d, err := NewSimple(rules)
	if err != nil {
		panic(err)
	}
	return d
}

// checkDuplicates finds the rules on which participle would panic.
func checkDuplicates(rules []plexer.SimpleRule) error {
	patterns := map[string]string{}
	for _, r := range rules {
		if earlier, seen := patterns[r.Name]; seen && earlier != r.Pattern {
			return fmt.Errorf("rule %q: %w", r.Name, ErrDuplicateName)
		}
		patterns[r.Name] = r.Pattern
	}
	return nil
}

// ruleOf returns a rule that is known only by its number, as participle allows any name.
func ruleOf(expr *syntax.Expr) lexer.Rule {
	r := lexer.Rule{Name: "RULE", Expr: expr}
	if expr.Nullable() != syntax.Never {
		// An empty match is an error in participle. Only a rule with an action is not passed over then.
		r.Action = lexer.Switch
		r.Mode = lexer.MainMode
		r.Target = lexer.MainMode
	}
	return r
}

// Symbols returns the token type of each rule's name, and of EOF.
func (d *Simple) Symbols() map[string]plexer.TokenType { return maps.Clone(d.symbols) }

// Lex reads all of r, as participle does, and returns its tokens.
func (d *Simple) Lex(filename string, r io.Reader) (plexer.Lexer, error) {
	input, err := io.ReadAll(r)
	if err != nil {
		return nil, err
	}
	return d.LexString(filename, string(input))
}

// LexString returns the tokens of input. A fault in it comes from the result's Next, as participle's *Error.
func (d *Simple) LexString(filename, input string) (plexer.Lexer, error) {
	start := plexer.Position{Filename: filename, Line: 1, Column: 1}
	return &simpleTokens{rules: d.rules, scanner: d.lx.StringScanner(input), input: input, pos: start}, nil
}

// A simpleTokens value gives participle the tokens of one input.
type simpleTokens struct {
	rules   []simpleRule
	scanner *lexer.Scanner
	input   string
	pos     plexer.Position
	err     error
}

// Next returns the next token. Once it has returned EOF or an error, it keeps returning that.
func (ts *simpleTokens) Next() (plexer.Token, error) {
	for ts.err == nil && ts.pos.Offset < len(ts.input) {
		if !ts.scanner.Scan() {
			ts.failf("invalid input text %q", sample(ts.input[ts.pos.Offset:]))
			break
		}
		found := ts.scanner.Token()
		rule := &ts.rules[found.Rule()]
		token := plexer.Token{Type: rule.symbol, Value: found.Text(), Pos: ts.pos}
		if token.Value == "" {
			ts.failf("rule %q did not match any input", rule.name)
			break
		}
		ts.pos.Advance(token.Value)
		if !rule.elided {
			return token, nil
		}
	}
	if ts.err != nil {
		return plexer.Token{}, ts.err
	}
	return plexer.EOFToken(ts.pos), nil
}

// failf ends the scan. The messages are participle's, as programs and their tests may expect them.
func (ts *simpleTokens) failf(format, subject string) {
	ts.err = &plexer.Error{Pos: ts.pos, Msg: "lexer: " + fmt.Sprintf(format, subject)}
}

// sample returns as much of a text as participle shows in an error.
func sample(text string) string {
	const shown = 16
	var chars []rune
	for _, c := range text {
		if len(chars) == shown {
			return string(chars) + "..."
		}
		chars = append(chars, c)
	}
	return string(chars)
}
