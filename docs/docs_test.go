// Package docs_test runs what the README and these pages show.
package docs_test

import (
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/bitlex/bitlex/internal/testkit/peer"
)

func pages(t *testing.T) map[string]string {
	paths, _ := filepath.Glob("*.md")
	texts := map[string]string{}
	for _, path := range append(paths, "../README.md") {
		data, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		texts[path] = string(data)
	}
	return texts
}

func blocks(t *testing.T, language string) (all []string) {
	for _, text := range pages(t) {
		for _, m := range regexp.MustCompile("(?ms)^```"+language+"\n(.*?)^```").FindAllStringSubmatch(text, -1) {
			all = append(all, m[1])
		}
	}
	if len(all) == 0 {
		t.Fatalf("no %s blocks", language)
	}
	return all
}

// In a console block, each command is followed by all that it prints, or by the
// start of that and a line of three dots.
func TestCommands(t *testing.T) {
	peer.Require(t, "a shell", "sh", "-c", "true")
	bin := t.TempDir()
	if out, err := exec.Command("go", "build", "-o", bin, "../cmd/bitlex", "../examples/adapters/goregexp").CombinedOutput(); err != nil {
		t.Fatalf("%v\n%s", err, out)
	}
	t.Setenv("PATH", bin+string(filepath.ListSeparator)+os.Getenv("PATH"))
	run := func(command string) string {
		cmd := exec.Command("sh", "-c", command)
		cmd.Dir = ".."
		out, _ := cmd.CombinedOutput() // Some show an error.
		return string(out)
	}
	for _, block := range blocks(t, "console") {
		for _, shown := range regexp.MustCompile(`(?m)^\$ `).Split(block, -1)[1:] {
			command, want, _ := strings.Cut(shown, "\n")
			start, open := strings.CutSuffix(want, "...\n")
			if got := run(command); got != want && !(open && strings.HasPrefix(got, start)) {
				t.Errorf("$ %s\n%s\nwant\n%s", command, got, want)
			}
		}
	}
	rows := regexp.MustCompile(`(?m)^\| (\w+\.lex) \| (\d+) \| (\d+) \|$`).FindAllStringSubmatch(pages(t)["automata.md"], -1)
	if files, _ := filepath.Glob("../examples/*.lex"); len(rows) != len(files) {
		t.Errorf("the table of states has %d rows for %v", len(rows), files)
	}
	for _, row := range rows {
		if got := run("bitlex dfa examples/" + row[1]); !strings.HasPrefix(got, fmt.Sprintf("states: %s built, %s minimal\n", row[2], row[3])) {
			t.Errorf("%s, but %.40s", row[0], got)
		}
	}
}

// A Go block is a test, or the body of an example with its output.
func TestSnippets(t *testing.T) {
	var code, imports string
	for i, block := range blocks(t, "go") {
		if strings.HasPrefix(block, "func Test") {
			code += block
		} else if code += fmt.Sprintf("func Example_snippet%d() {\n%s}\n", i, block); !strings.Contains(block, "// Output:") {
			t.Errorf("this shows no output:\n%s", block)
		}
	}
	for _, path := range strings.Fields("errors fmt log os regexp testing /annotated /bitcode /lexer /posix /proptest /proptest/difftest /simp /syntax /values") {
		if strings.HasPrefix(path, "/") {
			path = "github.com/bitlex/bitlex" + path
		}
		imports += fmt.Sprintf("import %q\n", path)
	}
	// An overlay puts the snippets in place of this file.
	dir := t.TempDir()
	source, overlay := filepath.Join(dir, "snippets.go"), filepath.Join(dir, "overlay.json")
	replacement, _ := json.Marshal(map[string]map[string]string{"Replace": {"docs_test.go": source}})
	for path, data := range map[string][]byte{source: []byte("package docs_test\n" + imports + code), overlay: replacement} {
		if err := os.WriteFile(path, data, 0o666); err != nil {
			t.Fatal(err)
		}
	}
	out, err := exec.Command("go", "test", "-overlay", overlay, "-vet=off", "-v", "-run", "Example|TestMy", ".").CombinedOutput()
	if err != nil || strings.Count(string(out), "--- PASS") != len(blocks(t, "go")) {
		t.Errorf("%v\n%s", err, out)
	}
}

func TestLinks(t *testing.T) {
	texts := pages(t)
	for page, text := range texts {
		for _, link := range regexp.MustCompile(`\]\(([\w./-]+)(?:#([\w-]+))?\)`).FindAllStringSubmatch(text, -1) {
			target := strings.TrimPrefix(filepath.ToSlash(filepath.Join(filepath.Dir(page), link[1])), "../docs/")
			_, err := os.Stat(target)
			if heading := "# " + strings.ReplaceAll(link[2], "-", " ") + "\n"; err != nil || link[2] != "" && !strings.Contains(strings.ToLower(strings.ReplaceAll(texts[target], "-", " ")), heading) {
				t.Errorf("%s: %s leads nowhere", page, link[0])
			}
		}
	}
}
