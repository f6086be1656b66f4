package record_test

import (
	"errors"
	"fmt"
	"reflect"
	"testing"
	"time"
	_ "time/tzdata"

	"github.com/bitlex/bitlex/internal/engine/record"
	"github.com/bitlex/bitlex/posix"
	"github.com/bitlex/bitlex/syntax"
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
	if err := once.Unmarshal("7 ", &f); err != nil || f.Src["src.ip"] != "7" || len(f.Src) != 1 || f.SrcIP != 7 || f.HasPort || !f.HasAgent || !*f.UserAgent {
		t.Errorf("got %+v, %v", f, err)
	}
	for _, c := range []struct {
		re   *posix.Regexp
		text string
		v    any
		want string
	}{
		{once, "7 ", &map[string]string{"old": "x"}, "&map[src:7 src.ip:7 user-agent:]"},
		{many, "a=;b=2;", new(map[string][]string), "&map[k:[a b] v:[2]]"},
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

func TestUnevenLists(t *testing.T) {
	for pattern, want := range map[string]bool{
		`(?:(?<k>a)=(?<v>b)?;)+`:            true,
		`(?:(?<k>a)(?:,(?<v>b))*;){2}`:      true,
		`(?:(?<k>a)=(?<v>b)|(?<k>c))*`:      true,
		`(?<all>((?<k>a)?(?<v>b))*)`:        true,
		`(?<pair>(?<k>a)=(?<v>b)?;)+`:       false,
		`(?:(?<k>a)=(?<v>b*);)+`:            false,
		`(?:(?:(?<k>a)=(?<v>b))?;)+`:        false,
		`(?:(?<k>a)=(?:(?<v>b)|'(?<v>c)))+`: false,
		`(?:(?<k>a)|(?<v>b))+`:              false,
		`(?:(?<k>a)(?<v>b)?)?`:              false,
	} {
		if _, _, got := record.UnevenLists(syntax.MustParse(pattern)); got != want {
			t.Errorf("%s: got %v", pattern, got)
		}
	}
}
