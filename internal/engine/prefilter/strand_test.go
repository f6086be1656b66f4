package prefilter

import (
	"strings"
	"testing"

	"github.com/bitlex/bitlex/syntax"
)

func TestSpinStopsWhenItsEffortIsSpent(t *testing.T) {
	// Each step handles at most maxStrands, and only the repeats under way go on.
	const slack = maxLength * maxStrands
	for _, pattern := range []string{
		`(QGIS)/(\d)\.?0?(\d{1,2})\.?0?(\d{1,2})`,
		strings.Repeat("a?", 5000),
		strings.Repeat("(?:)", 5000),
		strings.Repeat("(?:a|b|)", 5000),
		`((((\b){16}){16}){16}){16}`,
		strings.Repeat("(ab|", 900) + strings.Repeat(")", 900),
	} {
		sp := spinner{effort: cutEffort}
		strands := sp.spin([]*syntax.Expr{syntax.MustParse(pattern)}, maxLength)
		if sp.effort < -slack || len(strands) > 2*maxStrands {
			t.Errorf("%.20s: %d steps gave %d strands", pattern, cutEffort-sp.effort, len(strands))
		}
	}
}
