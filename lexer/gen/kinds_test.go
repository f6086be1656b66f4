package gen_test

import (
	"bytes"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"reflect"
	"strings"
	"testing"

	"github.com/bitlex/bitlex/lexer"
	"github.com/bitlex/bitlex/lexer/gen"
	"github.com/bitlex/bitlex/posix"
)

const kindsProgram = `package main

import "fmt"

func main() {
	s := MyLexer().Scanner([]byte("Ab=12\x60\x1b"))
	for t := range s.All() {
		switch t.Kind() {
		case MyTokenPair:
			at := t.AppendIndex(nil)
			fmt.Print(at[2*MyGroupPairValue], " ", s.SetModeID(MyModeOther), " ")
		case MyTokenPair_:
			fmt.Printf("%q ", t.Text())
		}
	}
	fmt.Print(s.Err(), MyLexer() == MyLexer())
}
`

func TestKindsServeAProgram(t *testing.T) {
	const rules = "pair = (?P<key>[a-z]+)=(?P<value>[0-9]+)\r\nmode other\nPair = `\x1b\n"
	source, err := gen.GenerateKinds(rules, posix.Options{IgnoreCase: true}, gen.Options{Package: "main", Prefix: "My"})
	if err != nil {
		t.Fatal(err)
	}
	dir := t.TempDir()
	args := []string{"run"}
	for name, text := range map[string]string{"kinds.go": string(source), "main.go": kindsProgram} {
		args = append(args, filepath.Join(dir, name))
		if err := os.WriteFile(filepath.Join(dir, name), []byte(text), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	out, err := exec.Command("go", args...).CombinedOutput()
	if want := "3 <nil> \"`\\x1b\" <nil> true"; err != nil || string(out) != want {
		t.Errorf("got %v and %s, want %s", err, out, want)
	}
}

// An option that the source left out would change its tokens in silence.
func TestKindsKeepEachOption(t *testing.T) {
	for field := range reflect.TypeFor[posix.Options]().Fields() {
		var compile posix.Options
		switch value := reflect.ValueOf(&compile).Elem().FieldByIndex(field.Index); {
		case value.CanInt():
			value.SetInt(1)
		case value.CanUint():
			value.SetUint(1)
		default:
			value.SetBool(true)
		}
		source, err := gen.GenerateKinds("A = a", compile, gen.Options{})
		if err != nil || !strings.Contains(string(source), "posix.Options{"+field.Name+": ") {
			t.Errorf("%s: got %v and\n%s", field.Name, err, source)
		}
	}
}

func TestKindsRefuseBadRules(t *testing.T) {
	_, err := gen.GenerateKinds("A = (", posix.Options{}, gen.Options{})
	if _, ok := errors.AsType[lexer.RuleErrors](err); !ok {
		t.Errorf("got %v", err)
	}
}

func TestKindsOfManyRules(t *testing.T) {
	// A sum of a string for each line would be deeper than go/parser allows.
	rules := strings.Repeat("#\r\n", 110_000)
	const n = 20_000
	var named strings.Builder
	for i := range n {
		fmt.Fprintf(&named, "R%d = (?P<g>a)\nSAME = (?P<all>a)(?P<g%[1]d>b)\n", i)
	}
	source, err := gen.GenerateKinds(rules+named.String(), posix.Options{}, gen.Options{})
	if got := bytes.Count(source, []byte(" int = 1\n")); err != nil || got != n+1 || bytes.Contains(source, []byte(" int = 2")) {
		t.Errorf("got %d constants for groups, and %v", got, err)
	}
}

func TestANameOfErrorsAloneHasNoKind(t *testing.T) {
	const rules = "BAD error(\"no\\nway\") = !\nWORD error(\"loud\") = [A-Z]+\nWORD = [a-z]+"
	source, err := gen.GenerateKinds(rules, posix.Options{}, gen.Options{})
	const want = `"no\nway".` + "\n\t_ lexer.Kind = iota\n\tTokenWORD\n)"
	if err != nil || !bytes.Contains(source, []byte(want)) {
		t.Errorf("got %v and\n%s", err, source)
	}
}
