package main

import (
	"encoding/csv"
	"regexp"
	"strconv"
	"strings"

	"github.com/bitlex/bitlex/posix"
)

type request struct {
	Host, Ident, User, Time, Line string
	Status                        int
	Size                          *int64
	Referrer, Agent               string
}

func (a *answer) addRequest(r *request) {
	if a.add(len(r.Host)+len(r.Ident)+len(r.User)+len(r.Time), len(r.Line)+len(r.Referrer)+len(r.Agent), r.Status); r.Size != nil {
		a.sum += *r.Size
	}
}

func (b *bench) records() []work {
	const (
		log = `(?P<host>[^ ]+) (?P<ident>[^ ]+) (?P<user>[^ ]+) \[(?P<time>[^]]+)] "(?P<line>[^"]*)" (?P<status>[0-9]{3}) ` +
			`(?:(?P<size>[0-9]+)|-) "(?P<referrer>[^"]*)" "(?P<agent>[^"]*)"`
		field = `(?P<field>"(?:[^"]|"")*"|[^",]*)`
		row   = field + `(?:,` + field + `)*`
	)
	forms := func(pattern string) []subject {
		return []subject{{name: "plain", pattern: pattern}, {name: "anchored", pattern: "^" + pattern + "$"}, {name: "in a group", pattern: "(" + pattern + ")"}}
	}
	return []work{
		{name: "Unmarshal, log", floor: 4, unit: "MB", variants: forEach(forms(log), b.requests)},
		{name: "Unmarshal, csv", floor: 0.7, goal: "1x", unit: "MB", variants: forEach(forms(row), b.rows)},
	}
}

func (b *bench) requests(s subject) (float64, []contestant) {
	ours, theirs, lines := posix.MustCompile(s.pattern), regexp.MustCompile("^"+s.pattern+"$"), b.lines("access.log")
	return b.mb("access.log"), []contestant{
		inProcess("bitlex", func() (a answer) {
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
				m = m[len(m)-9:]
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

// rows compares the number of fields and the first, as only encoding/csv takes quotes off.
func (b *bench) rows(s subject) (float64, []contestant) {
	re, lines := posix.MustCompile(s.pattern), b.lines("records.csv")
	return b.mb("records.csv"), []contestant{
		inProcess("bitlex", func() (a answer) {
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
