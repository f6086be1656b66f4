package proptest

import (
	"bytes"
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/bitlex/bitlex/bitcode"
	"github.com/bitlex/bitlex/internal/testkit/sample"
	"github.com/bitlex/bitlex/lexer"
	"github.com/bitlex/bitlex/posix"
	"github.com/bitlex/bitlex/proptest/difftest"
	"github.com/bitlex/bitlex/proptest/oracle"
	"github.com/bitlex/bitlex/syntax"
	"github.com/bitlex/bitlex/values"
)

// checkSearch compares the engine with the oracle, if that takes a case of this size.
func checkSearch(t *testing.T, d drawn) {
	want, err := oracle.Search(d.r, oracle.Query{Text: d.text})
	if tooLarge(err) {
		return
	}
	want = cmp.Or(want, new(oracle.Match))
	for _, re := range eachWay(d, caches) {
		m, _ := re.Search(posix.Input{Text: d.text})
		same(t, "groups", d, want.Index, re.FindStringSubmatchIndex(d.text))
		same(t, "value", d, true, values.Equal(want.Value, m.Value()))
		same(t, "captures", d, want.Captures, m.Captures())
	}
}

func fuzzDialect(f *testing.F, dialect syntax.Dialect, seeds ...string) {
	for i, seed := range seeds {
		f.Add(seed, "abcd\né", uint8(i))
	}
	f.Fuzz(func(t *testing.T, pattern, text string, flags uint8) {
		opts := syntax.Options{Dialect: dialect, IgnoreCase: flags&1 != 0, Newline: flags&2 != 0, CRLF: flags&4 != 0, Bytes: flags&8 != 0, Boolean: flags&16 != 0}
		r, err := syntax.Parse(pattern, opts)
		if e, typed := errors.AsType[*syntax.Error](err); err != nil {
			if !typed || e.Offset < 0 || e.Offset > len(pattern) || !strings.HasPrefix(pattern[e.Offset:], e.Text) || strings.ContainsAny(e.Error(), "\x00\x1b\r\n") {
				t.Fatalf("%q: %#v", pattern, err)
			}
			return
		}
		d := drawn{r: r, text: text[:min(len(text), 16)]}
		if dialect == syntax.Default {
			back, err := syntax.Parse(r.String(), syntax.Options{CRLF: opts.CRLF, Bytes: opts.Bytes, Boolean: opts.Boolean})
			if !errors.Is(err, syntax.ErrSizeLimit) && (err != nil || !back.Equal(r)) {
				t.Fatalf("%q prints as %q, which parses as %q, %v", pattern, r, back, err)
			}
		}
		if peer, err := regexp.Compile(pattern); err == nil && opts == (syntax.Options{}) {
			peer.Longest()
			same(t, "regexp's span", d, peer.FindStringIndex(d.text), must(posix.New(r, posix.Options{})).FindStringIndex(d.text))
		}
		checkSearch(t, d)
	})
}

func FuzzDefault(f *testing.F) {
	fuzzDialect(f, syntax.Default, `(a|ab)(c|bcd)(d*)`, `(?i:\bK\B)[^\pL[:digit:]-]{2,3}`, `(?P<n>^|a){2}\x{e9}$\Q.\E`, `(?ms)\A.*&~(b+)\z`)
}

func FuzzERE(f *testing.F) {
	fuzzDialect(f, syntax.ERE, `(a|ab)(c|bcd)(d*)`, `[]a[.b.][=c=][:alpha:]-]{,3}`, `\<\w+\>|[[:<:]]\s(^|a){2}$`, `.*&~(b+)`)
}

func FuzzBRE(f *testing.F) {
	fuzzDialect(f, syntax.BRE, `\(a\|ab\)\(c\|bcd\)\(d*\)`, `^*[^]a[:upper:]]\{1,2\}$`, `\(^a\)\+\b\W\?`)
}

// The bytes are the choices of the generators, so every input is a valid case.
func FuzzEngine(f *testing.F) {
	f.Add([]byte("\x01\x07a pattern, and then a text near it"))
	f.Add([]byte("0123456789:;<=>?@ABCDEFGHIJKLMNOPQRSTUVWXYZ"))
	f.Fuzz(func(t *testing.T, choices []byte) {
		src := func(n int) (choice int) {
			if len(choices) > 0 {
				choice, choices = int(choices[0])%n, choices[1:]
			}
			return choice
		}
		r := sample.Pattern(src, everything, 14)
		checkSearch(t, drawn{r: r, text: sample.Haystack(src, r, noise, 14)})
	})
}

