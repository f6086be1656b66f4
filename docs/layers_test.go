package docs_test

import (
	"os"
	"os/exec"
	"regexp"
	"slices"
	"strings"
	"testing"
)

const modulePrefix = "github.com/bitlex/bitlex/"

// layers returns the packages that architecture.md names in its table, in order. A name that
// ends in /... stands for a folder, whose packages may import one another.
func layers(t *testing.T) (names []string) {
	page, err := os.ReadFile("architecture.md")
	if err != nil {
		t.Fatal(err)
	}
	_, table, _ := strings.Cut(string(page), "| Package | Its job |\n")
	table, _, _ = strings.Cut(table, "\n\n")
	for row := range strings.Lines(table) {
		firstCell := strings.Split(row, "|")[1]
		for _, m := range regexp.MustCompile("`([^`]+)`").FindAllStringSubmatch(firstCell, -1) {
			names = append(names, m[1])
		}
	}
	return names
}

func layerOf(layers []string, path string) int {
	return slices.IndexFunc(layers, func(name string) bool {
		folder, isFolder := strings.CutSuffix(name, "/...")
		return path == folder || isFolder && strings.HasPrefix(path, folder+"/")
	})
}

func TestPackagesImportOnlyEarlierOnes(t *testing.T) {
	const format = `{{if .GoFiles}}{{.ImportPath}} {{join .Imports " "}}{{end}}`
	out, err := exec.Command("go", "list", "-f", format, "../...").Output()
	if err != nil {
		t.Fatal(err)
	}
	names := layers(t)
	used := make([]bool, len(names))
	for line := range strings.Lines(string(out)) {
		paths := strings.Fields(line)
		path := strings.TrimPrefix(paths[0], modulePrefix)
		own := layerOf(names, path)
		if own < 0 {
			t.Errorf("architecture.md does not name %s", path)
			continue
		}
		used[own] = true
		for _, imported := range paths[1:] {
			imported, isOurs := strings.CutPrefix(imported, modulePrefix)
			if isOurs && layerOf(names, imported) > own {
				t.Errorf("%s imports %s, which architecture.md names after it", path, imported)
			}
		}
	}
	if i := slices.Index(used, false); i >= 0 {
		t.Errorf("architecture.md names %s, which is no package", names[i])
	}
}

// The command's modules must not reach the packages that users import.
func TestPublicPackagesNeedNoModuleOfTheCommand(t *testing.T) {
	const format = `{{if and .GoFiles (ne .Name "main")}}{{.ImportPath}} {{join .Deps " "}}{{end}}`
	out, err := exec.Command("go", "list", "-f", format, "../...").Output()
	if err != nil {
		t.Fatal(err)
	}
	allowed := []string{modulePrefix, "golang.org/x/sys/", "pgregory.net/rapid"}
	for line := range strings.Lines(string(out)) {
		paths := strings.Fields(line)
		if strings.Contains(paths[0], "/internal/") {
			continue
		}
		for _, path := range paths[1:] {
			host, _, _ := strings.Cut(path, "/")
			isAllowed := slices.ContainsFunc(allowed, func(prefix string) bool { return strings.HasPrefix(path, prefix) })
			if strings.Contains(host, ".") && !isAllowed {
				t.Errorf("%s depends on %s", paths[0], path)
			}
		}
	}
}
