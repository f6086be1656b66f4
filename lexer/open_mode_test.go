package lexer_test

import (
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/bitlex/bitlex/internal/testkit/effort"
	"github.com/bitlex/bitlex/lexer"
)

const endings = `
mode main plain stays pops switches
PLAIN skip push(plain)  = p
STAYS push(stays)       = s
POPS push(pops)         = o
SWITCHES push(switches) = w
SWITCH switch(plain)    = x
HOOKED                  = h
CLOSE pop               = \)
SPACE skip              = \s
mode stays
END skip at-end
mode pops
END pop at-end
mode switches
END switch(plain) at-end`

// openedAt scans the rest of the input, and returns where the mode that is left open was pushed.
func openedAt(s *lexer.Scanner) string {
	count(s)
	if e, ok := errors.AsType[*lexer.Error](s.Err()); ok && errors.Is(e, lexer.ErrOpenMode) {
		return e.Begun.String()
	}
	return fmt.Sprint(s.Err())
}

func TestInputMayNotEndInAModeThatARulePushed(t *testing.T) {
	pushes := stateless(func(c *lexer.Call) { c.PushMode("plain") }, "HOOKED")
	lx, err := lexer.MustCompile(endings).WithHooks(pushes)
	if err != nil {
		t.Fatal(err)
	}
	const fine = "<nil>"
	for text, want := range map[string]string{
		" p": "1:2", "pp": "1:2", "pp)": "1:1", "p)": fine, " h": "1:2", "x": fine, " sx": "1:2",
		"s": fine, "ps": fine, "sp": "1:2", "o": fine, " poo": "1:2", "w": fine, "wo": fine,
	} {
		for _, tail := range []string{"", strings.Repeat(" \n", effort.Size(10_000, 200_000))} {
			for _, recovers := range []bool{false, true} {
				for _, s := range scanners(lx, text+tail) {
					s.Recover = recovers
					if got := openedAt(s); got != want {
						t.Errorf("%q and %d blanks, Recover %v: got %s, want %s", text, len(tail), recovers, got, want)
					}
				}
			}
		}
	}
}

func TestOnlyBalancedMindsTheCallersPushOrAnAtEndRule(t *testing.T) {
	lx := lexer.MustCompile(endings)
	for balanced, want := range map[bool]string{false: "<nil>", true: "1:1"} {
		steered := lx.Scanner([]byte("p)"))
		steered.PushMode("plain")
		for _, s := range []*lexer.Scanner{steered, lx.Scanner([]byte("s"))} {
			s.Balanced = balanced
			if got := openedAt(s); got != want {
				t.Errorf("Balanced %v: got %s, want %s", balanced, got, want)
			}
		}
	}
}

func TestAMarkRemembersAPushWhoseTextIsGone(t *testing.T) {
	gap := strings.Repeat("\n", 300_000)
	for _, s := range scanners(lexer.MustCompile(endings), "\n p"+gap+"x)"+gap) {
		s.Scan()
		mark := s.Mark()
		if count(s); s.Err() != nil {
			t.Fatal(s.Err())
		}
		if err := errors.Join(s.Rewind(mark), s.MoveTo(len(gap)+5)); err != nil {
			t.Fatal(err)
		}
		if got := openedAt(s); got != "2:2" {
			t.Errorf("got %s", got)
		}
	}
}

func TestADocumentMayEndInAnyMode(t *testing.T) {
	d := lexer.MustCompile(endings).Document([]byte(strings.Repeat(" ", 50_000) + "p" + strings.Repeat(" ", 50_000)))
	if c, err := d.Edit(d.Len(), d.Len(), "x"); err != nil || c.Added != 1 {
		t.Errorf("got %+v, %v", c, err)
	}
}
