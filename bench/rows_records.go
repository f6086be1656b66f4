package main

import (
	"bytes"
	"encoding/csv"
	"encoding/json"
	"hash/maphash"
	"regexp"
	"strconv"
	"strings"
	"time"

	"github.com/bitlex/bitlex/posix"
)

// requestPattern matches a line of the access log, and requestTime is the layout of its time.
const (
	requestPattern = `(?P<host>[^ ]+) (?P<ident>[^ ]+) (?P<user>[^ ]+) \[(?P<time>[^]]+)] "(?P<line>[^"]*)" (?P<status>[0-9]{3}) ` +
		`(?:(?P<size>[0-9]+)|-) "(?P<referrer>[^"]*)" "(?P<agent>[^"]*)"`
	requestTime = "02/Jan/2006:15:04:05 -0700"
)

// withRequestTypes gives types to the time and the numbers of requestPattern.
var withRequestTypes = strings.NewReplacer("<time>", "<time:time("+requestTime+")>", "<status>", "<status:int>", "<size>", "<size:int>")

// forms returns some ways to write a pattern for whole lines.
func forms(pattern string) []subject {
	return []subject{{name: "plain", pattern: pattern}, {name: "anchored", pattern: "^" + pattern + "$"}, {name: "in a group", pattern: "(" + pattern + ")"}}
}

type request struct {
	Host, Ident, User, Time, Line string
	Status                        int
	Size                          *int64
	Referrer, Agent               string
}

func (a *answer) addRequest(r *request) {
	a.add(len(r.Host)+len(r.Ident)+len(r.User)+len(r.Time), len(r.Line)+len(r.Referrer)+len(r.Agent), r.Status)
	if r.Size != nil {
		a.sum += *r.Size
	}
}

// recordRows returns the rows that make a Go value or a record of each line.
func (b *bench) recordRows() []row {
	const (
		field  = `(?P<field>"(?:[^"]|"")*"|[^",]*)`
		record = field + `(?:,` + field + `)*`
	)
	return []row{
		{name: "Unmarshal, log", floor: 4, unit: mbPerSecond, variants: forEach(forms(requestPattern), b.requests)},
		{name: "Unmarshal, csv", floor: 0.7, goal: "1x", unit: mbPerSecond, variants: forEach(forms(record), b.csvFields)},
		{name: "Typed records", floor: 4, goal: "8x", unit: mbPerSecond, variants: forEach(forms(requestPattern), b.typedRecords)},
	}
}

func (b *bench) requests(s subject) (float64, []contestant) {
	ours := posix.MustCompile(s.pattern)
	theirs := regexp.MustCompile("^" + s.pattern + "$")
	lines := b.lines("access.log")
	return b.mb("access.log"), []contestant{
		inProcess(us, func() (a answer) {
			var r request
			for _, line := range lines {
				check(ours.Unmarshal(line, &r))
				a.addRequest(&r)
			}
			return a
		}),
		inProcess("regexp and strconv", func() (a answer) {
			for _, line := range lines {
				m := theirs.FindStringSubmatch(line)
				m = m[len(m)-9:] // These are the nine fields, whatever groups lie around them.
				r := request{m[0], m[1], m[2], m[3], m[4], must(strconv.Atoi(m[5])), nil, m[7], m[8]}
				if m[6] != "" {
					r.Size = new(must(strconv.ParseInt(m[6], 10, 64)))
				}
				a.addRequest(&r)
			}
			return a
		}),
	}
}

// A typedRequest is a line of the log, as encoding/json writes the same record that we do.
type typedRequest struct {
	Host     string    `json:"host"`
	Ident    string    `json:"ident"`
	User     string    `json:"user"`
	Time     time.Time `json:"time"`
	Line     string    `json:"line"`
	Status   int       `json:"status"`
	Size     *int64    `json:"size"`
	Referrer string    `json:"referrer"`
	Agent    string    `json:"agent"`
}

var recordSeed = maphash.MakeSeed()

func (a *answer) addRecord(record []byte) {
	a.add(len(record), int(uint16(maphash.Bytes(recordSeed, record))), 0)
}

// typedRecords writes each line as JSON, with two numbers and a time.
func (b *bench) typedRecords(s subject) (float64, []contestant) {
	ours := posix.MustCompile(withRequestTypes.Replace(s.pattern))
	theirs := regexp.MustCompile("^" + s.pattern + "$")
	lines := b.lines("access.log")
	return b.mb("access.log"), []contestant{
		inProcess(us, func() (a answer) {
			var record []byte
			for _, line := range lines {
				m, _ := ours.Search(posix.Input{Text: line})
				record = append(must(m.AppendRecord(record[:0])), '\n')
				a.addRecord(record)
			}
			return a
		}),
		inProcess("regexp and encoding/json", func() (a answer) {
			var record bytes.Buffer
			encoder := json.NewEncoder(&record)
			encoder.SetEscapeHTML(false)
			var r typedRequest
			for _, line := range lines {
				m := theirs.FindStringSubmatch(line)
				m = m[len(m)-9:] // These are the nine fields, whatever groups lie around them.
				r = typedRequest{m[0], m[1], m[2], must(time.Parse(requestTime, m[3])), m[4], must(strconv.Atoi(m[5])), nil, m[7], m[8]}
				if m[6] != "" {
					r.Size = new(must(strconv.ParseInt(m[6], 10, 64)))
				}
				record.Reset()
				check(encoder.Encode(&r))
				a.addRecord(record.Bytes())
			}
			return a
		}),
	}
}

// csvFields compares the number of fields and the first, as only encoding/csv takes quotes off.
func (b *bench) csvFields(s subject) (float64, []contestant) {
	re := posix.MustCompile(s.pattern)
	lines := b.lines("records.csv")
	return b.mb("records.csv"), []contestant{
		inProcess(us, func() (a answer) {
			var fields []string
			for _, line := range lines {
				check(re.Unmarshal(line, &fields))
				a.add(len(fields), len(fields[0]), 0)
			}
			return a
		}),
		inProcess("encoding/csv", func() (a answer) {
			r := csv.NewReader(strings.NewReader(b.text("records.csv")))
			for range lines {
				fields := must(r.Read())
				a.add(len(fields), len(fields[0]), 0)
			}
			return a
		}),
	}
}
