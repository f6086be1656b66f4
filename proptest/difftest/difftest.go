// Package difftest reads and answers case files.
package difftest

// A Matcher answers cases.
type Matcher func(Case) (Answer, error)
