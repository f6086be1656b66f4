// Package copy makes the mistake that go vet must find.
package copy

import "github.com/bitlex/bitlex/lexer"

func save(s *lexer.Scanner) *lexer.Scanner {
	saved := *s
	return &saved
}
