package difftest_test

import (
	"bytes"
	"errors"
	"fmt"
	"os"
	"strings"
	"testing"
	"time"

	"github.com/bitlex/bitlex/posix"
	"github.com/bitlex/bitlex/proptest/difftest"
	"github.com/bitlex/bitlex/syntax"
)

// faulty returns the engine, but for the patterns that hold a mark. To those it answers err, or
// if that is nil, refuses them.
func faulty(mark string, err error) difftest.Matcher {
	return func(c difftest.Case) (difftest.Answer, error) {
		if strings.Contains(c.Pattern, mark) {
			return difftest.Answer{Refusal: "BADRPT"}, err
		}
		return difftest.Engine(c)
	}
}

func ExampleReport_UpdateKnown() {
	refusesPlus := faulty("+", nil)
	cfg := difftest.Config{Features: difftest.Repeats, Cases: 100, Known: []difftest.Case{}}
	report, _ := difftest.Run(refusesPlus, cfg)
	file, _ := report.UpdateKnown(nil)
	fmt.Printf("%s", file)

	cfg.Known, _ = difftest.ReadCases(bytes.NewReader(file))
	report, _ = difftest.Run(refusesPlus, cfg)
	fmt.Println(report.Failed, "failed, and known is that", report.Known[0].Rule())
	// Output:
	// {"syntax":"default","pattern":"a+","input":"","want":"nomatch"}
	// 0 failed, and known is that it refused a valid pattern
}

func TestKnownFailuresHideNoOthers(t *testing.T) {
	for _, err := range []error{nil, difftest.ErrTimeout, errors.New("it died")} {
		cfg := difftest.Config{Features: difftest.Repeats | difftest.Alternatives, Cases: 300, Known: []difftest.Case{}}
		old := faulty("+", err)
		first, _ := difftest.Run(old, cfg)
		file, _ := first.UpdateKnown(nil)
		cfg.Known, _ = difftest.ReadCases(bytes.NewReader(file))
		if first.Stopped || first.Failed < 50 || len(cfg.Known) != 1 {
			t.Fatalf("%v: %+v", err, first)
		}
		if r, _ := difftest.Run(old, cfg); r.Stopped || r.Failed > 0 || r.Known[0].Count != first.Failed {
			t.Errorf("%v, with the file just written: %+v", err, r)
		}
		worse := func(c difftest.Case) (difftest.Answer, error) {
			if strings.Contains(c.Pattern, "|") {
				return faulty("|", err)(c)
			}
			return old(c)
		}
		if r, _ := difftest.Run(worse, cfg); len(r.Failures) == 0 || !strings.Contains(r.Failures[0].Case.Pattern, "|") {
			t.Errorf("%v, with a new fault: %+v", err, r)
		}
		if r, _ := difftest.Run(faulty("", errors.New("it is broken")), cfg); !r.Stopped {
			t.Errorf("%v, with no answer at all: %+v", err, r)
		}
		if r, _ := difftest.Run(difftest.Engine, cfg); len(r.Fixed) != 1 || len(r.Known) != 0 {
			t.Errorf("%v, with no fault: %+v", err, r)
		}
	}
}

func TestOnlyANewHangIsWaitedFor(t *testing.T) {
	hangs, waits := faulty("+", difftest.ErrTimeout), 0
	patient := func(c difftest.Case) (difftest.Answer, error) {
		waits++
		return hangs(c)
	}
	r, err := difftest.Run(patient, difftest.Config{Features: difftest.Repeats, Cases: 300, Known: []difftest.Case{}, Quick: hangs})
	if err != nil || r.Failed < 50 || len(r.Failures) != 1 || r.Failures[0].Case.Pattern != "a+" || waits != 2 {
		t.Errorf("%d waits: %+v, %v", waits, r, err)
	}
}

func TestWhatIsOnlySlowIsJudgedByItsAnswer(t *testing.T) {
	cfg := difftest.Config{Features: difftest.Repeats, Cases: 50, Quick: faulty("+", difftest.ErrTimeout)}
	if r, err := difftest.Run(difftest.Engine, cfg); err != nil || r.Failed > 0 || r.Cases != 50 {
		t.Errorf("a right answer: %+v, %v", r, err)
	}
	if r, _ := difftest.Run(faulty("+", nil), cfg); len(r.Failures) != 1 || r.Failures[0].Err != nil {
		t.Errorf("a wrong answer: %+v", r)
	}
}

