package difftest

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"reflect"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/bitlex/bitlex/internal/base/quote"
)

// A jsonText is a string whose JSON is safe for a terminal. Package json would leave some
// control characters as they are.
type jsonText string

func (t jsonText) MarshalJSON() ([]byte, error) {
	quoted, _ := quote.AppendJSON(nil, string(t))
	return quoted, nil
}

// An object is a JSON object whose members keep their order, which a map would lose.
type object []member

type member struct {
	name  string
	value json.RawMessage
}

// text returns the JSON of o, with each value spelled as it was read.
func (o object) text() []byte {
	members := make([][]byte, len(o))
	for i, m := range o {
		members[i] = fmt.Appendf(nil, "%s:%s", marshal(jsonText(m.name)), m.value)
	}
	return fmt.Appendf(nil, "{%s}", bytes.Join(members, []byte(",")))
}

func (o *object) UnmarshalJSON(data []byte) error {
	decoder := json.NewDecoder(bytes.NewReader(data))
	switch first, _ := decoder.Token(); first {
	case json.Delim('{'):
	case json.Delim('['):
		return errors.New("a JSON array, where each line must be one object; jq -c '.[]' converts it")
	default:
		return errors.New("not a JSON object")
	}
	for decoder.More() {
		name, err := decoder.Token()
		if err != nil {
			return err
		}
		m := member{name: fmt.Sprint(name)}
		if err := decoder.Decode(&m.value); err != nil {
			return err
		}
		*o = append(*o, m)
	}
	return nil
}

func parseObject(line []byte) (object, error) {
	if !utf8.Valid(line) {
		return nil, errors.New("not UTF-8; give such bytes in pattern_hex or input_hex")
	}
	var o object
	err := json.Unmarshal(line, &o)
	if _, malformed := errors.AsType[*json.SyntaxError](err); malformed {
		return nil, fmt.Errorf("not JSON: %w", err)
	}
	return o, err
}

// stated returns the last member of o that has the given name and is not null.
func (o object) stated(name string) (member, bool) {
	for _, m := range slices.Backward(o) {
		if m.name == name && string(m.value) != "null" {
			return m, true
		}
	}
	return member{}, false
}

// known returns the members of o that the tags of a struct name. Package json would also take one
// that differs in capitals, and matchers in other languages would not. Such a member is refused
// as a slip, unless the line has the right one too, as text or in hexadecimal.
func (o object) known(fields reflect.Type) (object, error) {
	var known object
	for _, field := range reflect.VisibleFields(fields) {
		name, _, _ := strings.Cut(field.Tag.Get("json"), ",")
		if field.Anonymous {
			continue
		}
		if m, found := o.stated(name); found {
			known = append(known, m)
			continue
		}
		if _, inHex := o.stated(name + "_hex"); inHex {
			continue
		}
		for _, m := range o {
			if m.name != name && strings.EqualFold(m.name, name) {
				return nil, fmt.Errorf("the member %s must be spelled %s, in lower case", quote.Short(m.name), name)
			}
		}
	}
	return known, nil
}

// isOwnLike reports whether m is called like, but names no engine. Such a member is the user's own,
// as the format has always let it be.
func (m member) isOwnLike() bool {
	if m.name != "like" {
		return strings.EqualFold(m.name, "like")
	}
	var engine Like
	return json.Unmarshal(m.value, &engine) != nil
}

// unmarshal reads a line into a struct with tags. Its errors speak of the format, and not of Go.
func unmarshal[T any](line []byte) (fields T, err error) {
	o, err := parseObject(line)
	if err != nil {
		return fields, err
	}
	o = slices.DeleteFunc(o, member.isOwnLike)
	known, err := o.known(reflect.TypeFor[T]())
	if err != nil {
		return fields, err
	}
	err = json.Unmarshal(known.text(), &fields)
	if wrong, ok := errors.AsType[*json.UnmarshalTypeError](err); ok {
		name := wrong.Field[strings.LastIndexByte(wrong.Field, '.')+1:] // The path starts with any embedded struct.
		return fields, fmt.Errorf("%s must be a %v", name, wrong.Type.Kind())
	}
	return fields, err
}
