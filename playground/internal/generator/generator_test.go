package generator

import (
	"strings"
	"testing"

	"github.com/bitlex/bitlex/playground/internal/view"
)

func TestAnswer(t *testing.T) {
	for request, want := range map[string]string{
		`{"source":"A = a"}`:                    "package scanner",
		`{"source":"A = a\nB = ("}`:             `"Severity":"error","Line":2`,
		`{"source":"A = a","indentation":true}`: "cannot have hooks",
	} {
		got := view.AnswerJSON(Answer, request)
		if !strings.Contains(got, want) {
			t.Errorf("%s gives %s, want %s in it", request, got, want)
		}
	}
}
