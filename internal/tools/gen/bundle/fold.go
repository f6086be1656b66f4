package bundle

import (
	"cmp"
	"go/ast"
	"go/token"
	"strconv"
)

// A condition is what is left of a boolean expression once the known constants are put in.
type condition struct {
	text  string // This is empty if the value is known.
	value bool
}

func (c condition) is(value bool) bool { return c.text == "" && c.value == value }

// simplify puts the known constants into an expression. It takes its operands to have no effects.
func (f *file) simplify(e ast.Expr, known map[string]bool) condition {
	switch e := e.(type) {
	case *ast.Ident:
		if value, ok := known[e.Name]; ok {
			return condition{value: value}
		}
	case *ast.UnaryExpr:
		if inside := f.simplify(e.X, known); e.Op == token.NOT && inside.text == "" {
			return condition{value: !inside.value}
		}
	case *ast.ParenExpr:
		inside := f.simplify(e.X, known)
		if inside.text != "" {
			inside.text = "(" + inside.text + ")"
		}
		return inside
	case *ast.BinaryExpr:
		if e.Op != token.LAND && e.Op != token.LOR {
			break
		}
		left := f.simplify(e.X, known)
		right := f.simplify(e.Y, known)
		decisive := e.Op == token.LOR // An operand with this value decides the whole.
		switch {
		case left.is(decisive) || right.is(!decisive):
			return left
		case right.is(decisive) || left.is(!decisive):
			return right
		}
		return condition{text: left.text + f.text[f.offset(e.X.End()):f.offset(e.Y.Pos())] + right.text}
	}
	return condition{text: f.source(e)}
}

// foldConditions drops the branches that the known constants rule out. Those constants must stand
// only in values that are returned or assigned, in the conditions of case clauses, and in those of if
// statements that follow no else.
func (f *file) foldConditions(known map[string]bool) {
	ast.Inspect(f.syntax, func(n ast.Node) bool {
		switch n := n.(type) {
		case *ast.IfStmt:
			f.foldIf(n, f.simplify(n.Cond, known))
		case *ast.ReturnStmt:
			f.foldValues(n.Results, known)
		case *ast.AssignStmt:
			f.foldValues(n.Rhs, known)
		case *ast.CaseClause:
			if len(n.List) == 1 {
				f.foldCase(n, f.simplify(n.List[0], known))
			}
		}
		return true
	})
}

func (f *file) foldValues(values []ast.Expr, known map[string]bool) {
	for _, e := range values {
		c := f.simplify(e, known)
		if text := cmp.Or(c.text, strconv.FormatBool(c.value)); text != f.source(e) {
			f.replace(e.Pos(), e.End(), text)
		}
	}
}

func (f *file) foldIf(s *ast.IfStmt, c condition) {
	otherwise, hasElse := s.Else.(*ast.BlockStmt)
	switch {
	case c.is(true):
		f.unwrap(s, s.Body)
	case c.is(false) && hasElse:
		f.unwrap(s, otherwise)
	case c.is(false):
		f.dropLines(s)
	case c.text != f.source(s.Cond):
		f.replace(s.Cond.Pos(), s.Cond.End(), c.text)
	}
}

func (f *file) foldCase(clause *ast.CaseClause, c condition) {
	test := clause.List[0]
	switch {
	case c.is(false):
		f.dropLines(clause)
	case !c.is(true) && c.text != f.source(test):
		f.replace(test.Pos(), test.End(), c.text)
	}
}

// dropUnusedLocals drops each statement x := e whose x has lost its last use. It takes e to have
// no effects.
func (f *file) dropUnusedLocals() {
	for _, d := range f.syntax.Decls {
		function, ok := d.(*ast.FuncDecl)
		if !ok {
			continue
		}
		uses := map[string]int{}
		visitNames(function.Body, func(identifier *ast.Ident) { uses[identifier.Name]++ }, ignore)
		for _, s := range function.Body.List {
			assignment, ok := s.(*ast.AssignStmt)
			if ok && assignment.Tok == token.DEFINE && len(assignment.Lhs) == 1 && uses[f.source(assignment.Lhs[0])] == 1 {
				f.dropLines(s)
			}
		}
	}
}
