package gen_test

// This file is also compiled beside the generated scanners, so that one script drives both kinds.

import (
	"errors"
	"fmt"
	"io"
	"math/rand/v2"
	"slices"
	"strings"
)

type steerable interface {
	Scan() bool
	Offset() int
	Depth() int
	Peek(n int) []byte
	MoveTo(offset int) error
	PopMode() error

	Err() error

	start(text []byte, stream io.Reader, c script)
	token() (name string, start, end int, at fmt.Stringer)
	mode() string
	enter(n int, push bool)
	mark()
	rewind(n int) error
	failure() (begun, fault string)
}

// A script says how to scan a text.
type script struct {
	recovers, keeps, balanced bool
	asString                  bool // A generated scanner takes the text as a string.
	columns                   int
	every                     int // About so many tokens lie between orders.
	// If readBytes is set, the text is a stream that gives so many at a time.
	readBytes, maxToken int
	breaks              bool // The stream fails in place of its end.
}

var scripts = []script{
	{recovers: true, every: 1 << 30},
	{balanced: true, columns: 1, every: 3000},
	{recovers: true, keeps: true, balanced: true, columns: 2, every: 4},
	{recovers: true, asString: true, every: 30},
}

var streamScripts = []script{
	{recovers: true, balanced: true, every: 1 << 30, readBytes: 1 << 20},
	{recovers: true, keeps: true, columns: 2, every: 40, readBytes: 3, breaks: true},
	{recovers: true, balanced: true, every: 4, readBytes: 1, maxToken: 60},
}

var errBroken = errors.New("the stream broke")

// A slowReader gives a text a few bytes at a time, and counts them.
type slowReader struct {
	script
	text string
	read int
}

func (r *slowReader) Read(p []byte) (int, error) {
	switch {
	case r.read < len(r.text):
		n := copy(p[:min(len(p), r.readBytes)], r.text[r.read:])
		r.read += n
		return n, nil
	case r.breaks:
		return 0, errBroken
	}
	return 0, io.EOF
}

// transcript returns all that s shows under each script. Unless it is to be exact, it leaves out what
// depends on how far a failing pass reads.
func transcript(s steerable, text string, streams, exact bool) string {
	var w strings.Builder
	all := scripts
	if streams {
		all = slices.Concat(scripts, streamScripts)
	}
	for _, c := range all {
		if !exact && (c.breaks || c.maxToken > 0) {
			continue
		}
		r, marks := rand.New(rand.NewPCG(1, uint64(len(text)))), 0
		var stream io.Reader
		if c.readBytes > 0 {
			stream = &slowReader{script: c, text: text}
		}
		s.start([]byte(text), stream, c)
		for orders := 0; orders < 300 && s.Scan(); {
			// A stream may drop the text of a token that the scanner has moved far from.
			_, _, _, at := s.token()
			if r.IntN(c.every) == 0 {
				fmt.Fprintln(&w, order(s, r, &marks))
				orders++
			}
			name, start, end, now := s.token()
			if c.maxToken == 0 {
				at = now
			}
			fmt.Fprintln(&w, name, start, end, at, s.Offset(), s.mode(), s.Depth())
		}
		begun, fault := s.failure()
		if exact {
			fmt.Fprintln(&w, fault)
		}
		fmt.Fprintln(&w, begun, errors.Is(s.Err(), errBroken), strings.Contains(fmt.Sprint(s.Err()), "over the limit"))
	}
	return w.String()
}

// shorten returns the ends of a token's text.
func shorten(text string) string {
	const kept = 4
	return text[:min(len(text), kept)] + text[max(len(text)-kept, 0):]
}

// order gives a random order, and reports whether it was taken.
func order(s steerable, r *rand.Rand, marks *int) bool {
	switch r.IntN(7) {
	case 0, 1:
		s.enter(r.IntN(6), r.IntN(2) == 0)
	case 2:
		return s.PopMode() == nil
	case 3:
		return s.MoveTo(s.Offset()+r.IntN(9)-4) == nil
	case 4:
		return len(s.Peek(r.IntN(9)))%2 == 0
	case 5:
		s.mark()
		*marks++
	default:
		return *marks > 0 && s.rewind(max(*marks-1-r.IntN(3), 0)) == nil
	}
	return true
}
