package difftest

import (
	"errors"
	"fmt"
	"slices"
	"unicode/utf8"

	"github.com/bitlex/bitlex/internal/testkit/flavor"
	"github.com/bitlex/bitlex/posix"
	"github.com/bitlex/bitlex/proptest/oracle"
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

var flavors = map[Like]*flavor.Flavor{ECMAScript: flavor.ECMAScript, PCRE: flavor.PCRE, Go: flavor.Go}

// checkLike returns an error if c has a Like, and asks for what no such engine has.
func (c Case) checkLike() error {
	shared := posix.Options{IgnoreCase: c.Options.IgnoreCase, Newline: c.Options.Newline, Greedy: c.Options.Greedy}
	if c.Like != 0 && (c.Options != shared || c.NotBOL || c.NotEOL || c.Tree) {
		return errors.New("like goes with no syntax, and with no option but icase and newline")
	}
	return nil
}

// readLike reads the pattern of a case that has a Like.
func (c Case) readLike() (*flavor.Pattern, error) {
	if flavors[c.Like] == nil {
		return nil, fmt.Errorf("%w: %v is no engine", flavor.ErrUnknown, c.Like)
	}
	if err := c.checkLike(); err != nil {
		return nil, fmt.Errorf("%w: %w", flavor.ErrUnknown, err)
	}
	if c.Like != Go && !utf8.ValidString(c.Input) {
		return nil, fmt.Errorf("%w: the input is not UTF-8", flavor.ErrUnknown)
	}
	return flavors[c.Like].Read(c.Pattern, flavor.Options{IgnoreCase: c.Options.IgnoreCase, Multiline: c.Options.Newline})
}

// referenceLike is [Reference] for a case that has a Like. The engines have no common codes for errors.
func referenceLike(c Case) (Answer, error) {
	p, err := c.readLike()
	switch {
	case errors.Is(err, flavor.ErrInvalid):
		return Answer{Refusal: "BADPAT"}, nil
	case err != nil:
		return Answer{}, err
	}
	index, err := p.Search(c.Input)
	if err != nil {
		return Answer{}, &oracle.LimitError{Limit: flavor.MaxSteps, Unit: "steps"}
	}
	return Answer{Index: index}, nil
}

// explodesLike reports whether c has a Like, and backtracking takes too long on it. Such a case is
// not drawn, as a matcher that is right might run out of time.
func (c Case) explodesLike() bool {
	if c.Like == 0 {
		return false
	}
	_, err := referenceLike(c)
	_, explodes := errors.AsType[*oracle.LimitError](err)
	return explodes
}
