package prefilter_test

import (
	"strings"
	"testing"

	"github.com/bitlex/bitlex/internal/search/prefilter"
)

func TestFilterSkipsToTheMatch(t *testing.T) {
	const before = "some plain text, 1.0 of it; "
	for pattern, match := range map[string]string{
		`(QGIS)/(\d)\.?0?(\d{1,2})\.?0?(\d{1,2})`: "QGIS/3.10.2",
		`\w+@\w+`:                            "me@home",
		`(?i)holmes|watson`:                  "WATSON",
		`да|нет`:                             "нет",
		`\d*the same words, over and over 1`: "7the same words, over and over 1",
	} {
		if least, _ := prefilter.New(parse(t, pattern)).Next(before+match, 0); least != len(before) {
			t.Errorf("%s: got %d, want %d", pattern, least, len(before))
		}
	}
	if f := prefilter.New(parse(t, `a*`)); f != nil {
		t.Errorf("a* has the filter %+v", f)
	}
}

func TestFilterOfLargePatterns(t *testing.T) {
	for pattern, match := range largePatterns() {
		e := parse(t, pattern)
		var f *prefilter.Filter
		if n := testing.AllocsPerRun(2, func() { f = prefilter.New(e) }); n > 50 {
			t.Errorf("%.20s: New allocates %v times", pattern, n)
		}
		if f == nil {
			continue
		}
		if least, _ := f.Next(strings.Repeat(".", 100)+match, 0); least < 0 || least > 100 {
			t.Errorf("%.20s: got %d, want at most 100", pattern, least)
		}
	}
}

func TestFilterPrefersALaterRareWord(t *testing.T) {
	for _, c := range []struct{ pattern, nearMiss string }{
		{`Mozilla.{1,200}(DuckDuckGo)/\d+`, "Mozilla/5.0"},
		{`(?i); {0,2}(q\d0{2,3}[a-z]?)(?: Build|\) Apple)`, "X11; Linux; en"},
	} {
		if _, hit := prefilter.New(parse(t, c.pattern)).Next(c.nearMiss+strings.Repeat(" ", 32), 0); hit >= 0 {
			t.Errorf("%s: stops at %d of %q", c.pattern, hit, c.nearMiss)
		}
	}
}
