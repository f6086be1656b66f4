// Package examples_test runs the example rule files on their samples.
package examples_test

import (
	"bytes"
	"go/scanner"
	"go/token"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/bitlex/bitlex/internal/testkit/effort"
	"github.com/bitlex/bitlex/internal/testkit/peer"
	"github.com/bitlex/bitlex/lexer"
	"github.com/bitlex/bitlex/values"
)

func read(t *testing.T, path string) []byte {
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return data
}

func scan(t *testing.T, rules string, text []byte, show func(lexer.Token) string) string {
	var parts []string
	s := lexer.MustCompile(string(read(t, rules))).Scanner(text)
	for token := range s.All() {
		parts = append(parts, show(token))
	}
	if s.Err() != nil || s.Depth() != 0 {
		t.Errorf("%s: ended in mode %s: %v", rules, s.Mode(), s.Err())
	}
	return strings.Join(parts, "·")
}

func TestSamples(t *testing.T) {
	for _, c := range []struct{ rules, sample, want string }{
		{"json.lex", "sample.json", `{·"id"·:·-1.5e3·,·"ok"·:·true·}`},
		{"csv.lex", "sample.csv", "name·,·remark·,·score·\n·\"Smith, J.\"·,·\"said \"\"hi\"\"\"·,·42·\n·Köln·,·,·7·\n"},
		{"modes.lex", "modes.txt", `greeting·=·"·Hello, ·${·upper·(·"·dear ·${·name·}·"·)·}·! That is ·$·${·price·+·1·}·.·"`},
		{"go.lex", "sample.go.txt", "package·main·import·\"fmt\"·/* Größe is\n   not ASCII. */·func·main·(·)·{·größe·:=·0x1p-2·+·1_000i·" +
			"// a comment·fmt·.·Println·(·`raw`·,·'x'·,·größe·<=·.5·)·}"},
	} {
		text := read(t, c.sample)
		if got := scan(t, c.rules, text, lexer.Token.Text); got != c.want {
			t.Errorf("%s\n got %s\nwant %s", c.sample, got, c.want)
		}
		saved := append([]byte("\ufeff"), bytes.ReplaceAll(text, []byte("\n"), []byte("\r\n"))...)
		if got := scan(t, c.rules, saved, lexer.Token.Text); strings.ReplaceAll(got, "\r\n", "\n") != c.want {
			t.Errorf("%s with CRLF\n got %q\nwant %q", c.sample, got, c.want)
		}
	}
}

func TestEachQueryParameterIsARound(t *testing.T) {
	text := read(t, "access.log")
	got := scan(t, "access.lex", text, func(token lexer.Token) string {
		line, _ := token.Group("status")
		var visit func([]values.Capture)
		visit = func(captures []values.Capture) {
			for _, c := range captures {
				if c.Name == "key" || c.Name == "value" {
					line += " " + c.Name + ":" + string(text[c.Start:c.End])
				}
				visit(c.Children)
			}
		}
		visit(token.Captures().Children)
		return line
	})
	if want := "200 key:q value:cedar key:page value:2 key:debug·204"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func kind(tok token.Token) string {
	switch {
	case tok.IsKeyword():
		return "KEYWORD"
	case tok.IsOperator():
		return "OPERATOR"
	case tok == token.INT || tok == token.FLOAT || tok == token.IMAG:
		return "NUMBER"
	}
	return tok.String()
}

func TestGoTokensAreGoScanners(t *testing.T) {
	root := peer.Require(t, "Go's own source", "go", "env", "GOROOT")
	stride := effort.Size(8, 1)
	lx, files := lexer.MustCompile(string(read(t, "go.lex"))), 0
	err := filepath.WalkDir(filepath.Join(root, "src")+"/", func(path string, d fs.DirEntry, err error) error {
		switch {
		case err != nil:
			return err
		case d.Name() == "testdata":
			return filepath.SkipDir
		case !d.IsDir() && filepath.Ext(path) == ".go":
			files++
			if files%stride == 0 {
				compareWithGoScanner(t, lx, path)
			}
		}
		return nil
	})
	if t.Log(files, "files"); err != nil || files < 1000 {
		t.Errorf("read %d files: %v", files, err)
	}
}

func compareWithGoScanner(t *testing.T, lx *lexer.Lexer, path string) {
	text := read(t, path)
	file, ours := token.NewFileSet().AddFile(path, -1, len(text)), lx.Scanner(text)
	var theirs scanner.Scanner
	theirs.Init(file, text, nil, scanner.ScanComments)
	for {
		pos, tok, literal := theirs.Scan()
		if tok == token.SEMICOLON && literal == "\n" {
			continue
		}
		if more := ours.Scan(); !more && tok == token.EOF && ours.Err() == nil {
			return
		}
		if start, _ := ours.Token().Span(); ours.Token().Name() != kind(tok) || start != file.Offset(pos) {
			t.Fatalf("%v: got %v at %d, %v; want %v", file.Position(pos), ours.Token(), start, ours.Err(), tok)
		}
	}
}
