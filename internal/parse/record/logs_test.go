package record_test

import (
	"errors"
	"fmt"
	"reflect"
	"strings"
	"testing"
	"testing/iotest"
	"time"
	_ "time/tzdata"

	"github.com/bitlex/bitlex/lexer"
	"github.com/bitlex/bitlex/posix"
	"github.com/bitlex/bitlex/values"
)

func TestZones(t *testing.T) {
	const layout = ",layout=Jan 2, 2006 15:04"
	const pacific = ",location=America/Los_Angeles"
	re := posix.MustCompile(`(?P<t>.*)`)
	for _, c := range []struct{ options, zone, want string }{
		{layout + " MST", " QQT", "field error"},
		{layout + " MST,location=UTC", " PDT", "field error"},
		{layout + " MST" + pacific, " CET", "field error"},
		{layout + " MST" + pacific, " PDT", "19:00"},
		{pacific + layout + " MST", " PST", "20:00"},
		{pacific + layout + " MST", " UTC", "12:00"},
		{pacific + layout, "", "19:00"},
		{layout, "", "12:00"},
		{layout + " MST", " GMT", "12:00"},
		{layout + " MST", " GMT+3", "09:00"},
		{layout + " MST", " -03", "15:00"},
		{layout + " -0700 MST", " +0200 QQT", "10:00"},
		{layout + ",location=Nowhere/Land", "", "type error"},
		{layout + ",location=", "", "type error"},
		{",present", "", "type error"},
	} {
		field := reflect.StructField{Name: "T", Type: reflect.TypeFor[time.Time](), Tag: reflect.StructTag(`re:"` + c.options + `"`)}
		v := reflect.New(reflect.StructOf([]reflect.StructField{field}))
		err := re.Unmarshal("Jul 1, 2024 12:00"+c.zone, v.Interface())
		got := v.Elem().Field(0).Interface().(time.Time).UTC().Format("15:04")
		if _, ok := errors.AsType[*values.FieldError](err); ok {
			got = "field error"
		}
		if _, ok := errors.AsType[*values.TypeError](err); ok {
			got = "type error"
		}
		if got != c.want {
			t.Errorf("%q, zone %q: got %s (%v), want %s", c.options, c.zone, got, err, c.want)
		}
	}
}

func TestMapsPresenceAndSeparatedNames(t *testing.T) {
	once := posix.MustCompile(`(?P<src>(?P<src.ip>\d+)(:(?P<port>\d+))?) (?P<user-agent>\w*)`)
	many := posix.MustCompile(`(?:(?P<k>\w)=(?P<v>\w)?;)+`)
	type fields struct {
		Src       map[string]string
		SrcIP     int
		HasPort   bool  `re:"port,present"`
		HasAgent  bool  `re:"user-agent,present"`
		UserAgent *bool `re:",present"`
	}
	type anyValue struct {
		V bool `re:",present"`
	}
	var f fields
	if err := once.Unmarshal("7 ", &f); err != nil || f.Src["src.ip"] != "7" || f.Src["_text"] != "7" || len(f.Src) != 2 || f.SrcIP != 7 || f.HasPort || !f.HasAgent || !*f.UserAgent {
		t.Errorf("got %+v, %v", f, err)
	}
	for _, c := range []struct {
		re   *posix.Regexp
		text string
		v    any
		want string
	}{
		{once, "7 ", &map[string]string{"old": "x"}, "&map[src:7 src.ip:7 user-agent:]"},
		{many, "a=;b=2;", new(map[string][]string), "&map[k:[a b] v:[ 2]]"},
		{many, "a=1;b=;", new(anyValue), "&{true}"},
		{many, "a=;", new(anyValue), "&{false}"},
	} {
		if err := c.re.Unmarshal(c.text, c.v); err != nil || fmt.Sprint(c.v) != c.want {
			t.Errorf("%q: got %v, %v, want %s", c.text, c.v, err, c.want)
		}
	}
	if _, ok := errors.AsType[*values.TypeError](many.Unmarshal("a=1;", new(map[string]string))); !ok {
		t.Error("a list went into a string of a map")
	}
	if got := once.ReplaceAllString("7 x", "${user-agent} ${src.ip} $src.ip ${no.such} ${}"); got != "x 7 7.ip ${no.such} ${}" {
		t.Errorf("the template gave %q", got)
	}
}
func TestTheClockIsTheTexts(t *testing.T) {
	const york, syslog, dated = ",location=America/New_York", ",layout=Jan _2 15:04:05 MST", ",layout=2006-01-02 15:04"
	re := posix.MustCompile(`(?P<t>.*)`)
	for _, c := range []struct{ options, text, want string }{
		{york + syslog, "Jul  9 02:30:00 EDT", "0000-07-09 02:30 -0400"},
		{york + syslog, "Jan  9 02:30:00 EST", "0000-01-09 02:30 -0500"},
		{",location=Asia/Seoul" + syslog, "Jul  9 02:30:00 KST", "0000-07-09 02:30 +0900"},
		{york + dated + " MST", "2025-07-09 02:30 EST", "2025-07-09 02:30 -0500"},
		{york + dated + " MST", "2025-11-02 01:30 EST", "2025-11-02 01:30 -0500"},
		{york + dated + " MST", "2025-11-02 01:30 EDT", "2025-11-02 01:30 -0400"},
		{york + dated, "2025-03-09 03:30", "2025-03-09 03:30 -0400"},
		{york + dated, "2025-03-09 02:30", "no such time"},
		{",location=Europe/Paris" + dated, "2025-03-30 02:30", "no such time"},
		{",location=America/Sao_Paulo,layout=2006-01-02", "2018-11-04", "2018-11-04 01:00 -0200"},
		{",location=Pacific/Apia,layout=2006-01-02", "2011-12-30", "no such time"},
		{dated + " MST", "2025-01-09 02:30 CST", "needs a location"},
	} {
		field := reflect.StructField{Name: "T", Type: reflect.TypeFor[time.Time](), Tag: reflect.StructTag(`re:"` + c.options + `"`)}
		v := reflect.New(reflect.StructOf([]reflect.StructField{field}))
		err := re.Unmarshal(c.text, v.Interface())
		got := v.Elem().Field(0).Interface().(time.Time).Format("2006-01-02 15:04 -0700")
		if e, ok := errors.AsType[*values.FieldError](err); ok {
			got = e.Error()
		}
		if !strings.Contains(got, c.want) {
			t.Errorf("%q, %q: got %s, want %s", c.options, c.text, got, c.want)
		}
	}
}

