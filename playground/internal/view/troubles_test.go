package view

import (
	"fmt"
	"strings"
	"testing"
)

const quoting = "S skip = \\s\nN = (?P<n:int>\\w+)\nQ push(string) = \"\nR pop = \\}\nmode string\nQ pop = \"\nT = [^\"]+"

func TestEveryErrorOfAText(t *testing.T) {
	const text = "😀 1 }\n12x \"ab"
	got := new(Engine).tokens(Request{Source: quoting, Text: text}).Tokens.Troubles
	want := []Trouble{{"1:1: ", 0}, {"1:5: ", 5}, {"2:1: ", 7}, {"2:8: ", 14}}
	if len(got) != len(want) {
		t.Fatalf("got %v", got)
	}
	for i, w := range want {
		if !strings.HasPrefix(got[i].Message, w.Message) || got[i].Offset != w.Offset {
			t.Errorf("got %v, want %v", got[i], w)
		}
	}
}

func TestAnOpenModeShowsAfterManyErrors(t *testing.T) {
	got := new(Engine).tokens(Request{Source: quoting, Text: strings.Repeat("? ", 10*maxTroubles) + `"a`}).Tokens
	if !got.More || len(got.Troubles) != maxTroubles+1 || !strings.Contains(got.Troubles[maxTroubles].Message, "begun at") {
		t.Errorf("got %v", got.Troubles)
	}
}

func TestNotesOnRules(t *testing.T) {
	for source, want := range map[string]string{
		`include "other.lex"`:         "no files to include",
		`A = (?P<day:time(Jan 2)>.+)`: "A gives no records",
	} {
		if got := new(Engine).tokens(Request{Source: source, Text: "Jan 2"}).Notes; !strings.Contains(fmt.Sprint(got), want) {
			t.Errorf("%s gives %v, want %q", source, got, want)
		}
	}
}
