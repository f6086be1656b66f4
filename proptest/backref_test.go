package proptest

import (
	"testing"

	"pgregory.net/rapid"

	"github.com/bitlex/bitlex/internal/testkit/sample"
	"github.com/bitlex/bitlex/posix"
	"github.com/bitlex/bitlex/posix/backref"
	"github.com/bitlex/bitlex/proptest/oracle"
	"github.com/bitlex/bitlex/syntax"
)

// allByOracle returns the offsets of each match of e and of its groups, by brute force.
func allByOracle(e *syntax.Expr, in posix.Input) ([][]int, error) {
	var all [][]int
	lastEnd := -1
	for from := in.From; from <= len(in.Text); {
		m, err := oracle.Search(e, oracle.Query{Text: in.Text, From: from, NotBOL: in.NotBOL, NotEOL: in.NotEOL})
		if m == nil {
			return all, err
		}
		if m.Index[1] > lastEnd {
			all = append(all, m.Index)
		}
		lastEnd = m.Index[1]
		from = max(m.Index[1], m.Index[0]+1)
	}
	return all, nil
}

func TestBackReferencesAreTheOracles(t *testing.T) {
	t.Parallel()
	skips := countSkips(t)
	rapid.Check(t, func(t *rapid.T) {
		src := source(t)
		e, like := sample.Referring(src, everything, sample.Pattern(src, features(src)&^sample.Boolean, 6))
		opts := syntax.Options{BackReferences: true, IgnoreCase: src(4) == 3}
		if printed := must(syntax.Parse(e.String(), syntax.Options{BackReferences: true})); !printed.Equal(e) {
			t.Fatalf("%v is read back as %v", e, printed)
		}
		if e = must(syntax.Parse(e.String(), opts)); src(6) == 5 {
			e = syntax.OnBytes(e)
		}
		re := must(backref.New(e, posix.Options{CacheBytes: sample.Pick(src, caches...)}))
		for range 4 {
			in := posix.Input{Text: sample.Haystack(src, like, noise, 7), NotBOL: src(8) == 7, NotEOL: src(8) == 7}
			in.From = sample.Pick(src, 0, src(len(in.Text)+1))
			want, err := allByOracle(e, in)
			if !skips.answered(err) {
				continue
			}
			var got [][]int
			for index, err := range re.All(in) {
				got = append(got, must(index, err))
			}
			same(t, "the matches", drawn{r: e, text: in.Text}, want, got)
		}
	})
}

// A reference to an empty group changes nothing, so the other groups are those of package posix.
func TestAnEmptyReferenceChangesNoGroup(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		src := source(t)
		d := drawn{r: syntax.Seq(syntax.Group("", syntax.Empty()), sample.Pattern(src, features(src)&^sample.Boolean, 8))}
		d.text = sample.Haystack(src, d.r, noise, 30)
		referring := syntax.Seq(d.r, syntax.BackReference(1, false))
		want := must(posix.New(d.r, posix.Options{})).FindStringSubmatchIndex(d.text)
		same(t, "the groups", d, want, must(must(backref.New(referring, posix.Options{})).FindStringSubmatchIndex(d.text)))
	})
}
