// Package grok converts the pattern files of Logstash's grok filter to the fragments of a rule file.
//
// A line of such a file is a name and a pattern in Ruby's syntax, in which %{NAME} stands for another
// pattern, and %{NAME:field:type} captures it too. Logstash compiles the whole with Ruby's flag m, so
// a dot matches a newline. See docs/logs.md.
package grok

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/bitlex/bitlex/internal/base/quote"
	"github.com/bitlex/bitlex/internal/tools/textfile"
	"github.com/bitlex/bitlex/syntax"
)

// MaxSize is the limit on the files together, and on the rules, which is that on a rule file.
const MaxSize = syntax.MaxSize

// These are the errors of [Convert].
var (
	ErrTooLarge   = fmt.Errorf("the patterns are over the limit on a rule file (%d bytes)", MaxSize)
	ErrNoPatterns = errors.New("no pattern could be imported; a line of a grok file is NAME PATTERN")
)

// A File is the name and the text of a pattern file.
type File struct{ Name, Text string }

// A Warning is about a pattern that was left out, or whose fields are not those of Logstash.
type Warning struct {
	File    string
	Line    int
	Message string
}

func (w Warning) String() string { return fmt.Sprintf("%s:%d: warning: %s", w.File, w.Line, w.Message) }

// A Result is the text of a rule file, and the warnings, which it also has as comments.
type Result struct {
	Rules    string
	Warnings []Warning
}

// A definition is one line of a pattern file, and what has been made of it.
type definition struct {
	name, pattern string
	file          string
	line          int

	fragment string       // fragment is the pattern in the syntax of a rule file.
	expr     *syntax.Expr // expr is the fragment, parsed. It is nil until that is done.
	size     int          // size is the fragment's length, with those that it uses written out.
	fields   bool         // fields is set if the fragment has a named group.
	notes    []string
	err      error // err says why there is no fragment.
}

// A converter holds the definitions of all the files.
type converter struct {
	byName map[string]*definition
	// open holds the definitions that are being converted, outermost first.
	open []*definition
	// read counts the bytes of the patterns that have been translated, which may be several times each.
	read int
}

// Convert returns a fragment for each pattern. As in Logstash, a pattern may use those of any file, and
// the last definition of a name holds. The warnings come with [ErrNoPatterns] too.
func Convert(files []File) (Result, error) {
	c := converter{byName: map[string]*definition{}}
	var all []*definition
	size := 0
	for _, f := range files {
		size += len(f.Text)
		if size > MaxSize {
			return Result{}, ErrTooLarge
		}
		all = append(all, definitionsOf(f)...)
	}
	for _, d := range all {
		if earlier := c.byName[d.name]; earlier != nil && earlier.pattern != d.pattern {
			d.note(fmt.Sprintf("takes the place of the pattern at %s:%d", earlier.file, earlier.line))
		}
		c.byName[d.name] = d
	}
	all = slices.DeleteFunc(all, func(d *definition) bool { return c.byName[d.name] != d })
	for _, d := range all {
		c.convert(d)
	}
	result := write(all)
	if len(result.Rules) > MaxSize || c.read > maxRead {
		return Result{}, ErrTooLarge
	}
	if !slices.ContainsFunc(all, func(d *definition) bool { return d.err == nil }) {
		return Result{Warnings: result.Warnings}, ErrNoPatterns
	}
	return result, nil
}

var lineEnds = strings.NewReplacer("\r\n", "\n", "\r", "\n")

// definitionsOf splits a file into its definitions. Blanks at the end of a line are part of its pattern.
func definitionsOf(f File) []*definition {
	var all []*definition
	text := lineEnds.Replace(strings.TrimPrefix(f.Text, textfile.BOM))
	for i, line := range strings.Split(text, "\n") {
		line = strings.TrimLeft(line, " \t")
		if line == "" || strings.HasPrefix(line, "#") {
			continue
		}
		name := line
		if end := strings.IndexAny(line, " \t"); end >= 0 {
			name = line[:end]
		}
		d := &definition{name: fragmentName(name), pattern: strings.TrimLeft(line[len(name):], " \t"), file: f.Name, line: i + 1}
		if d.pattern == "" || !patternName.MatchString(name) {
			d.err = errors.New("expected NAME PATTERN, with a name of ASCII letters, digits and _")
		}
		all = append(all, d)
	}
	return all
}

// note adds a warning about d, unless it has that one already.
func (d *definition) note(message string) {
	const most = 10 // More would not help the pattern's author.
	if len(d.notes) < most && !slices.Contains(d.notes, message) {
		d.notes = append(d.notes, message)
	}
}

// convert gives d its fragment or its error, unless it has either.
func (c *converter) convert(d *definition) {
	if d.expr != nil || d.err != nil {
		return
	}
	c.open = append(c.open, d)
	defer func() { c.open = c.open[:len(c.open)-1] }()
	whole, err := c.translate(d, d.pattern, logstashScope)
	if err != nil {
		d.err = err
		return
	}
	d.fragment = cmp.Or(whole.text, "(?:)")
	d.fields = whole.fields
	d.err = c.parse(d)
}

// parse reads d's fragment as a rule file will, so that none is written which would spoil the file.
func (c *converter) parse(d *definition) error {
	d.size = len(d.fragment)
	read, err := syntax.Read(d.fragment, syntax.Options{Lazy: true, NoContext: true}, func(name, _ string) *syntax.Expr {
		used := c.byName[name]
		d.size = min(d.size+used.size, MaxSize+1)
		return used.expr
	})
	if e, ok := errors.AsType[*syntax.Error](err); ok {
		return fmt.Errorf("%s: %w", quote.Short(e.Text), e.Code)
	}
	if d.size > MaxSize {
		return syntax.ErrSizeLimit
	}
	d.expr = read.Expr
	return nil
}

// use returns the definition that a pattern refers to, once that is converted.
func (c *converter) use(name string) (*definition, error) {
	d := c.byName[fragmentName(name)]
	switch {
	case d == nil:
		return nil, fmt.Errorf("%s is not defined; import the file that has it too", quote.Short(name))
	case slices.Contains(c.open, d):
		return nil, fmt.Errorf("%s uses itself", quote.Short(name))
	case len(c.open) >= syntax.MaxNesting:
		return nil, syntax.ErrNestingLimit
	}
	c.convert(d)
	if d.err != nil {
		return nil, fmt.Errorf("it uses %s, which is left out", quote.Short(name))
	}
	return d, nil
}
