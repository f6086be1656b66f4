package literal

import (
	"strings"
	"testing"

	"github.com/bitlex/bitlex/syntax"
)

func TestPrefixesEndWhenTheEffortIsSpent(t *testing.T) {
	// Each step handles at most maxPrefixes, and only the repeats under way go on.
	const slack = maxPrefixLen * maxPrefixes
	for _, pattern := range []string{
		`(QGIS)/(\d)\.?0?(\d{1,2})\.?0?(\d{1,2})`,
		strings.Repeat("a?", 5000),
		strings.Repeat("(?:)", 5000),
		strings.Repeat("(?:a|b|)", 5000),
		`((((\b){16}){16}){16}){16}`,
		strings.Repeat("(ab|", 900) + strings.Repeat(")", 900),
	} {
		var x Extractor
		prefixes := x.prefixes([]*syntax.Expr{syntax.MustParse(pattern)}, maxPrefixLen)
		if x.effort < -slack || len(prefixes) > 2*maxPrefixes {
			t.Errorf("%.20s: %d steps gave %d prefixes", pattern, cutEffort-x.effort, len(prefixes))
		}
	}
}
