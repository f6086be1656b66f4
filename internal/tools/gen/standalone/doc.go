// Package standalone is the generated scanner, as ordinary Go that can be compiled and tested.
//
// No program imports it for its scanner. Package gen copies its files and those of package core
// into one, with the user's rules in place of the files named sample_*.go. There a Scanner and its
// core are one type: see unfused.go. Gen writes the samples for testdata/sample.lex, and
// "go test ./lexer/gen -update" writes them again.
//
// Where a constant guards a return, the other return stands in an else. The copy keeps only one of the two.
//
// What the copied files export is the API of every generated scanner, and so is promised. The code keeps
// to Go 1.22. No name that it declares may differ only in its first letter's case from one of
// package core.
package standalone

import "embed"

// Source holds the files of this package.
//
//go:embed *.go
var Source embed.FS

var (
	// APIFiles and GeneralFiles list those that every scanner needs, in the order in which to read
	// them. The direct code goes between the two.
	APIFiles     = []string{"api.go", "scanner.go"}
	GeneralFiles = []string{"host.go", "features.go", "classes.go", "tables.go", "runner.go", "memo.go", "sets.go"}
	// StreamFiles lists those that a scanner of streams needs too.
	StreamFiles = []string{"stream.go"}
	// PartsFiles lists those that a scanner with groups needs too.
	PartsFiles = []string{"parts.go", "walk.go", "parser.go"}
)
