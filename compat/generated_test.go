package compat_test

import (
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"slices"
	"strings"
	"testing"

	"github.com/bitlex/bitlex/lexer"
	"github.com/bitlex/bitlex/lexer/gen"
	"github.com/bitlex/bitlex/posix"
)

// generatedRules have something of each kind that gets a name in a generated file.
const generatedRules = `
PAIR push(inner) = (?P<key>[a-z]+)(=(?P<value>[0-9]+))?(?P<item>,(?P<part>x))*
mode inner
end pop = ;
`

// check returns the package of a generated file.
func check(t *testing.T, packages types.Importer, source []byte, err error) *types.Package {
	if err != nil {
		t.Fatal(err)
	}
	files := token.NewFileSet()
	file, err := parser.ParseFile(files, "scanner.go", source, 0)
	if err != nil {
		t.Fatal(err)
	}
	config := types.Config{Importer: packages, GoVersion: "go1.22"}
	p, err := config.Check("scanner", files, []*ast.File{file}, nil)
	if err != nil {
		t.Fatal(err)
	}
	return p
}

// generated describes what a generated file declares, and what each flag adds.
func generated(t *testing.T) []string {
	_, packages := compiled(t)
	scanner := func(opts gen.Options) *types.Package {
		source, err := gen.Generate(lexer.MustCompile(generatedRules), opts)
		return check(t, packages, source, err)
	}
	plain := scanner(gen.Options{})
	lines := exported("gen", plain)
	for flag, opts := range map[string]gen.Options{"gen --stream": {Stream: true}, "gen --parts": {Parts: true}} {
		without := exported(flag, plain)
		for _, line := range exported(flag, scanner(opts)) {
			if !slices.Contains(without, line) {
				lines = append(lines, line)
			}
		}
	}
	source, err := gen.GenerateKinds(generatedRules, posix.Options{}, gen.Options{})
	return append(lines, exported("gen --kinds", check(t, packages, source, err))...)
}

// A user's declarations share a package with a generated scanner, so without a flag it declares
// only the names that docs/generated.md gives it.
func TestAGeneratedScannerTakesNoNewName(t *testing.T) {
	_, packages := compiled(t)
	const everything = "A push(main) = a(?=b*c)\nB pop = b(?!c)\nE at-end"
	source, err := gen.Generate(lexer.MustCompile(everything), gen.Options{})
	p := check(t, packages, source, err)
	taken := strings.Fields(`Kind Mode Token Position ColumnUnit Error Scanner ScannerMark NewScanner Unmatched EndOfInput
		CharColumns ByteColumns UTF16Columns TokenA TokenB TokenE ModeMain`)
	for _, name := range p.Scope().Names() {
		if !slices.Contains(taken, name) && !strings.HasPrefix(name, "bitlex") {
			t.Errorf("%s is new", name)
		}
	}
}
