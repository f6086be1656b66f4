// Package syntax parses, builds and prints regular expressions.
//
// An [Expr] keeps the shape that its pattern was written in, because that
// shape decides the parse tree: alternatives are not factored and repeats are
// not unrolled. Expressions are immutable, and goroutines may share them.
//
// The default dialect is that of Go's regexp package, less lazy repeats, and
// with the flag (?u). The others are POSIX's ERE and BRE. See docs/syntax.md.
package syntax
