package main

import (
	"errors"
	"math"
	"slices"
	"strconv"
	"strings"
	"time"

	"golang.org/x/text/encoding"

	"github.com/bitlex/bitlex/internal/base/convert"
	"github.com/bitlex/bitlex/internal/tools/textfile"
)

// A choiceFlag sets a variable to the index of one of its names.
type choiceFlag[T ~uint8] struct {
	v     *T
	names []string
}

func (f choiceFlag[T]) String() string { return f.names[*f.v] }
func (f choiceFlag[T]) Type() string   { return strings.Join(f.names, "|") }

func (f choiceFlag[T]) Set(name string) error {
	i := slices.Index(f.names, strings.ToLower(name))
	if i < 0 {
		return errors.New("want one of " + strings.Join(f.names, ", "))
	}
	*f.v = T(i)
	return nil
}

// A sizeFlag is a number of bytes, perhaps with K, M or G.
type sizeFlag int

func (f *sizeFlag) String() string { return strconv.Itoa(int(*f)) }
func (f *sizeFlag) Type() string   { return "size" }

func (f *sizeFlag) Set(text string) error {
	digits := strings.TrimRight(text, "KMGkmgiB")
	unit := strings.TrimSuffix(text[len(digits):], "B")
	unit = strings.TrimSuffix(unit, "i")
	scale, known := unitBytes(unit)
	n, err := strconv.Atoi(digits)
	if err != nil || !known || n <= 0 || n > math.MaxInt/scale {
		return errors.New("want a number above 0, such as 4096, 64K, 8M or 1G")
	}
	*f = sizeFlag(n * scale)
	return nil
}

func unitBytes(unit string) (n int, known bool) {
	switch strings.ToUpper(unit) {
	case "":
		return 1, true
	case "K":
		return 1 << 10, true
	case "M":
		return 1 << 20, true
	case "G":
		return 1 << 30, true
	}
	return 0, false
}

// An encodingFlag is an encoding by name. Its Encoding is nil for UTF-8.
type encodingFlag struct {
	encoding.Encoding
	name string
}

func (f *encodingFlag) String() string { return f.name }
func (f *encodingFlag) Type() string   { return "name" }

func (f *encodingFlag) Set(name string) (err error) {
	f.name = name
	f.Encoding, err = textfile.Lookup(name)
	return err
}

// A locationFlag is a location by name. Its Location is nil if the flag is not given.
type locationFlag struct {
	Location *time.Location
	name     string
}

func (f *locationFlag) String() string { return f.name }
func (f *locationFlag) Type() string   { return "name" }

func (f *locationFlag) Set(name string) (err error) {
	f.name = name
	f.Location, err = convert.LoadLocation(name)
	return err
}

// A yearFlag is a year that RFC 3339 can write, or 0 if the flag is not given.
type yearFlag int

func (f *yearFlag) String() string { return strconv.Itoa(int(*f)) }
func (f *yearFlag) Type() string   { return "year" }

func (f *yearFlag) Set(text string) error {
	n, err := strconv.Atoi(text)
	if err != nil || len(text) != len("2025") || n < 1000 {
		return errors.New("want a year of four digits, such as 2025")
	}
	*f = yearFlag(n)
	return nil
}
