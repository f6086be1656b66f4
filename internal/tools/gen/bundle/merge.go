package bundle

import (
	"cmp"
	"errors"
	"fmt"
	"go/ast"
	"go/token"
	"go/types"
	"path"
	"strings"
)

// packageClause starts the merged text while it is being worked on.
const packageClause = "package merged\n"

// merged is the text of all the files, with their new names.
type merged struct {
	text    string
	api     map[string]bool   // This holds the new names of the API.
	imports map[string]string // This gives the quoted path of each package, by its name.
}

// A checked is the files of one package, and what their names refer to.
type checked struct {
	files []*file
	uses  *types.Info
	scope *types.Scope
	// names gives the new name of all that the package declares.
	names map[string]string
}

// noImports leaves what is imported unknown. Which declaration a name refers to does not depend on that.
type noImports struct{}

func (noImports) Import(string) (*types.Package, error) { return nil, errors.ErrUnsupported }

func check(texts []string, rename func(string) string) (*checked, error) {
	c := &checked{names: map[string]string{}}
	positions := token.NewFileSet()
	var syntax []*ast.File
	for _, text := range texts {
		f, err := parse(positions, text)
		if err != nil {
			return nil, err
		}
		c.files = append(c.files, f)
		syntax = append(syntax, f.syntax)
	}
	c.uses = &types.Info{Defs: map[*ast.Ident]types.Object{}, Uses: map[*ast.Ident]types.Object{}}
	config := types.Config{Importer: noImports{}, Error: func(error) {}}
	pkg, _ := config.Check("", positions, syntax, c.uses) // Its errors come from the unknown imports.
	c.scope = pkg.Scope()
	for _, name := range c.scope.Names() {
		c.names[name] = rename(name)
	}
	return c, nil
}

func (b *Bundle) privateName(name string) string {
	return b.PrivatePrefix + strings.ToUpper(name[:1]) + name[1:]
}

func (b *Bundle) publicName(name string) string {
	if token.IsExported(name) {
		return b.PublicPrefix + name
	}
	return b.privateName(name)
}

// merge renames all that the two packages declare, and joins their files.
func (b *Bundle) merge() (*merged, error) {
	public, err := check(b.Public, b.publicName)
	if err != nil {
		return nil, err
	}
	private, err := check(b.Private, b.privateName)
	if err != nil {
		return nil, err
	}
	m := &merged{text: packageClause, api: map[string]bool{}, imports: map[string]string{}}
	taken := map[string]bool{}
	for _, pkg := range []*checked{public, private} {
		for _, old := range pkg.scope.Names() {
			name := pkg.names[old]
			if taken[name] {
				return nil, fmt.Errorf("two declarations would both be named %s", name)
			}
			taken[name] = true
			m.api[name] = pkg == public && token.IsExported(old)
		}
		for _, f := range pkg.files {
			if pkg == private {
				f.dropFunctionComments()
			}
			b.renameCode(f, pkg)
			b.renameComments(f, pkg)
			m.takeImports(f)
			m.text += f.edited()
		}
	}
	delete(m.imports, b.PrivateName)
	return m, nil
}

// takeImports notes the imports of a file, and removes all that stands before its declarations.
func (m *merged) takeImports(f *file) {
	end := f.syntax.Name.End()
	for _, d := range f.syntax.Decls {
		if group, ok := d.(*ast.GenDecl); ok && group.Tok == token.IMPORT {
			end = group.End()
		}
	}
	f.replace(f.syntax.FileStart, end, "")
	for _, spec := range f.syntax.Imports {
		m.imports[path.Base(strings.Trim(spec.Path.Value, `"`))] = spec.Path.Value
	}
}

// renameCode renames each identifier that refers to a declaration of either package.
func (b *Bundle) renameCode(f *file, pkg *checked) {
	members := map[*ast.Ident]bool{}
	visitNames(f.syntax, ignore, func(member *ast.Ident) { members[member] = true })
	ast.Inspect(f.syntax, func(n ast.Node) bool {
		switch n := n.(type) {
		case *ast.SelectorExpr:
			if x, ok := n.X.(*ast.Ident); ok && x.Name == b.PrivateName && !isVariable(pkg.uses.Uses[x]) {
				f.replace(n.Pos(), n.End(), b.privateName(n.Sel.Name))
				return false
			}
		case *ast.Ident:
			object := cmp.Or(pkg.uses.Uses[n], pkg.uses.Defs[n])
			if object == nil && !members[n] {
				// The checker passes over parts of an expression whose type comes from an import.
				object = pkg.scope.Lookup(n.Name)
			}
			if object != nil && object.Parent() == pkg.scope {
				f.replace(n.Pos(), n.End(), pkg.names[n.Name])
			}
		}
		return true
	})
}

func isVariable(object types.Object) bool {
	_, ok := object.(*types.Var)
	return ok
}
