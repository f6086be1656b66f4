package bundle

import (
	"go/ast"
	"go/token"
	"maps"
	"slices"
	"strings"
)

// An item is a piece of a file that is kept or dropped whole: a declaration, a method, or a member
// of a struct or an interface.
type item struct {
	node ast.Node
	// names lists what the item declares.
	names []string
	// owner is the type of which the item is a member, if it is one.
	owner string
	// refersTo is the part that may mention other items.
	refersTo ast.Node
	// always says that the item is kept if its owner is.
	always bool
	// group is the declaration in parentheses that the item is one line of, if any.
	group *ast.GenDecl
	kept  bool
}

// dropUnreachable drops all that the API does not lead to, and returns the names that the rest mentions.
//
// Members are told apart only by their names. So one is kept if its type is, and any code that is
// kept selects a member of that name.
func (f *file) dropUnreachable(api map[string]bool, optional []string) (mentioned map[string]bool) {
	items := f.items()
	for _, it := range items {
		isPromised := func(name string) bool { return token.IsExported(name) && !slices.Contains(optional, name) }
		it.always = it.always || api[it.owner] && slices.ContainsFunc(it.names, isPromised)
	}
	mentioned = maps.Clone(api)
	selected := map[string]bool{"Error": true, "String": true, "_": true}
	for grew := true; grew; {
		grew = false
		for _, it := range items {
			if it.kept || !it.isWanted(mentioned, selected) {
				continue
			}
			it.kept = true
			grew = true
			visitNames(it.refersTo, addTo(mentioned), addTo(selected))
		}
	}
	keptGroups := map[*ast.GenDecl]bool{}
	for _, it := range items {
		keptGroups[it.group] = keptGroups[it.group] || it.kept
	}
	for _, it := range items {
		switch {
		case it.group != nil && !keptGroups[it.group]:
			f.dropLines(it.group)
		case !it.kept:
			f.dropLines(it.node)
		}
	}
	return mentioned
}

func (it *item) isWanted(mentioned, selected map[string]bool) bool {
	if it.owner == "" {
		return slices.ContainsFunc(it.names, func(name string) bool { return mentioned[name] })
	}
	return mentioned[it.owner] && (it.always || slices.ContainsFunc(it.names, func(name string) bool { return selected[name] }))
}

// visitNames calls plain for each identifier under a node that stands alone, and member for each
// that is selected. The key of a composite literal may be either.
func visitNames(root ast.Node, plain, member func(*ast.Ident)) {
	if root == nil {
		return
	}
	ast.Inspect(root, func(n ast.Node) bool {
		switch n := n.(type) {
		case *ast.Ident:
			plain(n)
		case *ast.KeyValueExpr:
			if key, ok := n.Key.(*ast.Ident); ok {
				member(key)
			}
		case *ast.SelectorExpr:
			member(n.Sel)
			visitNames(n.X, plain, member)
			return false
		}
		return true
	})
}

func ignore(*ast.Ident) {}

func addTo(set map[string]bool) func(*ast.Ident) {
	return func(identifier *ast.Ident) { set[identifier.Name] = true }
}

func (f *file) items() []*item {
	var items []*item
	for _, d := range f.syntax.Decls {
		switch d := d.(type) {
		case *ast.FuncDecl:
			it := &item{node: d, names: []string{d.Name.Name}, refersTo: d}
			if d.Recv != nil {
				it.owner = strings.TrimPrefix(f.source(d.Recv.List[0].Type), "*")
			}
			items = append(items, it)
		case *ast.GenDecl:
			if spec, ok := d.Specs[0].(*ast.TypeSpec); ok {
				items = append(items, f.typeItems(d, spec)...)
			} else {
				items = append(items, valueItems(d)...)
			}
		}
	}
	return items
}

// typeItems returns an item for a type, which is declared alone, and one for each of its members.
func (f *file) typeItems(d *ast.GenDecl, spec *ast.TypeSpec) []*item {
	whole := &item{node: d, names: []string{spec.Name.Name}, refersTo: spec.Type}
	var members *ast.FieldList
	switch t := spec.Type.(type) {
	case *ast.StructType:
		members = t.Fields
	case *ast.InterfaceType:
		members = t.Methods
	}
	onOneLine := !strings.Contains(f.source(spec), "\n")
	if members == nil || onOneLine {
		return []*item{whole}
	}
	whole.refersTo = nil
	items := []*item{whole}
	for _, m := range members.List {
		items = append(items, &item{node: m, names: namesOf(m.Names), owner: spec.Name.Name, refersTo: m.Type, always: m.Names == nil})
	}
	return items
}

// valueItems returns an item for each line of a declaration of constants or variables. A constant
// that is numbered by iota needs the one before it.
func valueItems(d *ast.GenDecl) []*item {
	mentioned := map[string]bool{}
	visitNames(d, addTo(mentioned), ignore)
	var lines []*item
	for i, spec := range d.Specs {
		it := &item{node: spec, names: namesOf(spec.(*ast.ValueSpec).Names), refersTo: spec, group: d}
		if mentioned["iota"] && i > 0 && spec.(*ast.ValueSpec).Values == nil {
			it.refersTo = d.Specs[i-1]
		}
		lines = append(lines, it)
	}
	return lines
}

func namesOf(identifiers []*ast.Ident) []string {
	names := make([]string, len(identifiers))
	for i, identifier := range identifiers {
		names[i] = identifier.Name
	}
	return names
}
