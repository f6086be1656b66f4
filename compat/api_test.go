// Package compat_test holds each release to what earlier ones promised: the documented names and
// flags in api.txt, and the stored files in testdata, which are never edited.
package compat_test

import (
	"flag"
	"fmt"
	"go/importer"
	"go/token"
	"go/types"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
)

const module = "github.com/bitlex/bitlex/"

var update = flag.Bool("update", false, "add what is newly documented to api.txt")

func output(t *testing.T, program string, args ...string) string {
	cmd := exec.Command(program, args...)
	out, err := cmd.Output()
	if err != nil {
		t.Fatal(err)
	}
	return string(out)
}

// spell writes a type without the names of parameters, which no caller depends on.
func spell(typ types.Type) string {
	if sig, ok := typ.(*types.Signature); ok {
		unnamed := func(tuple *types.Tuple) *types.Tuple {
			var vars []*types.Var
			for v := range tuple.Variables() {
				vars = append(vars, types.NewParam(0, nil, "", v.Type()))
			}
			return types.NewTuple(vars...)
		}
		typ = types.NewSignatureType(nil, nil, nil, unnamed(sig.Params()), unnamed(sig.Results()), sig.Variadic())
	}
	return types.TypeString(typ, (*types.Package).Name)
}

func describe(name string, object types.Object) []string {
	switch o := object.(type) {
	case *types.Const:
		return []string{fmt.Sprintf("%s const %s = %s", name, spell(o.Type()), o.Val().ExactString())}
	case *types.Var:
		return []string{name + " var " + spell(o.Type())}
	case *types.Func:
		return []string{name + " " + spell(o.Type())}
	}
	typ, kind := object.Type(), spell(object.Type().Underlying())
	var members []string
	switch u := typ.Underlying().(type) {
	case *types.Struct:
		if kind = "struct"; types.Comparable(u) {
			members = append(members, name+" is comparable")
		}
		for field := range u.Fields() {
			if field.Exported() {
				members = append(members, name+"."+field.Name()+" field "+spell(field.Type()))
			}
		}
	case *types.Interface:
		kind = "interface"
	}
	for _, receiver := range []types.Type{typ, types.NewPointer(typ)} {
		for m := range types.NewMethodSet(receiver).Methods() {
			line := name + "." + m.Obj().Name() + " method " + spell(m.Type())
			if receiver != typ && !slices.Contains(members, line) {
				line += ", on a pointer"
			}
			if m.Obj().Exported() {
				members = append(members, line)
			}
		}
	}
	return append(members, name+" type "+kind)
}

// compiled returns the file with the types of each package that the module uses, and their importer.
func compiled(t *testing.T) (exports map[string]string, packages types.Importer) {
	exports = map[string]string{}
	for line := range strings.Lines(output(t, "go", "list", "-deps", "-export", "-f", `{{if and .Export (ne .Name "main")}}{{.ImportPath}} {{.Export}}{{end}}`, "../...")) {
		path, file, _ := strings.Cut(strings.TrimSpace(line), " ")
		exports[path] = file
	}
	return exports, importer.ForCompiler(token.NewFileSet(), "gc", func(path string) (io.ReadCloser, error) { return os.Open(exports[path]) })
}

// exported describes all that a package exports, under the given name.
func exported(name string, p *types.Package) (lines []string) {
	for _, member := range p.Scope().Names() {
		if token.IsExported(member) {
			lines = append(lines, describe(name+"."+member, p.Scope().Lookup(member))...)
		}
	}
	return lines
}

func library(t *testing.T) (lines []string) {
	exports, packages := compiled(t)
	for path := range exports {
		if short, ours := strings.CutPrefix(path, module); ours && !strings.Contains("/"+short, "/internal/") {
			p, err := packages.Import(path)
			if err != nil {
				t.Fatal(err)
			}
			lines = append(lines, exported(short, p)...)
		}
	}
	return lines
}

func command(t *testing.T) (lines []string) {
	program := filepath.Join(t.TempDir(), "bitlex.exe")
	output(t, "go", "build", "-o", program, "../cmd/bitlex")
	for _, sub := range regexp.MustCompile(`(?m)^(\w+)\t`).FindAllStringSubmatch(output(t, program, "__complete", ""), -1) {
		for _, f := range regexp.MustCompile(`(?m)^ +((?:-\w, )?--[\w-]+)`).FindAllStringSubmatch(output(t, program, sub[1], "--help"), -1) {
			lines = append(lines, "bitlex "+sub[1]+" "+f[1])
		}
	}
	return lines
}

// TestAPI checks that all in api.txt still exists, and that api.txt has all that is documented.
func TestAPI(t *testing.T) {
	recorded := strings.FieldsFunc(string(read(t, "api.txt")), func(c rune) bool { return c == '\n' || c == '\r' })
	exports := library(t)
	// The help shows every flag, and docs/generated.md promises all that a generated file exports.
	documented := slices.Concat(command(t), generated(t))

	existing := slices.Concat(exports, documented)
	recordedNames := map[string]bool{}
	for _, line := range recorded {
		recordedNames[nameOf(line)] = true
		if !slices.Contains(existing, line) {
			t.Errorf("this was promised, and is gone or changed: %s", line)
		}
	}

	docs := mentionsIn(userDocs(t), exports)
	for _, line := range exports {
		if docs.shows(line, recordedNames) {
			documented = append(documented, line)
		}
	}
	missing := slices.DeleteFunc(documented, func(line string) bool { return slices.Contains(recorded, line) })
	if *update {
		writeAPI(t, slices.Concat(recorded, missing))
		return
	}
	for _, line := range missing {
		t.Errorf("this is documented; to record the promise, run go test ./compat -update: %s", line)
	}
}

func writeAPI(t *testing.T, lines []string) {
	slices.Sort(lines)
	lines = slices.Compact(lines)
	if err := os.WriteFile("api.txt", []byte(strings.Join(lines, "\n")+"\n"), 0o666); err != nil {
		t.Fatal(err)
	}
}
