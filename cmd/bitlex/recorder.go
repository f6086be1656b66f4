package main

import (
	"errors"
	"fmt"
	"slices"

	"github.com/spf13/cobra"

	"github.com/bitlex/bitlex/internal/base/convert"
	"github.com/bitlex/bitlex/internal/base/quote"
	"github.com/bitlex/bitlex/internal/parse/record"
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
	objects, csv, tsv bool
	location          locationFlag
	year              yearFlag
	rejects           rejects

	namesFile bool // namesFile is set by -H, which is the subcommand's own flag.

	writers  []*record.Writer // writers holds the one of each rule or pattern.
	table    *record.Table    // table is nil if the records are JSON.
	fileName string           // fileName is that of the member or column that holds the name of the file.
}

// addFlags adds the flags of records, once the subcommand has --json. Records in any form cannot go
// with the flags of the given names.
func (r *recorder) addFlags(cmd *cobra.Command, clashing ...string) {
	flags := cmd.Flags()
	flags.BoolVar(&r.objects, "records", false, "print the named groups as JSON objects, one a line")
	flags.BoolVar(&r.csv, "csv", false, "print the named groups as a table in CSV, with a header")
	flags.BoolVar(&r.tsv, "tsv", false, "as --csv, but with tabs")
	flags.StringVar(&r.rejects.path, "rejects", "", "write the lines that give no record to this new `file`")
	flags.Var(&r.location, "location", "of a record's times that have no zone, such as Europe/Paris or Local (default UTC)")
	flags.Var(&r.year, "year", "of a record's times that have none")
	cmd.MarkFlagsMutuallyExclusive("records", "csv", "tsv")
	cmd.MarkFlagsMutuallyExclusive("json", "csv", "tsv")
	for _, name := range clashing {
		cmd.MarkFlagsMutuallyExclusive("records", "csv", "tsv", name)
	}
}

// wanted reports whether the flags ask for records, in any form.
func (r *recorder) wanted() bool { return r.objects || r.csv || r.tsv }

// checkFlags refuses a flag that would have no effect. It is called even if no records are wanted.
func (r *recorder) checkFlags() error {
	var idle string
	switch {
	case r.wanted():
		return nil
	case r.rejects.path != "":
		idle = "--rejects"
	case r.location.Location != nil:
		idle = "--location"
	case r.year != 0:
		idle = "--year"
	default:
		return nil
	}
	return errors.New(idle + " needs --records, --csv or --tsv")
}

// prepare works out the shapes of the rules or patterns. A nil one gives no records, as for a rule
// that is skipped. It returns an error if there are some, and none has a named group.
func (r *recorder) prepare(exprs []*syntax.Expr) error {
	defaults := record.Defaults{Location: r.location.Location, Year: int(r.year)}
	for _, e := range exprs {
		if e == nil {
			e = syntax.Empty()
		}
		w, err := record.NewWriter(e, defaults)
		if errors.Is(err, convert.ErrNoYear) {
			return fmt.Errorf("%w, or with --year", err)
		}
		if err != nil {
			return err
		}
		r.writers = append(r.writers, w)
	}
	names := r.names()
	if len(exprs) > 0 && len(names) == 0 {
		return r.noNamesError()
	}
	r.fileName = fileMember
	for slices.Contains(names, r.fileName) {
		r.fileName = "_" + r.fileName
	}
	if r.csv || r.tsv {
		r.table = &record.Table{Tabs: r.tsv, Columns: names}
	}
	return nil
}

// names returns those of the members of any record, in the order in which they first come.
func (r *recorder) names() []string {
	var names []string
	seen := map[string]bool{}
	for _, w := range r.writers {
		for _, name := range w.Names() {
			if !seen[name] {
				seen[name] = true
				names = append(names, name)
			}
		}
	}
	return names
}

func (r *recorder) noNamesError() error {
	flag := "--records"
	if r.csv {
		flag = "--csv"
	} else if r.tsv {
		flag = "--tsv"
	}
	return errors.New(flag + " needs a named group, such as (?P<name>...)")
}

// givesRecords reports whether a rule or pattern has a named group.
func (r *recorder) givesRecords(rule int) bool { return r.writers[rule].HasMembers() }

// begin opens the file of rejects, and prints the header of a table.
func (r *recorder) begin(a *app) error {
	a.outputs.addStream(a.stderr) // Each report of a text that does not convert would draw another if it were read.
	if err := r.rejects.open(a); err != nil {
		return err
	}
	if r.table != nil && len(r.table.Columns) > 0 {
		header := r.appendFileCell(nil, r.fileName)
		header = r.table.AppendHeader(header)
		a.out.Write(append(header, '\n'))
	}
	return nil
}

// appendFileCell starts a row with a text, if the table has a column for the name of the file.
func (r *recorder) appendFileCell(b []byte, text string) []byte {
	if !r.namesFile {
		return b
	}
	b = r.table.AppendCell(b, text)
	return append(b, r.table.Separator())
}

// end closes the file of rejects, and says how many lines gave no record.
func (r *recorder) end(a *app) { r.rejects.close(a) }

// A formatter writes records in the form that the flags ask for. Goroutines may not share it.
type formatter struct {
	*recorder
	clones []*record.Writer // clones holds, by rule, the writers that have been needed.
}

func (r *recorder) newFormatter() *formatter {
	return &formatter{recorder: r, clones: make([]*record.Writer, len(r.writers))}
}

func (f *formatter) writer(rule int) *record.Writer {
	if f.clones[rule] == nil {
		f.clones[rule] = f.writers[rule].Clone()
	}
	return f.clones[rule]
}

// appendObject appends the record of a parse by the given rule as a JSON object. If a text does not
// convert, it appends nothing, and returns a [*values.FieldError].
func (f *formatter) appendObject(b []byte, rule int, parse *values.Tree) ([]byte, error) {
	if !f.givesRecords(rule) {
		return append(b, "{}"...), nil
	}
	return f.writer(rule).AppendJSON(b, parse)
}

// appendLine appends the record of a parse in the named file as a line of output. Errors are as for appendObject.
func (f *formatter) appendLine(b []byte, file string, rule int, parse *values.Tree) ([]byte, error) {
	var line []byte
	var err error
	switch {
	case f.table != nil:
		line, err = f.writer(rule).AppendRow(f.appendFileCell(b, file), parse, f.table)
	case f.namesFile:
		line, err = f.appendObjectWithFile(b, file, rule, parse)
	default:
		line, err = f.appendObject(b, rule, parse)
	}
	if err != nil {
		return b, err
	}
	return append(line, '\n'), nil
}

func (f *formatter) appendObjectWithFile(b []byte, file string, rule int, parse *values.Tree) ([]byte, error) {
	b = append(b, `{"`...)
	b = append(b, f.fileName...)
	b = append(b, `":`...)
	b, _ = quote.AppendJSON(b, file)
	brace := len(b)
	b, err := f.appendObject(b, rule, parse)
	if err != nil {
		return nil, err
	}
	return continueObject(b, brace), nil
}

// continueObject makes the members of the object at b[brace:] follow the member before it.
func continueObject(b []byte, brace int) []byte {
	if string(b[brace:]) == "{}" {
		return append(b[:brace], '}')
	}
	b[brace] = ','
	return b
}
