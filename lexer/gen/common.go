package gen

import (
	"bytes"
	"go/ast"
	"go/parser"
	"go/token"
	"regexp"
	"strings"

	"github.com/bitlex/bitlex/lexer/internal/common"
)

// appendCommon copies the declarations of package common, with a prefix on each name.
func appendCommon(out *bytes.Buffer, prefix string) error {
	entries, err := common.Source.ReadDir(".")
	if err != nil {
		return err
	}
	var text []byte
	var names []string
	for _, entry := range entries {
		source, err := common.Source.ReadFile(entry.Name())
		if err != nil {
			return err
		}
		files := token.NewFileSet()
		file, err := parser.ParseFile(files, entry.Name(), source, parser.SkipObjectResolution)
		if err != nil {
			return err
		}
		head := file.Name.End()
		for _, d := range file.Decls {
			if group, ok := d.(*ast.GenDecl); ok && group.Tok == token.IMPORT {
				head = group.End()
			}
			names = append(names, declared(d)...)
		}
		text = append(text, source[files.Position(head).Offset:]...)
	}
	// Comments are passed over, as they use some of the names as words.
	uses := regexp.MustCompile(`//.*|\.\w+|\b(?:` + strings.Join(names, "|") + `)\b`)
	out.Write(uses.ReplaceAllFunc(text, func(use []byte) []byte {
		if use[0] == '/' || use[0] == '.' {
			return use
		}
		return append([]byte(prefix), use...)
	}))
	return nil
}

func declared(d ast.Decl) (names []string) {
	switch d := d.(type) {
	case *ast.FuncDecl:
		if d.Recv == nil {
			names = append(names, d.Name.Name)
		}
	case *ast.GenDecl:
		for _, spec := range d.Specs {
			switch spec := spec.(type) {
			case *ast.TypeSpec:
				names = append(names, spec.Name.Name)
			case *ast.ValueSpec:
				for _, name := range spec.Names {
					names = append(names, name.Name)
				}
			}
		}
	}
	return names
}
