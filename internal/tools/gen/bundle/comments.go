package bundle

import (
	"go/ast"
	"regexp"
	"strings"
	"unicode"
)

// dropFunctionComments removes the comment above each function. Those of the private package tell of
// all that a function can do, much of which is left out of any one bundle.
func (f *file) dropFunctionComments() {
	for _, d := range f.syntax.Decls {
		if function, ok := d.(*ast.FuncDecl); ok && function.Doc != nil {
			f.replace(function.Doc.Pos(), function.Pos(), "")
		}
	}
}

// renameComments renames what comments clearly say of declarations: a link in brackets, a name in
// mixed case, and the subject with which the comment on a declaration begins.
func (b *Bundle) renameComments(f *file, pkg *checked) {
	subjects, quoted := f.classifyComments()
	// This finds a word, with any bracket, star, dot or package before it.
	words := regexp.MustCompile(`(\[\*?|\.)?(` + b.PrivateName + `\.)?(\w+)`)
	for _, group := range f.syntax.Comments {
		if quoted[group] {
			continue
		}
		subject := subjects[group]
		text := words.ReplaceAllStringFunc(f.source(group), func(phrase string) string {
			parts := words.FindStringSubmatch(phrase)
			lead, qualified, word := parts[1], parts[2] != "", parts[3]
			name, declared := pkg.names[word]
			switch {
			case qualified:
				return lead + b.privateName(word)
			case !declared || lead == ".":
				return phrase
			case word == subject:
				subject = ""
				return lead + name
			case lead != "" || strings.ContainsFunc(word[1:], unicode.IsUpper):
				return lead + name
			}
			return phrase
		})
		if subjects[group] != "" {
			text = agreeArticle(text)
		}
		f.replace(group.Pos(), group.End(), text)
	}
}

// agreeArticle makes the A or An with which a comment starts agree with the letter after it.
func agreeArticle(comment string) string {
	for _, article := range []string{"// A ", "// An "} {
		if rest, ok := strings.CutPrefix(comment, article); ok {
			if strings.ContainsAny(rest[:1], "AEIOaeio") {
				return "// An " + rest
			}
			return "// A " + rest
		}
	}
	return comment
}

// classifyComments returns the name that each declaration's comment is about, and the comments
// that stand inside a variable's value. Those may quote the user's text.
func (f *file) classifyComments() (subjects map[*ast.CommentGroup]string, quoted map[*ast.CommentGroup]bool) {
	subjects = map[*ast.CommentGroup]string{}
	quoted = map[*ast.CommentGroup]bool{}
	for _, d := range f.syntax.Decls {
		switch d := d.(type) {
		case *ast.FuncDecl:
			if d.Recv == nil {
				subjects[d.Doc] = d.Name.Name
			}
		case *ast.GenDecl:
			for _, spec := range d.Specs {
				switch spec := spec.(type) {
				case *ast.TypeSpec:
					subjects[d.Doc] = spec.Name.Name
				case *ast.ValueSpec:
					subjects[spec.Doc] = spec.Names[0].Name
					if len(d.Specs) == 1 {
						subjects[d.Doc] = spec.Names[0].Name
					}
					for _, group := range f.syntax.Comments {
						quoted[group] = quoted[group] || spec.Pos() < group.Pos() && group.End() < spec.End()
					}
				}
			}
		}
	}
	return subjects, quoted
}
