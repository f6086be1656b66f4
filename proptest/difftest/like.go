package difftest

import (
	"errors"
	"fmt"
	"slices"
)

// A Like names a backtracking engine whose syntax and rules a matcher should follow. The zero
// Like names none. See docs/testing.md.
type Like uint8

// The engines.
const (
	ECMAScript Like = iota + 1 // a RegExp with the flag u
	PCRE                       // PCRE2 with the option PCRE2_UTF
	Go                         // Go's package regexp
)

var likeNames = [...]string{ECMAScript: "ecmascript", PCRE: "pcre", Go: "go"}

// String returns the name of l in a case file, which is empty for the zero Like.
func (l Like) String() string {
	if int(l) >= len(likeNames) {
		return fmt.Sprintf("Like(%d)", l)
	}
	return likeNames[l]
}

// MarshalText returns the name of l.
func (l Like) MarshalText() ([]byte, error) { return []byte(l.String()), nil }

// UnmarshalText sets l to the engine with the given name.
func (l *Like) UnmarshalText(name []byte) error {
	i := slices.Index(likeNames[:], string(name))
	if i < 0 {
		return errors.New("like must be ecmascript, pcre or go")
	}
	*l = Like(i)
	return nil
}