func TestNothingIsLost(t *testing.T) {
	type host struct {
		Text string `re:"_text"`
		Port int
	}
	type clash struct {
		Group string `re:"_text"`
		Own   string `re:"__text"`
	}
	type pairs struct {
		K []string
		V []int
	}
	for _, c := range []struct {
		pattern, text string
		v             any
		want          string
	}{
		{`(?<host>\w+(?::(?<port>\d+))?)`, "a:80", new(struct{ Host host }), "&{{a:80 80}}"},
		{`(?<o>a(?<_text>b))`, "ab", new(struct{ O clash }), "&{{b ab}}"},
		{`(?<o>a(?<_text>b))`, "ab", new(struct{ O map[string]string }), "&{map[__text:ab _text:b]}"},
		{`(?<n>a(?<n>b))`, "ab", new(map[string][]string), "&map[n:[ab b]]"},
		{`(?<n>a(?<n>b))`, "ab", new(map[string]string), "type error"},
		{`(?<status_code>\d+) (?<a-b>\d)`, "200 1", new(struct{ StatusCode, A_B int }), "&{200 1}"},
		{`(?<status>\d+)`, "200", new(struct{ Code int }), "type error"},
		{`(?<o>(?<status>\d+))`, "200", new(struct{ O struct{ Code int } }), "type error"},
		{`(\d+)`, "200", new(struct{ Code int }), "type error"},
		{`(?:(?<k>\w)=(?<v>\d)?;)+`, "a=;b=2;", new(pairs), "&{[a b] [0 2]}"},
		{`(?<pair>(?<k>\w)=(?<v>\d)?;)+`, "a=;b=2;", new(pairs), "&{[a b] [0 2]}"},
		{`(?<c>(?<a>a)|(?<b>b))+`, "aab", new(map[string][]string), "&map[a:[a a ] b:[  b] c:[a a b]]"},
		{`(?<f>\w)?(?:,(?<f>\w)?)*`, "1,,3", new([]string), "&[1  3]"},
		{`(?<n>.*)\n`, "7\r\n", new(struct{ N int }), "&{7}"},
	} {
		err := posix.MustCompile(c.pattern).Unmarshal(c.text, c.v)
		got := fmt.Sprint(c.v)
		if _, ok := errors.AsType[*values.TypeError](err); ok {
			got = "type error"
		} else if err != nil {
			got = err.Error()
		}
		if got != c.want {
			t.Errorf("%s on %q: got %s, want %s", c.pattern, c.text, got, c.want)
		}
	}
}

func TestATokenEndsBeforeTheReturnOfItsLine(t *testing.T) {
	const lines = 50000
	lx := lexer.MustCompile("C = #(?P<m>.*)\nS skip = \\n")
	s := lx.StreamScanner(iotest.OneByteReader(strings.NewReader(strings.Repeat("#a\r\n", lines))))
	for range lines {
		var v struct{ M string }
		s.Scan()
		if err := s.Token().Unmarshal(&v); err != nil || v.M != "a" {
			t.Fatalf("got %q, %v", v.M, err)
		}
	}
}
