package gen

import (
	"flag"
	"go/format"
	"os"
	"testing"

	"github.com/bitlex/bitlex/internal/tools/gen/parts"
	"github.com/bitlex/bitlex/lexer"
	"github.com/bitlex/bitlex/lexer/dfa"
)

var update = flag.Bool("update", false, "write the sample files of package standalone again")

func TestTheSampleFilesAreFresh(t *testing.T) {
	rules, err := os.ReadFile("../../internal/tools/gen/standalone/testdata/sample.lex")
	if err != nil {
		t.Fatal(err)
	}
	lx := lexer.MustCompile(string(rules))
	as, err := buildAutomata(lx, dfa.Limits{})
	if err != nil {
		t.Fatal(err)
	}
	code, err := directFile(as, true)
	if err != nil {
		t.Fatal(err)
	}
	groups, err := parts.File(lx, as.source, dfa.Limits{})
	if err != nil {
		t.Fatal(err)
	}
	for name, text := range map[string]string{"sample_rules.go": rulesFile(lx), "sample_direct.go": code, "sample_tables.go": tablesFile(as), "sample_parts.go": groups} {
		want, err := format.Source([]byte(generatedNotice + text))
		if err != nil {
			t.Fatal(err)
		}
		path := "../../internal/tools/gen/standalone/" + name
		if *update {
			if err := os.WriteFile(path, want, 0o666); err != nil {
				t.Fatal(err)
			}
		}
		if got, _ := os.ReadFile(path); string(got) != string(want) {
			t.Errorf("%s is stale; run go test ./lexer/gen -run Fresh -update", path)
		}
	}
}
