package difftest

import (
	"bytes"
	"encoding/hex"
	"encoding/json"
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/bitlex/bitlex/bitcode"
	"github.com/bitlex/bitlex/posix"
	"github.com/bitlex/bitlex/syntax"
)

// caseMembers are the members of a line that state a case. See docs/formats.md.
type caseMembers struct {
	Syntax *string `json:"syntax,omitzero"`
	Like   Like    `json:"like,omitzero"`
	textMembers
	IgnoreCase bool  `json:"icase,omitzero"`
	Newline    bool  `json:"newline,omitzero"`
	CRLF       bool  `json:"crlf,omitzero"`
	Boolean    bool  `json:"boolean,omitzero"`
	NotBOL     bool  `json:"notbol,omitzero"`
	NotEOL     bool  `json:"noteol,omitzero"`
	Greedy     bool  `json:"greedy,omitzero"`
	Tree       bool  `json:"tree,omitzero"`
	UTF8       *bool `json:"utf8,omitzero"`
}

// textMembers hold the pattern and the input, each either as text or in hexadecimal.
type textMembers struct {
	Pattern    *jsonText `json:"pattern,omitzero"`
	PatternHex *string   `json:"pattern_hex,omitzero"`
	Input      *jsonText `json:"input,omitzero"`
	InputHex   *string   `json:"input_hex,omitzero"`
}

// answerMembers are the members of a line that state an answer.
type answerMembers struct {
	Want json.RawMessage `json:"want,omitzero"` // Want is a list of spans, or a word.
	Bits *string         `json:"bits,omitzero"`
}

// wordUnsupported stands for [ErrUnsupported] in the member want.
const wordUnsupported = "unsupported"

var dialects = [...]string{syntax.Default: "default", syntax.ERE: "ere", syntax.BRE: "bre"}

// impliesUTF8 reports whether a case in the dialect reads characters if it has no member utf8.
func impliesUTF8(d syntax.Dialect) bool { return d == syntax.Default }

// AppendLine appends c to b as a line of a case file, with want if it is not nil.
func AppendLine(b []byte, c Case, want *Answer) []byte {
	var line struct {
		caseMembers
		answerMembers
	}
	line.caseMembers = membersOfCase(c)
	if want != nil {
		line.answerMembers = membersOfAnswer(c, *want)
	}
	b = append(b, marshal(line)...)
	return append(b, '\n')
}

// marshal returns the JSON of one of this package's values, which cannot fail. It leaves <, >
// and & as they are, since patterns are full of them.
func marshal[T any](v T) json.RawMessage {
	var b bytes.Buffer
	encoder := json.NewEncoder(&b)
	encoder.SetEscapeHTML(false)
	if err := encoder.Encode(v); err != nil {
		panic(err)
	}
	return bytes.TrimSuffix(b.Bytes(), []byte("\n"))
}

func membersOfCase(c Case) caseMembers {
	m := caseMembers{
		Syntax:     &dialects[min(c.Options.Dialect, syntax.BRE)],
		IgnoreCase: c.Options.IgnoreCase,
		Newline:    c.Options.Newline,
		CRLF:       c.Options.CRLF,
		Boolean:    c.Options.Boolean,
		NotBOL:     c.NotBOL,
		NotEOL:     c.NotEOL,
		Greedy:     c.Greedy,
		Tree:       c.Tree,
	}
	m.Pattern, m.PatternHex = textOrHex(c.Pattern)
	m.Input, m.InputHex = textOrHex(c.Input)
	if readsUTF8 := !c.Options.Bytes; readsUTF8 != impliesUTF8(c.Options.Dialect) {
		m.UTF8 = &readsUTF8
	}
	if c.Like != 0 {
		m.Syntax, m.Like = nil, c.Like
	}
	return m
}

