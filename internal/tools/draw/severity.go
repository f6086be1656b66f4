package draw

import "github.com/bitlex/bitlex/lexer"

// Severity returns the word that goes before a finding: error, warning or note.
func Severity(kind lexer.FindingKind) string {
	switch kind {
	case lexer.DeadRule:
		return "error"
	case lexer.Gap, lexer.Unchecked:
		return "note"
	}
	return "warning"
}
