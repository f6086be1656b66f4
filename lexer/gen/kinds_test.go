package gen_test

import (
	"errors"
	"os"
	"os/exec"
	"path/filepath"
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

func TestKindsRefuseBadRules(t *testing.T) {
	_, err := gen.GenerateKinds("A = (", posix.Options{}, gen.Options{})
	if _, ok := errors.AsType[lexer.RuleErrors](err); !ok {
		t.Errorf("got %v", err)
	}
}