func TestAHangAfterAnswersIsShrunkAndNotToldToFlush(t *testing.T) {
	t.Setenv("BITLEX_TEST_MATCHER", "hang")
	command := difftest.Command{Args: os.Args[:1], Timeout: 2 * time.Second}
	defer command.Close()
	r, err := difftest.Run(command.Match, difftest.Config{Quick: command.Quick, Replay: []difftest.Case{{Pattern: "a"}, {Pattern: "c(b+|c)", Input: "cb"}}})
	if err != nil || r.Failed != 1 || r.Failures[0].Case != (difftest.Case{Pattern: "a+"}) || strings.Contains(r.Failures[0].Why, "flush") {
		t.Errorf("%+v, %v", r, err)
	}
}

func TestUpdateKnownKeepsNotesAndSorts(t *testing.T) {
	const noted = `{"pattern":"ab","input":"","note":"mine"}`
	r := difftest.Report{Known: []difftest.Failure{{Case: difftest.Case{Pattern: "ab"}}}, Failures: []difftest.Failure{{Case: difftest.Case{Pattern: "c"}}}}
	file, err := r.UpdateKnown([]byte("\ufeff" + noted + "\r\n" + `{"pattern":"gone","input":""}`))
	if want := `{"syntax":"default","pattern":"c","input":"","want":"nomatch"}` + "\n" + noted + "\n"; err != nil || string(file) != want {
		t.Errorf("got %s, %v", file, err)
	}
	r.Stopped = true
	if _, err := r.UpdateKnown(nil); err == nil {
		t.Error("a stopped run gave a file")
	}
}

func TestUnsupportedCases(t *testing.T) {
	t.Setenv("BITLEX_TEST_MATCHER", "unsupported")
	command := difftest.Command{Args: os.Args[:1], Timeout: time.Minute}
	defer command.Close()
	cases := []difftest.Case{{Pattern: "a+"}, {Pattern: "a"}}
	if r, err := difftest.Run(command.Match, difftest.Config{Replay: cases}); err != nil || r.Cases != 1 || r.Failed != 0 || r.Unsupported != 1 {
		t.Errorf("%+v, %v", r, err)
	}
	for _, cfg := range []difftest.Config{{Replay: cases[:1]}, {Replay: cases[:0]}, {Cases: -1}} {
		if _, err := difftest.Run(command.Match, cfg); !errors.Is(err, difftest.ErrNoCases) {
			t.Errorf("%+v: %v", cfg, err)
		}
	}
}

func TestCasesWithNoOneRightAnswerPass(t *testing.T) {
	isJudged := func(c difftest.Case, f difftest.Features) bool {
		wrong := func(difftest.Case) (difftest.Answer, error) { return difftest.Answer{Index: []int{9, 9}}, nil }
		r, err := difftest.Run(wrong, difftest.Config{Replay: []difftest.Case{c}, Features: f})
		if err != nil || r.Failed+r.Unjudged != 1 {
			t.Fatalf("%+v: %+v, %v", c, r, err)
		}
		return r.Failed == 1
	}
	for _, row := range []struct {
		dialect  syntax.Dialect
		greedy   bool
		features difftest.Features
		judged   string
		unjudged string
	}{
		{syntax.Default, true, 0, `\d a*? (a`, `(a)\1 (?=(a)) a{100001}`},
		{syntax.ERE, false, 0, `\. \\d [\d] a{255} (^)* a) (a a{2,1} a\`, `\d \w \b (a)\1 a** a+? *a (+a) a|*b ^* a{ a{,2} a{256} () a| [b-a] [[.space.]]`},
		{syntax.ERE, false, difftest.Words | difftest.Empty, `\b ()`, `\d \w`},
		{syntax.BRE, false, 0, `*a ^*a \(*a\) a{ a+? \(a\)\1 a\{1,2\}`, `\d a\+ a\|b a** \{1\}`},
	} {
		for want, patterns := range map[bool]string{true: row.judged, false: row.unjudged} {
			for pattern := range strings.FieldsSeq(patterns) {
				c := difftest.Case{Pattern: pattern, Greedy: row.greedy, Options: posix.Options{Dialect: row.dialect}}
				if isJudged(c, row.features) != want {
					t.Errorf("%#q in dialect %v: want judged to be %v", pattern, row.dialect, want)
				}
			}
		}
	}
}

func TestBADPATStandsForAnyCode(t *testing.T) {
	for _, c := range []struct {
		pattern, refusal string
		failed, inexact  int
	}{{"(a", "BADPAT", 0, 1}, {"(a", "missing )", 0, 1}, {"(a", "EPAREN", 0, 0}, {"(a", "EBRACK", 1, 0}, {"a", "BADPAT", 1, 0}} {
		refuses := func(difftest.Case) (difftest.Answer, error) { return difftest.Answer{Refusal: c.refusal}, nil }
		r, err := difftest.Run(refuses, difftest.Config{Replay: []difftest.Case{{Pattern: c.pattern}}})
		if err != nil || r.Failed != c.failed || r.Inexact != c.inexact {
			t.Errorf("%+v: %+v, %v", c, r, err)
		}
	}
}
