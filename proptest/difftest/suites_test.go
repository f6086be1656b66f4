package difftest

import (
	"bytes"
	"cmp"
	"os"
	"path/filepath"
	"slices"
	"testing"
)

// suiteNotes are the members that the public suites add to a case.
type suiteNotes struct {
	BackReference bool `json:"backref"`
	Partial       bool `json:"partial"` // Partial is set if want lists only the first groups.
}

func TestPublicSuites(t *testing.T) {
	dir := os.Getenv("BITLEX_SUITES")
	if dir == "" {
		t.Skip("set BITLEX_SUITES to a folder of case files to run them")
	}
	paths, _ := filepath.Glob(filepath.Join(dir, "*.jsonl"))
	passed, referring := 0, 0
	for _, path := range paths {
		data, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		for n, line := range newLineReader(bytes.NewReader(data)).all() {
			notes, notesErr := unmarshal[suiteNotes](line)
			c, caseErr := parseCase(line)
			want, wantErr := parseReply(line, c)
			if err := cmp.Or(notesErr, caseErr, wantErr); err != nil {
				t.Fatalf("%s:%d: %v", path, n, err)
			}
			passed++
			if notes.BackReference {
				referring++
			}
			for name, m := range map[string]Matcher{"engine": Engine, "reference": Reference} {
				got, err := m(c)
				if notes.Partial && len(got.Index) > len(want.Index) && want.Index != nil {
					got.Index = got.Index[:len(want.Index)]
				}
				if err != nil || got.Refusal != want.Refusal || !slices.Equal(got.Index, want.Index) {
					t.Errorf("%s: the %s says %v, %v", line, name, got, err)
				}
			}
		}
	}
	if t.Logf("%d cases, %d of them with back-references", passed, referring); passed == 0 {
		t.Errorf("no cases in %s", dir)
	}
}