func (m caseMembers) asCase() (Case, error) {
	pattern, err := eitherText("pattern", m.Pattern, m.PatternHex)
	if err != nil {
		return Case{}, err
	}
	input, err := eitherText("input", m.Input, m.InputHex)
	if err != nil {
		return Case{}, err
	}
	dialect := syntax.Default
	if m.Syntax != nil {
		i := slices.Index(dialects[:], *m.Syntax)
		if i < 0 {
			return Case{}, errors.New("syntax must be default, ere or bre")
		}
		dialect = syntax.Dialect(i)
	}
	readsUTF8 := impliesUTF8(dialect)
	if m.UTF8 != nil {
		readsUTF8 = *m.UTF8
	}
	opts := posix.Options{Dialect: dialect, Bytes: !readsUTF8, IgnoreCase: m.IgnoreCase, Newline: m.Newline, CRLF: m.CRLF, Boolean: m.Boolean}
	c := Case{Pattern: pattern, Input: input, Options: opts, NotBOL: m.NotBOL, NotEOL: m.NotEOL, Greedy: m.Greedy, Tree: m.Tree, Like: m.Like}
	return c, c.checkLike()
}

// textOrHex returns s as text if JSON can hold it, and otherwise in hexadecimal.
func textOrHex(s string) (text *jsonText, digits *string) {
	if utf8.ValidString(s) {
		return new(jsonText(s)), nil
	}
	return nil, new(hex.EncodeToString([]byte(s)))
}

// eitherText is the inverse of textOrHex, for the member with the given name.
func eitherText(name string, text *jsonText, digits *string) (string, error) {
	switch {
	case digits != nil:
		decoded, err := hex.DecodeString(*digits)
		if err != nil {
			return "", fmt.Errorf("%s_hex must be pairs of hexadecimal digits", name)
		}
		return string(decoded), nil
	case text != nil:
		return string(*text), nil
	}
	return "", fmt.Errorf("%s or %s_hex is missing", name, name)
}

func membersOfAnswer(c Case, a Answer) answerMembers {
	if a.Refusal != "" || len(a.Index) < 2 {
		return answerMembers{Want: marshal(jsonText(a.String()))}
	}
	spans := make([][2]int, len(a.Index)/2)
	for i := range spans {
		spans[i] = [2]int(a.Index[2*i:])
	}
	m := answerMembers{Want: marshal(spans)}
	if c.Tree {
		m.Bits = new(a.Bits.String())
	}
	return m
}

func (m answerMembers) asAnswer() (Answer, error) {
	var bits bitcode.Bits
	if m.Bits != nil && bits.UnmarshalText([]byte(*m.Bits)) != nil {
		return Answer{}, errors.New("bits must be 0s and 1s")
	}
	if m.Want == nil {
		return Answer{}, errors.New("want is missing")
	}
	var word string
	if json.Unmarshal(m.Want, &word) == nil && word == wordUnsupported {
		return Answer{}, ErrUnsupported
	}
	a, ok := parseWant(m.Want)
	if !ok {
		return Answer{}, errors.New(`want must be a list of [start,end], "match", "nomatch", "error:CODE" or "unsupported"`)
	}
	a.Bits = bits
	return a, nil
}

func parseWant(want json.RawMessage) (a Answer, ok bool) {
	var spans [][]int
	if json.Unmarshal(want, &spans) == nil {
		isNoPair := func(span []int) bool { return len(span) != 2 }
		return Answer{Index: slices.Concat(spans...)}, len(spans) > 0 && !slices.ContainsFunc(spans, isNoPair)
	}
	var word string
	if json.Unmarshal(want, &word) != nil {
		return Answer{}, false
	}
	switch word {
	case "match":
		return Answer{Index: []int{}}, true
	case "nomatch":
		return Answer{}, true
	}
	code, isRefusal := strings.CutPrefix(word, "error:")
	return Answer{Refusal: code}, isRefusal && code != ""
}

// parseCase returns the case that a line states.
func parseCase(line []byte) (Case, error) {
	m, err := unmarshal[caseMembers](line)
	if err != nil {
		return Case{}, err
	}
	return m.asCase()
}

// parseReply returns the answer that a line states. The line need not repeat the question, but
// must not state another.
func parseReply(line []byte, question Case) (Answer, error) {
	m, err := unmarshal[struct {
		textMembers
		answerMembers
	}](line)
	if err != nil {
		return Answer{}, err
	}
	pattern, _ := eitherText("pattern", m.Pattern, m.PatternHex)
	input, _ := eitherText("input", m.Input, m.InputHex)
	if (m.Pattern != nil && pattern != question.Pattern) || (m.Input != nil && input != question.Input) {
		return Answer{}, errors.New("that is another case")
	}
	return m.asAnswer()
}
