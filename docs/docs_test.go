// Package docs_test runs what the Markdown pages of the repository show, and follows their links.
package docs_test

import (
	"encoding/json"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/bitlex/bitlex/internal/testkit/peer"
)

// root is the top of the repository.
var root = os.DirFS("..")

// files returns the text of each file that has one of the extensions, by its path from the root.
// It leaves out hidden folders, test data and the packages of npm.
func files(t *testing.T, extensions ...string) map[string]string {
	texts := map[string]string{}
	err := fs.WalkDir(root, ".", func(file string, entry fs.DirEntry, err error) error {
		if err != nil || file == "." {
			return err
		}
		name := entry.Name()
		if entry.IsDir() {
			if strings.HasPrefix(name, ".") || name == "testdata" || name == "node_modules" {
				return fs.SkipDir
			}
			return nil
		}
		if slices.Contains(extensions, path.Ext(name)) {
			var data []byte
			data, err = fs.ReadFile(root, file)
			texts[file] = string(data)
		}
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
	return texts
}

func pages(t *testing.T) map[string]string { return files(t, ".md") }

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

// A rowOfStates gives an example's rule file, and the states of its automaton: built, and minimal.
var rowOfStates = regexp.MustCompile(`(?m)^\| (\w+\.lex) \| (\d+) \| (\d+) \|$`)

// In a console block, each command is followed by all that it prints, or by the
// start of that and a line of three dots. It runs at the root, wherever its page is.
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
	var rows [][]string
	for _, text := range pages(t) {
		rows = append(rows, rowOfStates.FindAllStringSubmatch(text, -1)...)
	}
	if files, _ := filepath.Glob("../examples/*.lex"); len(rows) != len(files) {
		t.Errorf("the table of states has %d rows for %v", len(rows), files)
	}
	for _, row := range rows {
		if got := run("bitlex dfa examples/" + row[1]); !strings.HasPrefix(got, fmt.Sprintf("states: %s built, %s minimal\n", row[2], row[3])) {
			t.Errorf("%s, but %.40s", row[0], got)
		}
	}
}

// importsFor returns the imports of the packages that the code uses, of those that a snippet may.
func importsFor(code string) (imports string) {
	packages := strings.Fields("errors fmt log os regexp strings testing")
	for _, ours := range strings.Fields("annotated bitcode lexer lexer/dfa posix posix/backref proptest proptest/difftest simp syntax values") {
		packages = append(packages, modulePrefix+ours)
	}
	for _, pkg := range packages {
		if regexp.MustCompile(`\b` + path.Base(pkg) + `\.[A-Z]`).MatchString(code) {
			imports += fmt.Sprintf("import %q\n", pkg)
		}
	}
	return imports
}

// A Go block is a test, or the body of an example with its output.
func TestSnippets(t *testing.T) {
	var code string
	for i, block := range blocks(t, "go") {
		if strings.HasPrefix(block, "func Test") {
			code += block
		} else if code += fmt.Sprintf("func Example_snippet%d() {\n%s}\n", i, block); !strings.Contains(block, "// Output:") {
			t.Errorf("this shows no output:\n%s", block)
		}
	}
	// An overlay adds the snippets to this package.
	dir := t.TempDir()
	source, overlay := filepath.Join(dir, "snippets.go"), filepath.Join(dir, "overlay.json")
	replacement, _ := json.Marshal(map[string]map[string]string{"Replace": {"snippets_test.go": source}})
	for file, data := range map[string][]byte{source: []byte("package docs_test\n" + importsFor(code) + code), overlay: replacement} {
		if err := os.WriteFile(file, data, 0o666); err != nil {
			t.Fatal(err)
		}
	}
	out, err := exec.Command("go", "test", "-overlay", overlay, "-vet=off", "-v", "-run", "Example|TestMy", ".").CombinedOutput()
	if err != nil || strings.Count(string(out), "--- PASS") != len(blocks(t, "go")) {
		t.Errorf("%v\n%s", err, out)
	}
}