// tokenFault says what is wrong with a token, or returns "". Only an at-end rule gives an
// empty token, and only once all of the text has been read.
func tokenFault(lx *lexer.Lexer, token lexer.Token, allRead bool) string {
	matched := token.Rule() != lexer.Unmatched
	switch {
	case matched && lx.Rules()[token.Rule()].AtEnd:
		if token.Text() != "" || !allRead {
			return "is not an empty token at the end"
		}
	case token.Text() == "":
		return "is empty"
	case matched && values.Flatten(token.Value()) != token.Text():
		return fmt.Sprint("has the value ", token.Value())
	}
	return ""
}

func FuzzRuleFile(f *testing.F) {
	f.Add("# a comment\nlet d = [0-9]\nS skip = \\s+\nN = (?P<w>{d}+)(?=\\.)\nN = {d}+", "12 3.")
	f.Add("option ignore-case crlf ere\r\nO push(m) = ^<\r\nmode m\r\nC pop = >$\r\nX skip switch(main) = .", "<>\r\n<x")
	f.Add("A = a\nE at-end", "a")
	f.Fuzz(func(t *testing.T, rules, text string) {
		lx, err := lexer.Compile(rules)
		if faults, typed := errors.AsType[lexer.RuleErrors](err); err != nil {
			if !typed || strings.ContainsAny(err.Error(), "\x00\x1b\r") || slices.ContainsFunc(faults, func(e *lexer.RuleError) bool {
				return e.Pos.Line < 1 || e.Pos.Column < 1 || e.Pos.Offset > len(rules)
			}) {
				t.Fatalf("%q: %q", rules, err)
			}
			return
		}
		text = "." + text[:min(len(text), 100)] // The dot keeps a byte-order mark from the start.
		var found [2][]span
		for i, s := range []*lexer.Scanner{lx.Scanner([]byte(text)), lx.StreamScanner(iotest.OneByteReader(strings.NewReader(text)))} {
			var whole string
			s.Recover = true
			s.KeepSkipped = true
			for s.Scan() {
				token := s.Token()
				found[i] = append(found[i], spanOf(token))
				whole += token.Text()
				if fault := tokenFault(lx, token, len(whole) == len(text)); fault != "" {
					t.Fatalf("%q on %q: %v %s", rules, text, token, fault)
				}
			}
			if failsEarly(s) || whole != text || !slices.Equal(found[0], found[i]) {
				t.Fatalf("%q on %q: %v, %v", rules, text, found, s.Err())
			}
		}
	})
}

func FuzzCaseFile(f *testing.F) {
	f.Add([]byte(`{"syntax":"ere","pattern":"(a|b)*","input_hex":"61ff","icase":true,"utf8":true,"want":[[0,1]]}` + "\n" + `{"id":[1],"pattern":"a*?","input":"\u00e9","greedy":true,"tree":true}`))
	f.Fuzz(func(t *testing.T, data []byte) {
		cases, err := difftest.ReadCases(bytes.NewReader(data))
		if _, typed := errors.AsType[*difftest.LineError](err); err != nil && !typed {
			t.Fatalf("%q: %#v", data, err)
		}
		var again []byte
		for _, c := range cases {
			again = difftest.AppendLine(again, c, nil)
		}
		if back, err := difftest.ReadCases(bytes.NewReader(again)); err != nil || !slices.Equal(back, cases) {
			t.Fatalf("%q is written as %q: %v", data, again, err)
		}
		var replies bytes.Buffer
		_ = difftest.Serve(&replies, bytes.NewReader(data), difftest.Engine) // It also replies to a fault.
		for line := range bytes.Lines(replies.Bytes()) {
			if !json.Valid(line) {
				t.Fatalf("%q gets the reply %q", data, line)
			}
		}
	})
}

func FuzzBitCode(f *testing.F) {
	f.Add(`(x|y|xy)*`, []byte{1, 4, 0x70}, "xy")
	f.Add(`(?P<n>^|a){2}~b`, []byte{1, 7, 0x1a}, "aé")
	f.Fuzz(func(t *testing.T, pattern string, packed []byte, text string) {
		var bits bitcode.Bits
		var v values.Value
		r, err := syntax.Parse(pattern, syntax.Options{Boolean: true})
		if err != nil {
			return
		}
		if err = bits.UnmarshalBinary(packed); err == nil {
			if again := must(bits.MarshalBinary()); !bytes.Equal(again, packed) {
				t.Fatalf("%x is written as %x", packed, again)
			}
			v, err = bitcode.Decode(r, bits, text)
		}
		if _, typed := errors.AsType[*bitcode.Error](err); err != nil && !typed {
			t.Fatalf("%#v", err)
		} else if err == nil {
			d := drawn{r: r, text: text}
			same(t, "text", d, text, values.Flatten(v))
			same(t, "bits", d, bits, must(bitcode.Encode(r, v)))
			must(must(posix.New(r, posix.Options{})).Bits(text))
		}
	})
}
