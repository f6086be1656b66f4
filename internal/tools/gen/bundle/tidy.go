package bundle

import (
	"go/ast"
	"go/token"
	"strings"
)

// returnAtOnce makes "return e" of a function's body that is only "x := e" and "return x".
func (f *file) returnAtOnce() {
	for _, d := range f.syntax.Decls {
		function, ok := d.(*ast.FuncDecl)
		if !ok || len(function.Body.List) != 2 {
			continue
		}
		assignment, ok := function.Body.List[0].(*ast.AssignStmt)
		last := function.Body.List[1]
		if ok && assignment.Tok == token.DEFINE && len(assignment.Lhs) == 1 && f.source(last) == "return "+f.source(assignment.Lhs[0]) {
			f.replace(assignment.Pos(), last.End(), "return "+f.source(assignment.Rhs[0]))
		}
	}
}

// joinShortBodies puts a body of one line beside its function's header. Gofmt parts them again if
// that is too long.
func (f *file) joinShortBodies() {
	for _, d := range f.syntax.Decls {
		function, ok := d.(*ast.FuncDecl)
		if !ok {
			continue
		}
		body := function.Body
		inside := strings.TrimSpace(f.text[f.offset(body.Lbrace)+1 : f.offset(body.Rbrace)])
		if !strings.Contains(inside, "\n") && !strings.Contains(inside, "//") {
			f.replace(body.Pos(), body.End(), "{ "+inside+" }")
		}
	}
}
