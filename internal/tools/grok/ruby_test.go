package grok

import (
	"bytes"
	"encoding/json"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"testing"

	"github.com/bitlex/bitlex/internal/testkit/effort"
	"github.com/bitlex/bitlex/internal/testkit/peer"
	"github.com/bitlex/bitlex/internal/testkit/sample"
)

// A question asks where a pattern and its fields match in some texts.
type question struct {
	Name  string   `json:"name"`
	Texts []string `json:"texts"`
}

// askRuby returns, for each text of each question, the offsets of the match and of its named groups.
func askRuby(t *testing.T, files []File, questions []question) (answers [][][]int) {
	peer.Require(t, "Ruby", "ruby", "--version")
	request, err := json.Marshal(struct {
		Files     []File     `json:"files"`
		Questions []question `json:"questions"`
	}{files, questions})
	if err != nil {
		t.Fatal(err)
	}
	cmd := exec.Command("ruby", "-W0", "testdata/match.rb")
	cmd.Stdin = bytes.NewReader(request)
	cmd.Stderr = os.Stderr
	out, err := cmd.Output()
	if err != nil {
		t.Fatal(err)
	}
	if err := json.Unmarshal(out, &answers); err != nil {
		t.Fatal(err)
	}
	return answers
}

// compareWithRuby puts to each pattern the given texts, and some that are drawn from the pattern.
// For a pattern in spanOnly it compares the match but not the fields.
func compareWithRuby(t *testing.T, files []File, texts []string, drawn int, spanOnly ...string) {
	fragments, _ := importFiles(t, files...)
	source := sample.Source(rand.New(rand.NewPCG(1, 2)).IntN)
	noise := []string{"a", "B", "1", "0", " ", ".", "-", ":", "/", `"`, `\`, "é", "\n", "\v"}
	var questions []question
	for _, f := range files {
		for _, d := range definitionsOf(f) {
			q := question{Name: d.name, Texts: slices.Clone(texts)}
			e := compile(t, fragments, d.name).Expr()
			for range drawn {
				q.Texts = append(q.Texts, sample.Text(source, e, noise, 2000))
			}
			questions = append(questions, q)
		}
	}
	compared, matches, unmatched := 0, 0, 0
	for i, answers := range askRuby(t, files, questions) {
		q := questions[i]
		re := compile(t, fragments, q.Name)
		before := matches
		for j, want := range answers {
			got := re.FindStringSubmatchIndex(q.Texts[j])
			compared++
			if got != nil {
				matches++
			}
			if slices.Contains(spanOnly, q.Name) {
				got = got[:min(len(got), 2)]
				want = want[:min(len(want), 2)]
			}
			if !slices.Equal(got, want) {
				t.Errorf("%s on %q: got %v, and Ruby %v", q.Name, q.Texts[j], got, want)
				break
			}
		}
		if matches == before {
			unmatched++
		}
	}
	t.Logf("%d patterns, %d texts, %d matches; %d patterns never matched", len(questions), compared, matches, unmatched)
	if matches == 0 {
		t.Error("nothing matched")
	}
}

func TestSyntaxAgreesWithRuby(t *testing.T) {
	text, err := os.ReadFile("testdata/syntax.grok")
	if err != nil {
		t.Fatal(err)
	}
	texts := sample.Strings([]string{"a", "b", "A", "é", "-", "]", " ", "\n", "\v", "1"}, 2)
	texts = append(texts, "aaa", "aaaab", "a\nb", "a{,}", "aC", "c", "a\r\nb", "٣$€")
	compareWithRuby(t, []File{{Name: "syntax.grok", Text: string(text)}}, texts, 30)
}

func TestLogstashPatternsAgreeWithRuby(t *testing.T) {
	folder := filepath.Join(os.Getenv("BITLEX_SHARED"), "patterns")
	data, err := os.ReadFile(filepath.Join(folder, "grok.json"))
	if err != nil {
		t.Skip("BITLEX_SHARED names no folder with patterns/")
	}
	var set struct{ Inputs []string }
	if err := json.Unmarshal(data, &set); err != nil {
		t.Fatal(err)
	}
	paths, _ := filepath.Glob(filepath.Join(folder, "grok", "*"))
	var files []File
	for _, path := range paths {
		text, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		files = append(files, File{Name: path, Text: string(text)})
	}
	// The one pattern that captures inside a look lacks that field.
	compareWithRuby(t, files, set.Inputs, effort.Size(10, 100), "SYSLOGPAMSESSION")
}
