package prefilter_test

import (
	"math/rand/v2"
	"testing"

	"github.com/bitlex/bitlex/internal/model/rewrite"
	"github.com/bitlex/bitlex/internal/search/prefilter"
	"github.com/bitlex/bitlex/internal/testkit/effort"
	"github.com/bitlex/bitlex/internal/testkit/sample"
	"github.com/bitlex/bitlex/proptest/oracle"
	"github.com/bitlex/bitlex/syntax"
)

// draw returns a pattern, often with literals long enough to fill a word.
func draw(src sample.Source) *syntax.Expr {
	const features = (sample.Lazy - 1) | sample.Looks | sample.UnboundedLookbehinds
	var parts []*syntax.Expr
	for range 1 + src(3) {
		parts = append(parts, sample.Pattern(src, features, 6))
		if src(3) == 0 {
			parts = append(parts, syntax.MustParse(sample.Pick(src, `(?i)ks`, `Quiz/\d+x`, `(?i)яé`, `0123456789`,
				`[x-z]{9}`, `[xя日]{5}`, `[^a-y]{4}`, `Z{2,10}`, `[\x{d7ff}-\x{e000}]`, `[\x80-\xff]`, `(?:QR){2}`, `X(?:Y|Z|)`, `Q{33}|J`,
				`ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789`)))
		}
	}
	e := sample.Pick(src, syntax.Seq, syntax.Seq, syntax.Alt)(parts...)
	if src(5) == 0 {
		return syntax.OnBytes(e)
	}
	return e
}

func TestNoMatchIsLost(t *testing.T) {
	src, matches := sample.Source(rand.New(rand.NewPCG(1, 1)).IntN), 0
	noise := append(sample.Noise(sample.Words|sample.Flags|sample.Unicode), "\xff", "\u017f", "s")
	patterns := effort.Size(400, 4000)
	for range patterns {
		e := draw(src)
		required, filters := prefilter.NewRequired(e), []*prefilter.Filter{prefilter.New(e), prefilter.OfNeedles(e)}
		index := prefilter.NewIndex([]*syntax.Expr{syntax.Literal("Quiz"), e})
		for range 4 {
			text := sample.Haystack(src, e, noise, 48)
			m, err := oracle.Search(e, oracle.Query{Text: text})
			if err != nil || m == nil {
				continue
			}
			matches++
			start, end := m.Index[0], m.Index[1]
			if !required.Admits(text) || !required.Admits(text[start:end]) || rewrite.MinBytes(e) > end-start {
				t.Fatalf("%v (bytes: %t) matches %q at %d, but it requires %+v", e, e.Bytes(), text, start, required)
			}
			if index.Candidates(nil, text[start:end])[0]&2 == 0 {
				t.Fatalf("%v (bytes: %t) matches %q at %d, but is no candidate", e, e.Bytes(), text, start)
			}
			for _, filter := range filters {
				if filter == nil {
					continue
				}
				if least, hit := filter.Next(text, src(start+1)); least < 0 || least > start || hit < least {
					t.Fatalf("%v (bytes: %t) matches %q at %d, but %v gives %d, %d", e, e.Bytes(), text, start, filter, least, hit)
				}
			}
		}
	}
	if matches < patterns*5/4 {
		t.Errorf("only %d texts held a match", matches)
	}
}
