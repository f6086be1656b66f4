package record_test

import (
	"errors"
	"fmt"
	"math/big"
	"net"
	"net/netip"
	"reflect"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/bitlex/bitlex/internal/testkit/race"
	"github.com/bitlex/bitlex/lexer"
	"github.com/bitlex/bitlex/posix"
	"github.com/bitlex/bitlex/values"
)

func TestLeaves(t *testing.T) {
	type leaves struct {
		S     string
		Bytes []byte
		Empty *[]byte
		None  *string
		I     int8
		U     uintptr
		F     float32
		C     complex128
		B     bool
		D     time.Duration
		T     *time.Time `re:",layout=Jan 2, 2006"`
		IP    net.IP
		Addr  **netip.Addr `re:"ip"`
		Span  values.Span  `re:"s"`
		Other int          `re:"-"`
	}
	re := posix.MustCompile(`(?P<i>\S+) (?P<s>(?P<bytes>\w+))(?P<empty>)(?P<none>!)? (?P<u>\S+) (?P<f>\S+) (?P<c>\S+) (?P<b>\S+) (?P<d>\S+) (?P<ip>\S+) (?P<t>.+)`)
	got, addr := leaves{None: new("stale"), Other: 1}, netip.MustParseAddr("::1")
	want := leaves{"ab", []byte("ab"), &[]byte{}, nil, -8, 10, 0.5, 1 + 2i, true, time.Minute, new(time.Date(2025, 3, 4, 0, 0, 0, 0, time.UTC)),
		net.IPv6loopback, new(&addr), values.Span{Start: 3, End: 5}, 0}
	if err := re.Unmarshal("-8 ab 010 .5 1+2i true 1m ::1 Mar 4, 2025", &got); err != nil || !reflect.DeepEqual(got, want) {
		t.Errorf("got %+v, %v", got, err)
	}
	err := re.Unmarshal("128 ab 1 1 1 1 1m ::1 x", &got)
	if e, ok := errors.AsType[*values.FieldError](err); !ok || e.Field != "I" || e.Text != "128" || !errors.Is(err, strconv.ErrRange) {
		t.Errorf("got %v", err)
	}
	if _, ok := errors.AsType[*posix.NoMatchError](re.Unmarshal("", &got)); !ok {
		t.Error("the empty text fits")
	}
}

type (
	node struct {
		Name string
		Kids []node `re:"kid"`
	}
	Loop struct {
		*Loop
		N int
	}
	hidden  struct{ N int }
	pointer *pointer
	lists   []lists
	own     struct{ N int }
)

func (o *own) UnmarshalText(text []byte) error {
	return posix.MustCompile(`(?P<n>\d)`).Unmarshal(string(text), o)
}

func TestOddTypes(t *testing.T) {
	var tree node
	err := posix.MustCompile(`(?P<name>\w)(?P<kid>\((?P<name>\w)(?P<kid>(?P<name>\w))*\))*`).Unmarshal("a(bc)(d)", &tree)
	if got := fmt.Sprint(tree, err); got != "{a [{b [{c []}]} {d []}]} <nil>" {
		t.Errorf("a recursive type: %s", got)
	}
	var embedding struct {
		*Loop
		hidden
		Own own `re:"n"`
	}
	if err := posix.MustCompile(`(?P<n>\d)`).Unmarshal("7", &embedding); err != nil || embedding.Loop.N != 7 || embedding.Loop.Loop != nil || embedding.hidden.N != 7 || embedding.Own.N != 7 {
		t.Errorf("embedded types: %+v, %v", embedding, err)
	}
	var address struct{ Octet []uint8 }
	if err := posix.MustCompile(`(?:(?P<octet>\d+)\.?)*`).Unmarshal("192.0.2.7", &address); err != nil || fmt.Sprint(address) != "{[192 0 2 7]}" {
		t.Errorf("octets: %v, %v", address, err)
	}
	var numbers []*int
	if err := posix.MustCompile(`(?P<n>\d)(?:,(?P<n>\d))*`).Unmarshal("1,2", &numbers); err != nil || len(numbers) != 2 || *numbers[1] != 2 {
		t.Errorf("a slice: %v, %v", numbers, err)
	}
}

func TestTypesThatCannotFit(t *testing.T) {
	re := posix.MustCompile(`(?P<n>\d)(?P<many>(?P<x>a))*`)
	for want, v := range map[string]any{
		"<nil>: it takes a pointer":       nil,
		"int: it takes a pointer":         0,
		"*string: it takes a pointer":     (*string)(nil),
		"field Many: group many can have": new(struct{ Many string }),
		"field X: group x can have":       new(struct{ X []byte }),
		"field Many.Y: no group here is named": new(struct {
			Many []struct {
				Y int `re:"n"`
			}
		}),
		"field N: no text converts to map":     new(struct{ N map[int]int }),
		"converts to record_test.pointer":      new(struct{ N pointer }),
		"converts to record_test.lists":        new(struct{ N lists }),
		"field N: group n has no named groups": new(struct{ N struct{ *big.Int } }),
		"field hidden.N: it is not exported":   new(struct{ *hidden }),
		"only a time.Time": new(struct {
			N int `re:",layout=2"`
		}),
		"unknown option": new(struct {
			N int `re:"n,omitempty"`
		}),
		"one outermost name, and the pattern has 2": new([]string),
	} {
		err := re.Unmarshal("no match", v)
		if _, ok := errors.AsType[*values.TypeError](err); !ok || !strings.Contains(err.Error(), want) {
			t.Errorf("%T: got %v, want %s", v, err, want)
		}
	}
}

func TestATokenHasOffsetsInItsInput(t *testing.T) {
	s := lexer.MustCompile("S skip = \\s\nT = \\b(?P<key>\\w+)=(?P<n>\\w+)").StreamScanner(strings.NewReader(strings.Repeat(" ", 5000) + "a=1 b=x"))
	var v struct {
		Key values.Span
		N   int
	}
	s.Scan()
	first := fmt.Sprint(s.Token().Unmarshal(&v), v)
	s.Scan()
	second := s.Token().Unmarshal(&v)
	if s.Scan(); first != "<nil> {{5000 5001} 1}" || second.Error() != "field N: `x` at offset 5006: invalid syntax for int" || !errors.Is(s.Token().Unmarshal(&v), lexer.ErrNoMatch) {
		t.Errorf("got %s, and %v", first, second)
	}
}

func TestOnlyTheResultIsAllocated(t *testing.T) {
	re := posix.MustCompile(`(?P<n>\d+)(?: (?P<word>\w+))*`)
	var v struct {
		N    int
		Word []string
	}
	if n := testing.AllocsPerRun(100, func() { _ = re.Unmarshal("1 a b c d e f", &v) }); n > 1 && !race.Enabled {
		t.Errorf("%v allocations", n)
	}
}
