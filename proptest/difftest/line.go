package difftest

import (
	"bytes"
	"encoding/hex"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/bitlex/bitlex/internal/base/quote"
	"github.com/bitlex/bitlex/syntax"
)

// A LineError says why a line is no case, or has no answer.
type LineError struct {
	Line int // from 1
	Err  error
}

func (e *LineError) Error() string { return fmt.Sprintf("line %d: %v", e.Line, e.Err) }

// Unwrap returns e.Err.
func (e *LineError) Unwrap() error { return e.Err }

var dialects = [...]string{syntax.Default: "default", syntax.ERE: "ere", syntax.BRE: "bre"}

type flag struct {
	name string
	on   *bool
}

func (c *Case) flags() []flag {
	return []flag{{"icase", &c.Options.IgnoreCase}, {"newline", &c.Options.Newline}, {"crlf", &c.Options.CRLF},
		{"boolean", &c.Options.Boolean}, {"notbol", &c.NotBOL}, {"noteol", &c.NotEOL}, {"greedy", &c.Greedy}, {"tree", &c.Tree}}
}

// AppendLine appends c to b as a line of a case file, with want if it is not nil.
func AppendLine(b []byte, c Case, want *Answer) []byte {
	b = append(b, `{"syntax":"`+dialects[min(c.Options.Dialect, syntax.BRE)]+`"`...)
	b = appendText(appendText(b, "pattern", c.Pattern), "input", c.Input)
	for _, f := range c.flags() {
		if *f.on {
			b = append(b, `,"`+f.name+`":true`...)
		}
	}
	if c.Options.Bytes == (c.Options.Dialect == syntax.Default) {
		b = strconv.AppendBool(append(b, `,"utf8":`...), !c.Options.Bytes)
	}
	if want != nil {
		b = appendWant(append(b, ','), c, *want)
	}
	return append(b, "}\n"...)
}

func appendText(b []byte, name, text string) []byte {
	if !utf8.ValidString(text) {
		name, text = name+"_hex", hex.EncodeToString([]byte(text))
	}
	b, _ = quote.AppendJSON(append(b, `,"`+name+`":`...), text)
	return b
}

func appendWant(b []byte, c Case, a Answer) []byte {
	if b = append(b, `"want":`...); a.Refusal != "" || len(a.Index) < 2 {
		b, _ = quote.AppendJSON(b, a.String())
		return b
	}
	for i := range len(a.Index) / 2 {
		b = fmt.Appendf(b, "%c[%d,%d]", "[,"[min(i, 1)], a.Index[2*i], a.Index[2*i+1])
	}
	if b = append(b, ']'); c.Tree {
		b = append(b, `,"bits":"`+a.Bits.String()+`"`...)
	}
	return b
}

// An object is a JSON object whose members keep their order and their spelling.
type object struct {
	members []member
	err     error
}

type member struct {
	name  string
	value json.RawMessage
}

func parseObject(line []byte) *object {
	var o object
	if !utf8.Valid(line) {
		return &object{err: errors.New("not UTF-8; give such bytes in pattern_hex or input_hex")}
	}
	if bytes.HasPrefix(line, []byte("[")) {
		return &object{err: errors.New("a JSON array, where each line must be one object; jq -c '.[]' converts it")}
	}
	if err := json.Unmarshal(line, new(json.RawMessage)); err != nil {
		return &object{err: fmt.Errorf("not JSON: %w", err)}
	}
	d := json.NewDecoder(bytes.NewReader(line))
	if first, _ := d.Token(); first != json.Delim('{') {
		return &object{err: errors.New("not a JSON object")}
	}
	for o.err == nil && d.More() {
		name, _ := d.Token()
		m := member{name: fmt.Sprint(name)}
		o.err = d.Decode(&m.value)
		o.members = append(o.members, m)
	}
	return &o
}

func (o *object) failf(format string, args ...any) {
	if o.err == nil {
		o.err = fmt.Errorf(format, args...)
	}
}

