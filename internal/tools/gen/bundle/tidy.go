package bundle

import (
	"go/ast"
	"go/token"
	"strings"
)

// returnAtOnce makes "return e" of "x := e" and "return x" at the end of a function.
func (f *file) returnAtOnce() {
	for _, d := range f.syntax.Decls {
		function, ok := d.(*ast.FuncDecl)
		if !ok || len(function.Body.List) < 2 {
			continue
		}
		lastTwo := function.Body.List[len(function.Body.List)-2:]
		assignment, ok := lastTwo[0].(*ast.AssignStmt)
		if ok && assignment.Tok == token.DEFINE && len(assignment.Lhs) == 1 && f.source(lastTwo[1]) == "return "+f.source(assignment.Lhs[0]) {
			f.replace(assignment.Pos(), lastTwo[1].End(), "return "+f.source(assignment.Rhs[0]))
		}
	}
}

// joinShortBodies puts the body of a function or a struct beside its header, if it has one line.
// Gofmt parts them again if that is too long.
func (f *file) joinShortBodies() {
	ast.Inspect(f.syntax, func(n ast.Node) bool {
		switch n := n.(type) {
		case *ast.FuncDecl:
			f.join(n.Body)
			return false
		case *ast.StructType:
			f.join(n.Fields)
		}
		return true
	})
}

func (f *file) join(braces ast.Node) {
	inside := strings.TrimSpace(f.text[f.offset(braces.Pos())+1 : f.offset(braces.End())-1])
	if !strings.Contains(inside, "\n") && !strings.Contains(inside, "//") {
		f.replace(braces.Pos(), braces.End(), "{ "+inside+" }")
	}
}

// groupShortFunctions removes the blank line between two functions of one line that have no comments.
func (f *file) groupShortFunctions() {
	// Gofmt parts a body from its header if they are longer than this.
	const maxBytes = 100
	var previous ast.Decl
	for _, d := range f.syntax.Decls {
		function, ok := d.(*ast.FuncDecl)
		if !ok || function.Doc != nil || strings.Contains(f.source(d), "\n") || len(f.source(d)) > maxBytes {
			previous = nil
			continue
		}
		if previous != nil {
			f.replace(previous.End(), d.Pos(), "\n")
		}
		previous = d
	}
}
