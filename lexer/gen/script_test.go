package gen_test

// This file is also compiled beside the generated scanners, so that one script drives both kinds.

import (
	"fmt"
	"math/rand/v2"
	"strings"
)

type steerable interface {
	Scan() bool
	Offset() int
	Depth() int
	Peek(n int) []byte
	MoveTo(offset int) error
	PopMode() error

	start(text []byte, recovers, keeps, balanced bool, columns int)
	token() (name string, start, end int, at fmt.Stringer)
	mode() string
	enter(n int, push bool)
	mark()
	rewind(n int) error
	failure() string
}

var scripts = []struct {
	recovers, keeps, balanced bool
	columns                   int
	every                     int // about how many tokens lie between orders
}{
	{recovers: true, every: 1 << 30},
	{balanced: true, columns: 1, every: 3000},
	{recovers: true, keeps: true, balanced: true, columns: 2, every: 4},
}

// transcript returns all that s shows under each script.
func transcript(s steerable, text string) string {
	var w strings.Builder
	for _, c := range scripts {
		r, marks := rand.New(rand.NewPCG(1, uint64(len(text)))), 0
		s.start([]byte(text), c.recovers, c.keeps, c.balanced, c.columns)
		for orders := 0; orders < 300 && s.Scan(); {
			if r.IntN(c.every) == 0 {
				fmt.Fprintln(&w, order(s, r, &marks))
				orders++
			}
			name, start, end, at := s.token()
			fmt.Fprintln(&w, name, start, end, at, s.Offset(), s.mode(), s.Depth())
		}
		fmt.Fprintln(&w, s.failure())
	}
	return w.String()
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
