package main

import (
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"
	"time"
)

// tinyBench returns a bench with small inputs and few rounds.
func tinyBench(t *testing.T) *bench {
	oldMegabytes, oldRounds := *megabytes, *rounds
	t.Cleanup(func() { *megabytes, *rounds = oldMegabytes, oldRounds })
	*megabytes, *rounds = 0.02, 3
	return newBench(t.TempDir())
}

// scripted returns a contestant whose runs have the given costs, and notes each run in turns.
func scripted(name string, turns *[]string, costs ...float64) contestant {
	return contestant{name: name, run: func() (answer, float64) {
		*turns = append(*turns, name)
		cost := costs[0]
		costs = costs[1:]
		return answer{1, 7}, cost
	}}
}

func fixed(name string, all ...contestant) variant {
	return variant{name, func() (float64, []contestant) { return 10, all }}
}

func rowOf(variants ...variant) row {
	return row{name: "test", unit: mbPerSecond, variants: func() []variant { return variants }}
}

func TestRowReportsWorstMedianOfRatios(t *testing.T) {
	var turns []string
	r := rowOf(
		fixed("good", scripted("a", &turns, 1, 1, 1), scripted("b", &turns, 9, 9, 9)),
		// The ratios are 2, 3 and 8, whereas the ratio of the medians would be 4.
		fixed("bad", scripted("c", &turns, 1, 5, 2), scripted("d", &turns, 2, 15, 16), contestant{name: "not installed"}),
	)
	got := tinyBench(t).measureRow(r)[0]
	want := figures{Variant: "bad", Ours: 5, Peers: []peerFigures{{"d", 3, 1.6667}, {Name: "not installed"}}}
	if !reflect.DeepEqual(got.figures, want) || got.WorstOf != 2 {
		t.Errorf("got %+v, want %+v as the worst of 2", got, want)
	}
	if order := strings.Join(turns, ""); order != "abababcdcdcd" {
		t.Errorf("the turns are %s, which are not interleaved", order)
	}
}

func TestQuantiles(t *testing.T) {
	var turns []string
	var variants []variant
	for cost := 20.0; cost > 0; cost-- {
		variants = append(variants, fixed("one", scripted(us, &turns, 1, 1, 1), scripted("peer", &turns, cost, cost, cost)))
	}
	r := rowOf(variants...)
	r.quantiles = []quantile{{suffix: ", median", share: 0.5}, {suffix: ", tenth", share: 0.1}}
	all := tinyBench(t).measureRow(r)
	if middle, tenth := all.named("test, median").against().Ratio, all.named("test, tenth").against().Ratio; middle != 11 || tenth != 3 {
		t.Errorf("the median is %v and the tenth %v, want 11 and 3", middle, tenth)
	}
}

func TestWrongAnswerIsAFault(t *testing.T) {
	giving := func(name string, a answer) contestant { return inProcess(name, func() answer { return a }) }
	ours := giving(us, answer{1, 7})
	checked := ours
	checked.want = &answer{1, 8}
	for complaint, all := range map[string][]contestant{
		"peer gives {count:1 sum:8}": {ours, giving("peer", answer{1, 8})},
		"peer finds nothing":         {ours, unlike(giving("peer", answer{}))},
		"not {count:1 sum:8}":        {checked},
	} {
		t.Run(complaint, func(t *testing.T) {
			err := catch(func() { tinyBench(t).measureRow(rowOf(fixed("one", all...))) })
			if err == nil || !strings.Contains(err.Error(), complaint) {
				t.Errorf("got the error %v", err)
			}
		})
	}
}

func TestEnough(t *testing.T) {
	for _, c := range []struct {
		rounds int
		spent  time.Duration
		want   bool
	}{
		{10, time.Second / 2, false},
		{2, time.Second + 1, false},
		{3, time.Second + 1, true},
		{1, patience + 1, true},
	} {
		if got := enough(c.rounds, c.spent, time.Second); got != c.want {
			t.Errorf("%d rounds in %v: got %v", c.rounds, c.spent, got)
		}
	}
}

// These rows need nothing but Go.
func TestTinyRows(t *testing.T) {
	b := tinyBench(t)
	all := b.rows()
	for _, name := range []string{
		"Scanner, a stream", "`Tree`, csv.lex", "Every round, csv", "A few bytes, anchored",
		"Reader, leading counter", "Near misses of a literal", "Groups of a path",
		"Scanner, GraphQL of 90 bytes", "Scanner, a new one for each line",
	} {
		i := slices.IndexFunc(all, func(r row) bool { return r.name == name })
		if i < 0 {
			t.Fatalf("no row is named %q", name)
		}
		if got := b.measureRow(all[i])[0]; got.Ours <= 0 || got.against().Ratio <= 0 {
			t.Errorf("%s: got %+v", name, got)
		}
	}
}

func TestStoredCasesHaveTexts(t *testing.T) {
	b := tinyBench(t)
	for _, r := range storedCaseRows() {
		for _, c := range r.Cases {
			if totalBytes(b.newJob(r, c).lines) == 0 {
				t.Errorf("%s: %#q has no text", r.Name, c.Pattern)
			}
			standard(c.Pattern)
		}
	}
}

func TestEachResultIsOfOneRow(t *testing.T) {
	rowsNamed := map[string]int{}
	for _, r := range tinyBench(t).rows() {
		for _, q := range r.reported() {
			rowsNamed[r.name+q.suffix]++
		}
	}
	for _, r := range readResults(resultsPath) {
		// The list of rebar's cases is outside the project.
		if !strings.HasPrefix(r.Row, rebarPrefix) && rowsNamed[r.Row] != 1 {
			t.Errorf("%d rows are named %q", rowsNamed[r.Row], r.Row)
		}
	}
}

func TestStoreResultChangesOneLine(t *testing.T) {
	linesOf := func(path string) []string { return splitLines(string(must(os.ReadFile(path)))) }
	before := linesOf(resultsPath)
	path := filepath.Join(t.TempDir(), resultsPath)
	check(os.WriteFile(path, must(os.ReadFile(resultsPath)), 0o666))

	changed := readResults(path)[1]
	changed.Hardware = "another machine"
	storeResult(path, changed)
	all := storeResult(path, result{Row: "a new row"})

	after := linesOf(path)
	if len(after) != len(before)+1 || all[1].Hardware != changed.Hardware || all[len(before)].Row != "a new row" {
		t.Fatalf("%d lines have become %d, and the second is %s", len(before), len(after), after[1])
	}
	for i, line := range before {
		if i != 1 && after[i] != line {
			t.Errorf("line %d has changed from\n%s to\n%s", i+1, line, after[i])
		}
	}
}

func TestDocsAreWhatTheResultsGive(t *testing.T) {
	for path, want := range docsOf(readResults(resultsPath)) {
		if got := string(must(os.ReadFile(path))); got != want {
			t.Errorf("%s is out of date: run `go run . -redraw` in bench", path)
		}
	}
}
