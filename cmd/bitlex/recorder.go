package main

import (
	"errors"
	"slices"

	"github.com/spf13/cobra"

	"github.com/bitlex/bitlex/internal/base/quote"
	"github.com/bitlex/bitlex/internal/parse/record"
	"github.com/bitlex/bitlex/internal/tools/draw"
	"github.com/bitlex/bitlex/syntax"
	"github.com/bitlex/bitlex/values"
)

// fileMember is the name under which a record has the name of its file, unless a group has that name.
const fileMember = "_file"

// A recorder holds what find and lex share about records: the flags, the shape of each rule or
// pattern, and the lines that gave none.
//
// A subcommand calls addFlags. If records are wanted, it calls prepare and begin, writes them with
// one formatter for each goroutine, gives the other lines to rejects, and calls end.
type recorder struct {
	// The flags set these.
	objects bool
	rejects rejects

	namesFile bool // namesFile is set by -H, which is the subcommand's own flag.

	exprs   []*syntax.Expr
	members []bool
	fileKey string // fileKey starts the member that holds the name of the file.
}

// addFlags adds the flags of records. They cannot go with the subcommand's flags of the given names.
func (r *recorder) addFlags(cmd *cobra.Command, clashing ...string) {
	flags := cmd.Flags()
	flags.BoolVar(&r.objects, "records", false, "print the named groups as JSON objects, one a line")
	flags.StringVar(&r.rejects.path, "rejects", "", "write the lines that give no record to this new `file`")
	for _, name := range clashing {
		cmd.MarkFlagsMutuallyExclusive("records", name)
	}
}

// wanted reports whether the flags ask for records, in any form.
func (r *recorder) wanted() bool { return r.objects }

// checkFlags refuses a flag that would have no effect. It is called even if no records are wanted.
func (r *recorder) checkFlags() error {
	if r.rejects.path != "" && !r.wanted() {
		return errors.New("--rejects needs --records")
	}
	return nil
}

// prepare works out the shapes of the rules or patterns. A nil one gives no records, as for a rule
// that is skipped. It returns an error if there are some, and none has a named group.
func (r *recorder) prepare(exprs []*syntax.Expr) error {
	r.exprs = exprs
	var names []string
	for _, e := range exprs {
		if e == nil {
			r.members = append(r.members, false)
			continue
		}
		fields := record.Whole(e).View().Fields
		r.members = append(r.members, len(fields) > 0)
		for _, f := range fields {
			names = append(names, f.Name)
		}
	}
	if len(exprs) > 0 && len(names) == 0 {
		return errNoNames
	}
	name := fileMember
	for slices.Contains(names, name) {
		name = "_" + name
	}
	r.fileKey = `"` + name + `":`
	return nil
}

// givesRecords reports whether a rule or pattern has a named group.
func (r *recorder) givesRecords(rule int) bool { return r.members[rule] }

// begin opens the file of rejects, and prints the header of a table.
func (r *recorder) begin(a *app) error { return r.rejects.open(a) }

// end closes the file of rejects, and says how many lines gave no record.
func (r *recorder) end(a *app) { r.rejects.close(a) }

// A formatter writes records in the form that the flags ask for. Goroutines may not share it.
type formatter struct {
	*recorder
	shapes []*draw.Shape // shapes holds, by rule, the shapes that have been needed.
}

func (r *recorder) newFormatter() *formatter {
	return &formatter{recorder: r, shapes: make([]*draw.Shape, len(r.exprs))}
}

// appendObject appends the record of a parse by the given rule as a JSON object.
func (f *formatter) appendObject(b []byte, rule int, parse *values.Tree) ([]byte, error) {
	if f.exprs[rule] == nil {
		return append(b, "{}"...), nil
	}
	if f.shapes[rule] == nil {
		f.shapes[rule] = draw.ShapeOf(f.exprs[rule])
	}
	return f.shapes[rule].AppendRecord(b, parse), nil
}

// appendLine appends the record of a parse in the named file as a line of output. If a text does
// not convert, it appends nothing.
func (f *formatter) appendLine(b []byte, file string, rule int, parse *values.Tree) ([]byte, error) {
	start := len(b)
	if f.namesFile {
		b = append(b, '{')
		b = append(b, f.fileKey...)
		b, _ = quote.AppendJSON(b, file)
	}
	brace := len(b)
	line, err := f.appendObject(b, rule, parse)
	if err != nil {
		return b[:start], err
	}
	if f.namesFile {
		line = continueObject(line, brace)
	}
	return append(line, '\n'), nil
}

// continueObject makes the members of the object at b[brace:] follow the member before it.
func continueObject(b []byte, brace int) []byte {
	if string(b[brace:]) == "{}" {
		return append(b[:brace], '}')
	}
	b[brace] = ','
	return b
}
