package compat_test

import (
	"io/fs"
	"path"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
)

var (
	exampleFunction = regexp.MustCompile(`(?ms)^func Example\w*\(\) \{.*?^\}`)
	// A mention is a name in a selector, such as posix.Compile, with the name before the dot.
	mention = regexp.MustCompile(`(\w*)\.([A-Z]\w*)`)
)

// isUserDoc reports whether a file, named from the root, is a page or a program that users follow.
// The pages on how bitlex is built, proved and measured are for contributors.
func isUserDoc(name string) bool {
	folder, _, _ := strings.Cut(name, "/")
	switch folder {
	case "README.md":
		return true
	case "docs", "contrib", "playground":
		return path.Ext(name) == ".md" && name != "docs/architecture.md"
	case "examples":
		return path.Ext(name) == ".md" || path.Ext(name) == ".go"
	}
	return false
}

// userDocs returns the text of the users' pages and programs, and of every Example function.
func userDocs(t *testing.T) string {
	var text strings.Builder
	err := filepath.WalkDir("..", func(file string, _ fs.DirEntry, err error) error {
		name := strings.TrimPrefix(filepath.ToSlash(file), "../")
		switch {
		case path.Base(name) == "node_modules":
			return fs.SkipDir
		case strings.HasSuffix(name, "_test.go"):
			for _, example := range exampleFunction.FindAll(read(t, file), -1) {
				text.Write(example)
			}
		case isUserDoc(name):
			text.Write(read(t, file))
		}
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
	return text.String()
}

// mentions holds "posix.Compile" for each name of a package that a text selects, and ".Len" for
// each member of anything else.
type mentions map[string]bool

// mentionsIn reads a text. It learns which words are packages from the lines that describe exports.
func mentionsIn(text string, exports []string) mentions {
	isPackage := map[string]bool{}
	for _, line := range exports {
		pkg, _, _ := strings.Cut(line, ".")
		isPackage[path.Base(pkg)] = true
	}
	found := mentions{}
	for _, m := range mention.FindAllStringSubmatch(text, -1) {
		if isPackage[m[1]] {
			found[m[0]] = true
		} else {
			found["."+m[2]] = true
		}
	}
	return found
}

// nameOf returns the name that a line of api.txt describes, such as lexer/dfa.DFA.Len.
func nameOf(line string) string {
	name, _, _ := strings.Cut(line, " ")
	return name
}

// shows reports whether the docs show what a line describes. A method or a field counts if its
// type is shown or is among the recorded names, and the docs select a member of its name.
func (docs mentions) shows(line string, recorded map[string]bool) bool {
	name := nameOf(line)
	if strings.Count(name, ".") == 1 {
		return docs[path.Base(name)]
	}
	member := path.Ext(name)
	owner := strings.TrimSuffix(name, member)
	return docs[member] && (recorded[owner] || docs[path.Base(owner)])
}

func TestWhatCountsAsShown(t *testing.T) {
	docs := mentionsIn("Call `dfa.Build`, and then d.Minimize().", []string{"lexer/dfa.Build func()"})
	recorded := map[string]bool{"lexer/dfa.DFA": true}
	for line, want := range map[string]bool{
		"lexer/dfa.Build func()":                true,
		"lexer.Build func()":                    false,
		"lexer/dfa.DFA.Minimize method func()":  true,
		"lexer/dfa.DFA.Build method func()":     false,
		"lexer/dfa.DFA.Len method func()":       false,
		"lexer/dfa.Edge.Minimize method func()": false,
	} {
		if got := docs.shows(line, recorded); got != want {
			t.Errorf("%s: got %v", line, got)
		}
	}
}
