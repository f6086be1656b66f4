package difftest

import (
	"bytes"
	"os"
	"path/filepath"
	"slices"
	"testing"
)

func TestPublicSuites(t *testing.T) {
	dir := os.Getenv("BITLEX_SUITES")
	if dir == "" {
		t.Skip("set BITLEX_SUITES to a folder of case files to run them")
	}
	paths, _ := filepath.Glob(filepath.Join(dir, "*.jsonl"))
	passed, referring := 0, 0
	for _, path := range paths {
		data, err := os.ReadFile(path)
		for n, line := range lines(bytes.NewReader(data), &err) {
			o := parseObject(line)
			var backref, partial bool
			get(o, "backref", &backref)
			get(o, "partial", &partial)
			c, _ := o.asCase()
			want, err := o.asAnswer()
			if err != nil {
				t.Fatalf("%s:%d: %v", path, n, err)
			}
			if passed++; backref {
				referring++
			}
			for name, m := range map[string]Matcher{"engine": Engine, "reference": Reference} {
				got, err := m(c)
				if partial && len(got.Index) > len(want.Index) && want.Index != nil {
					got.Index = got.Index[:len(want.Index)]
				}
				if err != nil || got.Refusal != want.Refusal || !slices.Equal(got.Index, want.Index) {
					t.Errorf("%s: the %s says %v, %v", line, name, got, err)
				}
			}
		}
		if err != nil {
			t.Fatal(err)
		}
	}
	if t.Logf("%d cases, %d of them with back-references", passed, referring); passed == 0 {
		t.Errorf("no cases in %s", dir)
	}
}
