// Package extraction ties the model that is proved in Coq to the Go code. It has only tests.
//
// Extract.v turns the model into OCaml, and driver.ml makes a program of that. For a pattern and
// a text, the program prints the expression after each stage of the lexer, and then the bits. The
// tests hold packages annotated and simp to each node of those expressions, and the oracle and
// the engine to the bits.
//
// With only Go, the tests replay testdata/answers.txt. The script proofs/check builds the program
// and names it with the flag -model. The tests then also draw fresh cases, and check that the file
// still holds what the model says.
package extraction
