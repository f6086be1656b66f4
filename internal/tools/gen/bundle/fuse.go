package bundle

import (
	"go/ast"
	"regexp"
	"strings"
)

// A Fusion makes one type of two: a struct of the public package, and the struct of the same name
// in the private package. The first has the second as a field, named after the private package, and
// the second calls back through an interface. Fused, they need no pointers to each other, so a
// value can live on its user's stack.
//
// The private type's members lose their capital letters. Its methods must call their receiver s.
type Fusion struct {
	Type string
	// Callback is the private type's field for the interface. The public type has each method of
	// that, without its capital letter.
	Callback string
	// Self is the one method of the interface that the public type lacks. That has the fields of its result.
	Self string
	// Constants gives, for some of the private type's fields, the variable that they always equal.
	Constants map[string]string
}

func unexported(name string) string { return strings.ToLower(name[:1]) + name[1:] }

// isSelection reports whether an expression selects a member of the given name, and from what.
func isSelection(e ast.Expr, member string) (from ast.Expr, ok bool) {
	selector, ok := e.(*ast.SelectorExpr)
	if !ok || selector.Sel.Name != member {
		return nil, false
	}
	return selector.X, true
}

func isIdentifier(e ast.Expr, name string) bool {
	identifier, ok := e.(*ast.Ident)
	return ok && identifier.Name == name
}

// fuseMembers renames the members of the private type, and shortens the ways to them.
func (b *Bundle) fuseMembers(f *file) {
	private := b.privateName(b.Fusion.Type)
	for _, field := range f.structNamed(private).Fields.List {
		for _, name := range field.Names {
			f.unexport(name, field.Doc)
		}
	}
	for _, d := range f.syntax.Decls {
		function, ok := d.(*ast.FuncDecl)
		if !ok {
			continue
		}
		isPrivate := function.Recv != nil && f.source(function.Recv.List[0].Type) == "*"+private
		if isPrivate {
			f.unexport(function.Name, nil)
		}
		ast.Inspect(function.Body, func(n ast.Node) bool {
			switch n := n.(type) {
			case *ast.CallExpr:
				if isPrivate && f.source(n) == "s."+b.Fusion.Callback+"."+b.Fusion.Self+"()" {
					f.replace(n.Pos(), n.End(), "s")
				}
			case *ast.SelectorExpr:
				b.fuseSelector(f, n, isPrivate)
			}
			return true
		})
	}
}

func (b *Bundle) fuseSelector(f *file, e *ast.SelectorExpr, inPrivateMethod bool) {
	link := b.PrivateName
	if inPrivateMethod {
		link = b.Fusion.Callback
	}
	if from, ok := isSelection(e.X, link); ok {
		f.replace(from.End(), e.End(), "."+unexported(e.Sel.Name))
		return
	}
	if !inPrivateMethod || !isIdentifier(e.X, "s") {
		return
	}
	if variable, ok := b.Fusion.Constants[e.Sel.Name]; ok {
		f.replace(e.Pos(), e.End(), b.publicName(variable))
	} else {
		f.unexport(e.Sel, nil)
	}
}

// unexport takes the capital letter from a name, and from the comment that starts with it.
func (f *file) unexport(name *ast.Ident, doc *ast.CommentGroup) {
	lower := unexported(name.Name)
	if lower == name.Name {
		return
	}
	f.replace(name.Pos(), name.End(), lower)
	if rest, ok := strings.CutPrefix(doc.Text(), name.Name); ok && strings.HasPrefix(rest, " ") {
		first := doc.List[0]
		f.replace(first.Pos(), first.End(), strings.Replace(first.Text, name.Name, lower, 1))
	}
}

// fuseFields puts the fields of the private type in place of the field that holds it.
func (b *Bundle) fuseFields(f *file) {
	private := f.structNamed(b.privateName(b.Fusion.Type)).Fields
	for _, field := range f.structNamed(b.publicName(b.Fusion.Type)).Fields.List {
		if field.Names[0].Name == b.PrivateName {
			f.replace(field.Pos(), field.End(), strings.TrimSpace(f.text[f.offset(private.Opening)+1:f.offset(private.Closing)]))
		}
	}
}

func (f *file) structNamed(name string) *ast.StructType {
	for _, d := range f.syntax.Decls {
		if spec := typeSpecOf(d); spec != nil && spec.Name.Name == name {
			return spec.Type.(*ast.StructType)
		}
	}
	return nil
}

// typeSpecOf returns the type that a declaration declares, or nil.
func typeSpecOf(d ast.Decl) *ast.TypeSpec {
	if general, ok := d.(*ast.GenDecl); ok {
		spec, _ := general.Specs[0].(*ast.TypeSpec)
		return spec
	}
	return nil
}

// replaceTypes drops the private types that public ones stand in for, and the conversions between the two.
func (b *Bundle) replaceTypes(f *file) {
	replacements := map[string]string{}
	converts := map[string]bool{}
	for private, public := range b.SameTypes {
		name := strings.TrimPrefix(public, "*")
		replacements[b.privateName(private)] = strings.TrimSuffix(public, name) + b.publicName(name)
		converts[b.privateName(private)] = true
		converts[b.publicName(name)] = true
	}
	for _, d := range f.syntax.Decls {
		if spec := typeSpecOf(d); spec != nil && replacements[spec.Name.Name] != "" {
			f.dropLines(d)
		}
	}
	ast.Inspect(f.syntax, func(n ast.Node) bool {
		switch n := n.(type) {
		case *ast.CallExpr:
			if converts[f.source(n.Fun)] {
				f.replace(n.Pos(), n.Lparen+1, "")
				f.replace(n.Rparen, n.End(), "")
			}
		case *ast.Ident:
			if public, ok := replacements[n.Name]; ok {
				f.replace(n.Pos(), n.End(), public)
			}
		}
		return true
	})
	f.replaceLinks(replacements)
}

// link finds a link in a comment to a declaration, or to a member of one.
var link = regexp.MustCompile(`\[(\w+)(\.\w+)?\]`)

// replaceLinks makes the links in comments lead to the replacements of some types.
func (f *file) replaceLinks(replacements map[string]string) {
	for _, group := range f.syntax.Comments {
		f.replace(group.Pos(), group.End(), link.ReplaceAllStringFunc(f.source(group), func(old string) string {
			parts := link.FindStringSubmatch(old)
			public, ok := replacements[parts[1]]
			switch {
			case !ok:
				return old
			case parts[2] == "":
				return "[" + public + "]"
			}
			return "[" + public + "." + unexported(parts[2][1:]) + "]"
		}))
	}
}
