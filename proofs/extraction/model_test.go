package extraction

import (
	"flag"
	"math/bits"
	"math/rand/v2"
	"os/exec"
	"slices"
	"strings"
	"testing"

	"github.com/bitlex/bitlex/internal/testkit/sample"
)

var (
	model      = flag.String("model", "", "the `program` that proofs/check builds from the model")
	freshCases = flag.Int("cases", 5000, "how many fresh cases to draw")
	seed       = flag.Uint64("seed", 1, "the seed of the fresh cases")
	update     = flag.Bool("update", false, "write the model's answers to "+answersFile)
)

const (
	// modelled holds every feature before Boolean, and looks. The model lacks the others.
	modelled = (sample.Boolean - 1) | sample.Looks | sample.UnboundedLookbehinds

	// These bounds keep a case within the oracle's budget.
	maxLeaves = 12
	maxText   = 16
)

func TestFreshCases(t *testing.T) {
	needModel(t)
	t.Logf("%d cases of seed %d", *freshCases, *seed)
	src := sample.Source(rand.New(rand.NewPCG(*seed, 0)).IntN)
	var cases []testCase
	for range *freshCases {
		cases = append(cases, drawCase(t, src))
	}
	replay(t, askModel(t, cases))
}

func TestCommittedAnswersAreTheModels(t *testing.T) {
	needModel(t)
	committed := readAnswers(t)
	current := askModel(t, committed)
	if *update {
		writeAnswers(t, current)
		return
	}
	for i, c := range committed {
		if !slices.Equal(c.answer, current[i].answer) {
			t.Fatalf("%s is stale at\n%s\nRun 'proofs/check update'.", answersFile, c.heading())
		}
	}
}

func needModel(t *testing.T) {
	if *model == "" {
		t.Skip("this needs the extracted model: run proofs/check")
	}
}

func drawCase(t *testing.T, src sample.Source) testCase {
	// The union of two draws has each feature three times in four.
	subsets := 1 << bits.Len(uint(modelled))
	features := sample.Features(src(subsets))
	features |= sample.Features(src(subsets))
	features &= modelled
	expr := sample.Pattern(src, features, maxLeaves)
	text := sample.Text(src, expr, sample.Noise(features), maxText)
	return newCase(t, expr.String(), text)
}

// askModel returns a copy of the cases, with the answers that the model gives now.
func askModel(t *testing.T, cases []testCase) []testCase {
	var questions, complaints strings.Builder
	for _, c := range cases {
		questions.WriteString(newNotation(c.text).question(c.expr))
	}
	cmd := exec.CommandContext(t.Context(), *model)
	cmd.Stdin = strings.NewReader(questions.String())
	cmd.Stderr = &complaints
	output, err := cmd.Output()
	if err != nil {
		t.Fatalf("running the model: %v\n%s", err, &complaints)
	}
	answers := paragraphs(string(output))
	if len(answers) != len(cases) {
		t.Fatalf("the model gave %d answers to %d questions", len(answers), len(cases))
	}
	answered := slices.Clone(cases)
	for i, answer := range answers {
		answered[i].answer = answer
	}
	return answered
}
