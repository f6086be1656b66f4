package docs_test

import (
	"io/fs"
	"path"
	"regexp"
	"slices"
	"strings"
	"testing"
)

var (
	codeBlock = regexp.MustCompile("(?ms)^```.*?^```")
	codeSpan  = regexp.MustCompile("`[^`\n]+`")
	heading   = regexp.MustCompile(`(?m)^#+ (.*)$`)
	// An anchor is its heading in lower case, with hyphens for spaces, and without these.
	punctuation = regexp.MustCompile(`[^\pL\pN _-]`)

	// A link leads to a file, to an anchor of its own page, or to both. One to the web does not match.
	link = regexp.MustCompile(`\]\(([\w./-]*)(?:#([^)\s]+))?\)`)
	// A reference is how a comment or a message names a page: by its path from the root.
	reference = regexp.MustCompile(`\b((?:docs/[\w-]+|\w[\w/-]*/README)\.md)(?:#([\w-]+))?`)
)

// anchors returns the names by which links reach the headings of a page.
func anchors(page string) (names []string) {
	for _, m := range heading.FindAllStringSubmatch(codeBlock.ReplaceAllString(page, ""), -1) {
		words := punctuation.ReplaceAllString(strings.ToLower(m[1]), "")
		names = append(names, strings.ReplaceAll(words, " ", "-"))
	}
	return names
}

// exists reports whether there is such a file or folder, with the anchor if that is not empty.
func exists(pages map[string]string, file, anchor string) bool {
	if anchor != "" {
		return slices.Contains(anchors(pages[file]), anchor)
	}
	_, err := fs.Stat(root, file)
	return err == nil
}

func TestLinks(t *testing.T) {
	texts := pages(t)
	for page, text := range texts {
		prose := codeSpan.ReplaceAllString(codeBlock.ReplaceAllString(text, ""), "")
		for _, m := range link.FindAllStringSubmatch(prose, -1) {
			target := page
			if m[1] != "" {
				target = path.Join(path.Dir(page), m[1])
			}
			if !exists(texts, target, m[2]) {
				t.Errorf("%s: %s leads nowhere", page, m[0])
			}
		}
	}
}

func TestReferencesInSources(t *testing.T) {
	texts := pages(t)
	for file, text := range files(t, ".go", ".js", ".html", ".lex", ".grok", ".v", ".c", ".py") {
		for _, m := range reference.FindAllStringSubmatch(text, -1) {
			if !exists(texts, m[1], m[2]) {
				t.Errorf("%s: %s leads nowhere", file, m[0])
			}
		}
	}
}

func TestAnchors(t *testing.T) {
	got := anchors("# Perl's choice\n```sh\n# A comment\n```\n### `find --start`, by line\n")
	if want := []string{"perls-choice", "find---start-by-line"}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}
