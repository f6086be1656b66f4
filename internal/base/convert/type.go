// Package convert reads the types that a group's name can carry, and converts texts by them.
// JSON, tables and Go values all get their numbers, times and unescaped texts from here.
package convert

import (
	"errors"
	"fmt"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/bitlex/bitlex/internal/base/quote"
)

// A Kind is a type without its arguments.
type Kind uint8

// The kinds of types.
const (
	Untyped Kind = iota
	Int
	Float
	Time
	Unescape
	Map
	Text
	Last
)

var kindsByName = map[string]Kind{"int": Int, "float": Float, "time": Time, "unescape": Unescape, "map": Map, "text": Text, "last": Last}

// KindOf returns the kind of a type as it is written, which is valid or empty.
func KindOf(written string) Kind {
	name, _, _ := strings.Cut(written, "(")
	return kindsByName[name]
}

// IsLeaf reports whether a group of this kind gives one value, whatever groups are inside it.
func (k Kind) IsLeaf() bool { return k != Untyped && k != Map }

// Nullable reports whether a group of this kind has no value if its text [IsNull].
func (k Kind) Nullable() bool { return k == Int || k == Float || k == Time }

// IsNull reports whether a text is what logs write for a number or a time that is missing.
func IsNull(text string) bool { return text == "" || text == "-" }

// A Type is what follows the colon in a group's name. Only a time has more than a kind.
type Type struct {
	Kind     Kind
	Layout   string // This is Go's, or "unix" or "unixms". It is empty for RFC 3339.
	Location string // This names the location of a text with no zone, or is empty.
	Year     int    // This is the year of a text with none, or is 0.
}

// The causes for which a type is refused, other than its options.
var (
	ErrUnknownType = errors.New("unknown type")
	ErrNoDate      = errors.New("the layout has neither a year nor a month")
)

// ParseType reads a type as it is written. It does not look for the location.
func ParseType(written string) (Type, error) {
	if kind, ok := kindsByName[written]; ok {
		return Type{Kind: kind}, nil
	}
	arguments, opened := strings.CutPrefix(written, "time(")
	arguments, closed := strings.CutSuffix(arguments, ")")
	if !opened || !closed || !utf8.ValidString(arguments) || strings.ContainsFunc(arguments, breaksName) {
		return Type{}, ErrUnknownType
	}
	layout, location, year, err := CutTimeOptions(arguments)
	if err != nil {
		return Type{}, err
	}
	if !isEpoch(layout) && !hasYear(layout) && !hasMonth(layout) {
		return Type{}, ErrNoDate
	}
	return Type{Kind: Time, Layout: layout, Location: location, Year: year}, nil
}

// breaksName reports whether c would end a group's name, or the line that it is printed on.
func breaksName(c rune) bool { return c == '>' || c != '\t' && unicode.IsControl(c) }

// MaxYear is the last year that RFC 3339 can write.
const MaxYear = 9999

// CutTimeOptions takes ",location=NAME" and ",year=N" out of s. A layout may have commas, so
// they are found wherever they stand. Any other option after one of them is left in the rest.
func CutTimeOptions(s string) (rest, location string, year int, err error) {
	rest, location, found := cutOption(s, "location")
	if found && location == "" {
		return "", "", 0, errors.New("location is empty")
	}
	rest, digits, found := cutOption(rest, "year")
	if !found {
		return rest, location, 0, nil
	}
	year, err = strconv.Atoi(digits)
	if err != nil || year < 1 || year > MaxYear {
		return "", "", 0, fmt.Errorf("year %s is not from 1 to %d", quote.Short(digits), MaxYear)
	}
	return rest, location, year, nil
}

func cutOption(s, name string) (rest, value string, found bool) {
	before, after, found := strings.Cut(s, ","+name+"=")
	value, _, _ = strings.Cut(after, ",")
	return before + after[len(value):], value, found
}
