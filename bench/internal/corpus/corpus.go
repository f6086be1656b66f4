// Package corpus reads real texts from GOROOT, so that none need be stored here.
package corpus

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"sync"
)

// Root returns the GOROOT of the go command.
var Root = sync.OnceValues(func() (string, error) {
	out, err := exec.Command("go", "env", "GOROOT").Output()
	if err != nil {
		return "", fmt.Errorf("go env GOROOT: %w", err)
	}
	return strings.TrimSpace(string(out)), nil
})

// Prose returns Newton's Opticks on one line, so that a dot matches all of it.
func Prose() (string, error) {
	text, err := read("testdata/Isaac.Newton-Opticks.txt")
	return strings.ReplaceAll(text, "\n", " "), err
}

// Source returns some 300 KB of Go.
func Source() (string, error) {
	return read("go/parser/parser.go", "net/http/server.go", "net/http/transport.go")
}

func read(names ...string) (string, error) {
	root, err := Root()
	if err != nil {
		return "", err
	}
	var text strings.Builder
	for _, name := range names {
		data, err := os.ReadFile(filepath.Join(root, "src", name))
		if err != nil {
			return "", err
		}
		text.Write(data)
	}
	return text.String(), nil
}

// Cut divides text into lines of width bytes. The last may be shorter.
func Cut(text string, width int) (lines []string) {
	for ; len(text) > width; text = text[width:] {
		lines = append(lines, text[:width])
	}
	return append(lines, text)
}