func (o *object) value(name string) json.RawMessage {
	for _, m := range slices.Backward(o.members) {
		if m.name == name && string(m.value) != "null" {
			return m.value
		}
	}
	for _, m := range o.members {
		if m.name != name && strings.EqualFold(m.name, name) {
			o.failf("the member %s must be spelled %s, in lower case", quote.Short(m.name), name)
		}
	}
	return nil
}

// get reads a member into v, and reports whether there is one.
func get[T string | bool](o *object, name string, v *T) bool {
	value := o.value(name)
	if value != nil && json.Unmarshal(value, v) != nil {
		o.failf("%s must be a %T", name, *v)
	}
	return value != nil
}

func (o *object) text(name string) (text string) {
	if get(o, name+"_hex", &text) {
		decoded, err := hex.DecodeString(text)
		if err != nil {
			o.failf("%s_hex must be pairs of hexadecimal digits", name)
		}
		return string(decoded)
	}
	if !get(o, name, &text) {
		o.failf("%s or %s_hex is missing", name, name)
	}
	return text
}

func (o *object) asCase() (Case, error) {
	c, name := Case{Pattern: o.text("pattern"), Input: o.text("input")}, dialects[syntax.Default]
	get(o, "syntax", &name)
	dialect := slices.Index(dialects[:], name)
	if dialect < 0 {
		o.failf("syntax must be default, ere or bre")
	}
	for _, f := range c.flags() {
		get(o, f.name, f.on)
	}
	c.Options.Dialect = syntax.Dialect(dialect)
	wide := c.Options.Dialect == syntax.Default
	get(o, "utf8", &wide)
	c.Options.Bytes = !wide
	return c, o.err
}

func (o *object) asAnswer() (a Answer, err error) {
	var word, bits string
	var spans [][]int
	if get(o, "bits", &bits) && a.Bits.UnmarshalText([]byte(bits)) != nil {
		o.failf("bits must be 0s and 1s")
	}
	switch want := o.value("want"); {
	case want == nil:
		o.failf("want is missing")
	case json.Unmarshal(want, &spans) == nil && len(spans) > 0 && !slices.ContainsFunc(spans, func(s []int) bool { return len(s) != 2 }):
		a.Index = slices.Concat(spans...)
	case json.Unmarshal(want, &word) == nil && word == "match":
		a.Index = []int{}
	case strings.HasPrefix(word, "error:") && word != "error:":
		a.Refusal = strings.TrimPrefix(word, "error:")
	case word != "nomatch":
		o.failf(`want must be a list of [start,end], "match", "nomatch" or "error:CODE"`)
	}
	return a, o.err
}

// ReadCases reads a case file, and leaves out the answers. At a line that is no
// case, its error is a [*LineError].
func ReadCases(r io.Reader) (cases []Case, err error) {
	for n, line := range lines(r, &err) {
		c, err := parseObject(line).asCase()
		if err != nil {
			return cases, &LineError{n, err}
		}
		cases = append(cases, c)
	}
	return cases, err
}

// Serve reads cases from r, and writes each back to w with want set by m, one
// Write a line. A line that it cannot answer gets {"line":N,"error":"why"}, and it
// goes on; at the end it then returns the first such [*LineError].
func Serve(w io.Writer, r io.Reader, m Matcher) (err error) {
	var b []byte
	for n, line := range lines(r, &err) {
		var fault error
		if b, fault = appendReply(b[:0], parseObject(line), m); fault != nil {
			b, _ = quote.AppendJSON(fmt.Appendf(b, `{"line":%d,"error":`, n), fault.Error())
			if err == nil {
				err = &LineError{n, fault}
			}
		}
		if _, err := w.Write(append(b, "}\n"...)); err != nil {
			return err
		}
	}
	return err
}

func appendReply(b []byte, o *object, m Matcher) ([]byte, error) {
	c, err := o.asCase()
	if err != nil {
		return b, err
	}
	a, err := m(c)
	if err != nil {
		return b, err
	}
	b = append(b, '{')
	for _, m := range o.members {
		if m.name != "want" && (m.name != "bits" || !c.Tree) {
			b, _ = quote.AppendJSON(b, m.name)
			b = append(append(append(b, ':'), m.value...), ',')
		}
	}
	return appendWant(b, c, a), nil
}
