package proptest

import (
	"bytes"
	"encoding/json"
	"math/rand/v2"
	"os"
	"os/exec"
	"slices"
	"testing"

	"github.com/bitlex/bitlex/internal/testkit/effort"
	"github.com/bitlex/bitlex/internal/testkit/sample"
	"github.com/bitlex/bitlex/posix"
)

// askPython prints the offsets of each case's match, or null if re refuses the pattern, as it does a
// lookbehind whose length varies.
const askPython = `
import json, re, sys
def index(pattern, text):
    try:
        match = re.search(pattern, text)
    except re.error:
        return None
    return [offset for span in match.regs for offset in span] if match else []
re.compile("(?>a)")
json.dump([index(*case) for case in json.load(sys.stdin)], sys.stdout)
`

func TestPerlsChoiceIsPythons(t *testing.T) {
	if _, err := exec.LookPath("python3"); err != nil && os.Getenv("BITLEX_PEERS") == "" {
		t.Skip("python3 is not installed")
	}
	// Engines differ on repeats of what can be empty, so those are left out.
	const features = sample.Alternatives | sample.Repeats | sample.Counters | sample.Classes | sample.Anchors |
		sample.Lazy | sample.Looks | sample.Atomic
	src := sample.Source(rand.New(rand.NewPCG(3, 3)).IntN)
	var cases [][2]string
	for range effort.Size(3000, 30_000) {
		r := sample.Pattern(src, features, 7)
		cases = append(cases, [2]string{r.String(), sample.Haystack(src, r, sample.Noise(features), 12)})
	}
	python := exec.Command("python3", "-c", askPython)
	python.Stdin, python.Stderr = bytes.NewReader(must(json.Marshal(cases))), t.Output()
	output, err := python.Output()
	if err != nil && os.Getenv("BITLEX_PEERS") == "" {
		t.Skip("atomic groups need Python 3.11")
	}
	var answers [][]int
	if err := json.Unmarshal(output, &answers); err != nil {
		t.Fatal(err)
	}
	compared := 0
	for i, want := range answers {
		if want == nil {
			continue
		}
		compared++
		pattern, text := cases[i][0], cases[i][1]
		got := must(posix.CompileOptions(pattern, posix.Options{Greedy: true})).FindStringSubmatchIndex(text)
		if !slices.Equal(got, want) {
			t.Errorf("%#q on %q: got %v, and Python %v", pattern, text, got, want)
		}
	}
	if compared < len(cases)*2/3 {
		t.Errorf("Python took only %d of %d patterns", compared, len(cases))
	}
}
