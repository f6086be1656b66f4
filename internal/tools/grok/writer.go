package grok

import (
	"fmt"
	"path/filepath"
	"strings"

	"github.com/bitlex/bitlex/internal/base/quote"
)

const header = `# bitlex import --grok wrote these fragments. They match as in Logstash under Perl's choice,
# which is --greedy for a pattern, and option first-match in a rule file.
`

// write returns the rule file of the definitions, which have been converted.
func write(all []*definition) Result {
	var rules strings.Builder
	var warnings []Warning
	rules.WriteString(header)
	for i, d := range all {
		if i == 0 || d.file != all[i-1].file {
			fmt.Fprintf(&rules, "\n# From %q\n", filepath.Base(d.file))
		}
		notes := d.notes
		if d.err != nil {
			notes = []string{"is left out: " + d.err.Error()}
		}
		for _, note := range notes {
			message := quote.Short(d.name) + " " + note
			warnings = append(warnings, Warning{File: d.file, Line: d.line, Message: message})
			fmt.Fprintf(&rules, "# %s\n", quote.Terminal(message))
		}
		if d.err == nil {
			fmt.Fprintf(&rules, "let %s = %s\n", d.name, d.fragment)
		}
	}
	return Result{Rules: rules.String(), Warnings: warnings}
}
