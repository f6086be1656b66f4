// Package peer tests a lexer against a language's own tokenizer, which runs in another program.
package peer

import (
	"bytes"
	"encoding/json"
	"errors"
	"io"
	"math/rand/v2"
	"os"
	"os/exec"
	"slices"
	"strconv"
	"testing"

	"github.com/bitlex/bitlex/internal/testkit/effort"
	"github.com/bitlex/bitlex/lexer"
)

// A Token is what is compared of a token. Both sides may leave a field out.
type Token struct {
	Name         string
	Line, Column int
	Text         string
}

// A File is a peer's answer for one file. The peer prints one after another, as JSON.
type File struct {
	Path   string
	Tokens []Token
}

// Require runs a command that succeeds only if a peer is installed, and returns its output. If it
// fails, Require skips the test, or fails it if BITLEX_PEERS is set.
func Require(t *testing.T, peer string, command ...string) string {
	t.Helper()
	out, err := exec.Command(command[0], command[1:]...).Output()
	Need(t, peer, err)
	return string(bytes.TrimSpace(out))
}

// Need takes the error of looking for something outside the project. If there is one, Need skips
// the test, or fails it if BITLEX_PEERS is set.
func Need(t *testing.T, what string, err error) {
	t.Helper()
	switch {
	case err == nil:
	case os.Getenv("BITLEX_PEERS") != "":
		t.Fatalf("BITLEX_PEERS is set, but this test lacks %s: %v", what, err)
	default:
		t.Skipf("this test needs %s: %v", what, err)
	}
}

// Stride returns n as an argument that has a peer read every nth file. If BITLEX_LONG is set, it is 1.
func Stride(n int) string { return strconv.Itoa(effort.Size(n, 1)) }

// leastFiles is how many files a peer must have read for a test to mean something.
const leastFiles = 5

// Compare runs a peer, and checks that a scanner finds the same tokens in each file, once convert
// has put them, skipped ones too, in the peer's terms. It also edits each file in a document.
func Compare(t *testing.T, lx *lexer.Lexer, convert func([]lexer.Token) []Token, command ...string) {
	var complaints bytes.Buffer
	cmd := exec.CommandContext(t.Context(), command[0], command[1:]...)
	cmd.Stderr = &complaints
	out, err := cmd.StdoutPipe()
	if err == nil {
		err = cmd.Start()
	}
	if err != nil {
		t.Fatal(err)
	}
	files := 0
	tokens := 0
	for answers := json.NewDecoder(out); ; files++ {
		var f File
		err := answers.Decode(&f)
		if errors.Is(err, io.EOF) {
			break
		}
		if err != nil {
			t.Fatal(err)
		}
		compareFile(t, lx, convert, f)
		tokens += len(f.Tokens)
	}
	t.Logf("compared %d tokens in %d files", tokens, files)
	if err := cmd.Wait(); err != nil || files < leastFiles {
		t.Errorf("%v read %d files: %v\n%s", command, files, err, &complaints)
	}
}

func compareFile(t *testing.T, lx *lexer.Lexer, convert func([]lexer.Token) []Token, f File) {
	text, err := os.ReadFile(f.Path)
	if err != nil {
		t.Fatal(err)
	}
	s := lx.Scanner(text)
	s.Balanced = true
	s.KeepSkipped = true
	s.Columns = lexer.UTF16Columns
	got := convert(slices.Collect(s.All()))
	same := 0
	for same < min(len(got), len(f.Tokens)) && got[same] == f.Tokens[same] {
		same++
	}
	if s.Err() != nil || same < max(len(got), len(f.Tokens)) {
		t.Errorf("%s: got %#v and %v, want %#v", f.Path, firstFew(got[same:]), s.Err(), firstFew(f.Tokens[same:]))
	}
	checkEdits(t, lx, f.Path, text)
}

func firstFew(tokens []Token) []Token { return tokens[:min(len(tokens), 2)] }

// checkEdits copies some short stretches of a text over others in a document, and checks that its
// tokens are then those of a fresh scan.
func checkEdits(t *testing.T, lx *lexer.Lexer, name string, text []byte) {
	const edits, longest = 3, 20
	r := rand.New(rand.NewPCG(uint64(len(text)), 0))
	stretch := func(size int) (start, end int) {
		start = r.IntN(size + 1)
		return start, min(start+r.IntN(longest), size)
	}
	d := lx.Document(text)
	for range edits {
		from, to := stretch(len(text))
		start, end := stretch(d.Len())
		if _, err := d.Edit(start, end, string(text[from:to])); err != nil {
			t.Fatal(err)
		}
	}
	s := lx.Scanner([]byte(d.Text()))
	s.Recover = true
	same := func(a, b lexer.Token) bool {
		return a.Rule() == b.Rule() && a.Pos() == b.Pos() && bytes.Equal(a.Bytes(), b.Bytes())
	}
	if !slices.EqualFunc(slices.Collect(d.Tokens()), slices.Collect(s.All()), same) {
		t.Errorf("%s: after edits, the document's tokens are not those of a fresh scan", name)
	}
}
