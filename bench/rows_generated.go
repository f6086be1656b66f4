package main

import (
	"fmt"
	"slices"
	"strings"

	"github.com/bitlex/bitlex/lexer"
)

// groupedKinds has the kind with named groups in each rule file.
var groupedKinds = map[subject]string{accessRules: "REQUEST", jsonRules: "NUMBER"}

// generatedRows returns the rows that ask a generated scanner for groups and structs.
func (b *bench) generatedRows() []row {
	return []row{
		{name: "Generated groups", floor: 0.8, goal: "1.2x", unit: mbPerSecond, variants: func() []variant {
			return append(b.respellings(accessRules, b.groupsBesideTags), b.respellings(jsonRules, b.groupsBesideTags)...)
		}},
		{name: "Generated groups, over the scan alone", floor: 0.6, goal: "0.9x", unit: mbPerSecond, variants: func() []variant {
			return b.respellings(jsonRules, b.groupsBesideScan)
		}},
		{name: "Generated structs", floor: 2, goal: "4x", unit: mbPerSecond, variants: func() []variant {
			return b.respellings(accessRules, b.structsBesideUnmarshal)
		}},
	}
}

// A spelling is one way to write the rules of a subject.
type spelling struct {
	subject
	id string // This names the programs that are built for it.
	lx *lexer.Lexer
}

// respellings returns a variant for each way to write the rules of s.
func (b *bench) respellings(s subject, contestants func(spelling) []contestant) []variant {
	of := func(name, id string, lx *lexer.Lexer) variant {
		return variant{s.name + ", " + name, func() (float64, []contestant) {
			return b.mb(s.input), contestants(spelling{subject: s, id: s.name + id, lx: lx})
		}}
	}
	return []variant{of("as written", "", rulesOf(s)), of("each rule in a group", "-grouped", grouped(rulesOf(s)))}
}

func (b *bench) groupsBesideTags(s spelling) []contestant {
	return []contestant{b.generatedGroups(s), b.re2goWithTags(s.subject)}
}

func (b *bench) groupsBesideScan(s spelling) []contestant {
	scan := b.generated(s.subject, b.text(s.input))
	scan.name = scanAlone
	return []contestant{b.generatedGroups(s), unlike(scan)}
}

func (b *bench) structsBesideUnmarshal(s spelling) []contestant {
	src := []byte(b.text(s.input))
	ask := askRequests(s.lx)
	return []contestant{
		b.generatedWithParts(s, "generated-requests", ""),
		inProcess("`Unmarshal`", func() answer { return ask(s.lx.Scanner(src)) }),
	}
}

// generatedGroups sums the offsets of each token and of its named groups, as the peers with tags do.
func (b *bench) generatedGroups(s spelling) contestant {
	kind := groupedKinds[s.subject]
	var terms []string
	rules := s.lx.Rules()
	// All the rules of the kind have the same groups.
	first := slices.IndexFunc(rules, func(r lexer.Rule) bool { return r.Name == kind })
	for n, name := range rules[first].Expr.GroupNames() {
		if name != "" {
			terms = append(terms, fmt.Sprintf("index[%d] + 3*index[%d]", 2*n, 2*n+1))
		}
	}
	const format = "const groupedKind = Token%s\nfunc sumOfGroups(index []int) int { return %s }\n"
	return b.generatedWithParts(s, "generated-groups", fmt.Sprintf(format, kind, strings.Join(terms, " + ")))
}

// generatedWithParts returns a scanner that can give the parts of tokens, under a driver in peers/.
func (b *bench) generatedWithParts(s spelling, driver, more string) contestant {
	return b.worker(us, b.generatedWorker(s.id, s.lx, true, driver, more), b.path(s.input))
}
