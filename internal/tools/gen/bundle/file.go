package bundle

import (
	"cmp"
	"go/ast"
	"go/parser"
	"go/token"
	"slices"
	"strings"
)

// A file is some Go source, its syntax, and the edits that are still to be made to it.
type file struct {
	text   string
	syntax *ast.File
	edits  []edit
}

// An edit replaces the bytes between two offsets.
type edit struct {
	from, to int
	text     string
}

func parse(files *token.FileSet, text string) (*file, error) {
	syntax, err := parser.ParseFile(files, "", text, parser.ParseComments|parser.SkipObjectResolution)
	return &file{text: text, syntax: syntax}, err
}

// rewrite returns a text with the edits that a function makes to it.
func rewrite(text string, change func(*file)) (string, error) {
	f, err := parse(token.NewFileSet(), text)
	if err != nil {
		return "", err
	}
	change(f)
	return f.edited(), nil
}

func (f *file) offset(p token.Pos) int { return int(p - f.syntax.FileStart) }

func (f *file) source(n ast.Node) string { return f.text[f.offset(n.Pos()):f.offset(n.End())] }

func (f *file) replace(from, to token.Pos, text string) {
	f.edits = append(f.edits, edit{from: f.offset(from), to: f.offset(to), text: text})
}

// dropLines removes the lines that a node stands on, and the comment just above them.
func (f *file) dropLines(n ast.Node) {
	from := f.lineStart(f.offset(n.Pos()))
	for from > 0 {
		above := f.lineStart(from - 1)
		if !strings.HasPrefix(strings.TrimSpace(f.text[above:from]), "//") {
			break
		}
		from = above
	}
	f.edits = append(f.edits, edit{from: from, to: f.nextLine(f.offset(n.End()))})
}

// unwrap replaces a statement by the inside of one of its blocks.
func (f *file) unwrap(statement ast.Stmt, block *ast.BlockStmt) {
	f.edits = append(f.edits,
		edit{from: f.lineStart(f.offset(statement.Pos())), to: f.nextLine(f.offset(block.Lbrace))},
		edit{from: f.lineStart(f.offset(block.Rbrace)), to: f.nextLine(f.offset(statement.End()))})
}

func (f *file) lineStart(offset int) int { return strings.LastIndexByte(f.text[:offset], '\n') + 1 }

func (f *file) nextLine(offset int) int { return offset + strings.IndexByte(f.text[offset:], '\n') + 1 }

// edited returns the text with its edits. One that lies inside another is passed over.
func (f *file) edited() string {
	slices.SortFunc(f.edits, func(a, b edit) int { return cmp.Or(a.from-b.from, b.to-a.to) })
	var out strings.Builder
	done := 0
	for _, e := range f.edits {
		if e.from >= done {
			out.WriteString(f.text[done:e.from])
			out.WriteString(e.text)
			done = e.to
		}
	}
	out.WriteString(f.text[done:])
	return out.String()
}
