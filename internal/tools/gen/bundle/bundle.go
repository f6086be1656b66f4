// Package bundle merges the files of two Go packages into one file that reads as if it had been
// written so. It renames what they declare, and leaves out what is not needed.
//
// It edits the text, at the places that the syntax tree gives, so comments stay where they were.
// It is made for this project's own code, and relies on habits of that code which its comments name.
package bundle

import (
	"go/format"
	"slices"
	"strings"
)

// A Bundle says what to merge.
type Bundle struct {
	// Header is the text before the imports, with the package clause.
	Header string
	// Public holds the files of the package whose exported names are the API.
	Public []string
	// Private holds the files of the package that the public one imports.
	Private []string
	// PrivateName is the name by which it is imported.
	PrivateName string

	// PublicPrefix goes before each name of the API, and PrivatePrefix before all the others.
	PublicPrefix, PrivatePrefix string
	// Known gives the values of some boolean constants of the private package. The code that they
	// rule out is dropped.
	Known map[string]bool
	// Optional lists the exported fields of the API that are dropped if no code uses them.
	Optional []string
	// Fusion, if it is not nil, makes one type of two.
	Fusion *Fusion
	// SameTypes gives, for some private types, the public type that stands in for each, or a pointer
	// to it. It must have the type of a fusion.
	SameTypes map[string]string
}

// Source returns the merged file, formatted.
func (b *Bundle) Source() ([]byte, error) {
	m, err := b.merge()
	if err != nil {
		return nil, err
	}
	known := map[string]bool{}
	for name, value := range b.Known {
		known[b.privateName(name)] = value
	}
	var imports []string
	passes := []func(*file){func(f *file) { f.foldConditions(known) }, (*file).dropUnusedLocals}
	if b.Fusion != nil {
		passes = append(passes, b.fuseMembers, b.fuseFields)
	}
	passes = append(passes,
		b.replaceTypes,
		func(f *file) { imports = m.importsOf(f.dropUnreachable(m.api, b.Optional)) },
		(*file).returnAtOnce,
		(*file).joinShortBodies,
		(*file).groupShortFunctions,
	)
	text := m.text
	for _, pass := range passes {
		if text, err = rewrite(text, pass); err != nil {
			return nil, err
		}
	}
	return format.Source([]byte(b.Header + "\nimport (\n" + strings.Join(imports, "\n") + "\n)\n" + strings.TrimPrefix(text, packageClause)))
}

// importsOf returns the quoted paths of the packages whose names are used.
func (m *merged) importsOf(used map[string]bool) []string {
	var paths []string
	for name, path := range m.imports {
		if used[name] {
			paths = append(paths, path)
		}
	}
	slices.Sort(paths)
	return paths
}
