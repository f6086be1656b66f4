package convert

import (
	"encoding/json"
	"math/rand/v2"
	"strings"
	"testing"
	"time"
	_ "time/tzdata"
)

// refused stands for an error among the results of a table.
const refused = "(refused)"

func checkAll(t *testing.T, convert func([]byte, string) ([]byte, error), want map[string]string) {
	t.Helper()
	for text, want := range want {
		b, err := convert([]byte("kept "), text)
		got := strings.TrimPrefix(string(b), "kept ")
		if err != nil {
			got = refused
		}
		if got != want {
			t.Errorf("%q gives %q (%v), want %q", text, got, err, want)
		}
	}
}

func TestInts(t *testing.T) {
	checkAll(t, AppendInt, map[string]string{
		"0": "0", "000": "0", "-0": "0", "010": "10", "+5": "5", "-007": "-7", "0x1f": "31", "-0X1F": "-31", "-0x0": "0",
		"0xffffffffffffffff": "18446744073709551615", "123456789012345678901234567890": "123456789012345678901234567890",
		"0x10000000000000000": refused, "0x": refused, "0x-1": refused, "00x1": refused, "0x1_0": refused, "0b1": refused,
		"1_000": refused, "1.0": refused, "1e3": refused, "+": refused, "--1": refused, " 1": refused, "٣": refused,
	})
}

func TestFloats(t *testing.T) {
	checkAll(t, AppendFloat, map[string]string{
		".5": "0.5", "-.5": "-0.5", "+5.": "5", "007.50": "7.50", "1E+03": "1E+03", "5.e-2": "5e-2", "1e-999": "1e-999",
		"0.1234567890123456789012": "0.1234567890123456789012", "1e999": refused, strings.Repeat("9", 309): refused,
		"NaN": refused, "Inf": refused, "-Infinity": refused, ".": refused, "e5": refused, "1e": refused, "1e+": refused,
		"0x1p2": refused, "1,5": refused, "1.2.3": refused, "1_0": refused,
	})
}

func TestNumbersAreJSON(t *testing.T) {
	const alphabet = "0019+-.exf"
	r := rand.New(rand.NewPCG(1, 2))
	for range 50000 {
		text := make([]byte, r.IntN(6))
		for i := range text {
			text[i] = alphabet[r.IntN(len(alphabet))]
		}
		for _, convert := range []func([]byte, string) ([]byte, error){AppendInt, AppendFloat} {
			if b, err := convert(nil, string(text)); err == nil && json.Unmarshal(b, new(float64)) != nil {
				t.Fatalf("%q gives %q", text, b)
			}
		}
	}
}

func TestEscapes(t *testing.T) {
	checkAll(t, AppendUnescaped, map[string]string{
		`a\"b\\n\/\ \=`: `a"b\n/ =`, `\a\b\e\f\n\r\t\v`: "\a\b\x1b\f\n\r\t\v", `\xC3\xa9\x16`: "é\x16", `\303\2511\0`: "é1\x00",
		`\u00e9\U0001F642\ud83d\ude42\ufffd`: "é🙂🙂\ufffd", "é\xff": "é\xff",
		`a\`: refused, `\q`: refused, `\x1`: refused, `\x+1`: refused, `\400`: refused, `\8`: refused, `\é`: refused,
		`\u12`: refused, `\ud83d`: refused, `\ude42\ud83d`: refused, `\U00110000`: refused, `\UFFFFFFFF`: refused,
	})
}

func TestTimes(t *testing.T) {
	for written, want := range map[string]map[string]string{
		"time": {"2025-03-03T10:15:42.50+01:00": "2025-03-03T10:15:42.5+01:00", "2025-03-03T10:15:42": refused},
		"time(02/Jan/2006:15:04:05 -0700)": {
			"03/Mar/2025:10:15:42 +0530": "2025-03-03T10:15:42+05:30", "29/Feb/2024:00:00:00 -0000": "2024-02-29T00:00:00Z",
			"02/Jan/2025:00:00:00 +2400": "2025-01-01T00:00:00Z", "29/Feb/2025:00:00:00 +0000": refused,
		},
		"time(Jan _2 15:04:05,year=2024,location=Europe/Paris)": {
			"Feb 29 01:02:03": "2024-02-29T01:02:03+01:00", "Jul  1 01:02:03": "2024-07-01T01:02:03+02:00", "Mar 31 02:30:00": refused,
		},
		"time(Jan _2 15:04:05,year=2025)": {"Feb  3 01:02:03": "2025-02-03T01:02:03Z", "Feb 29 01:02:03": refused},
		"time(002,year=2025)":             {"060": "2025-03-01T00:00:00Z"},
		"time(Jan 2, 2006,year=1999)":     {"Mar 3, 2025": "2025-03-03T00:00:00Z"},
		"time(2006-01-02 15:04 MST)":      {"2025-01-01 10:00 UTC": "2025-01-01T10:00:00Z", "2025-01-01 10:00 CST": refused},
		// Paris was then 9 minutes and 21 seconds ahead, which RFC 3339 cannot write.
		"time(2006-01-02,location=Europe/Paris)": {"1900-01-02": "1900-01-01T23:50:39Z"},
		"time(unix)": {
			"1740996942": "2025-03-03T10:15:42Z", "1.25": "1970-01-01T00:00:01.25Z", "-0.5": "1969-12-31T23:59:59.5Z",
			"0.1234567891": "1970-01-01T00:00:00.123456789Z", "1740996942000": refused, "99999999999999999999": refused, "1e9": refused,
		},
		"time(unixms,location=Asia/Tokyo)": {"1740996942123.5": "2025-03-03T19:15:42.1235+09:00"},
	} {
		typ, err := ParseType(written)
		if err != nil {
			t.Fatal(written, err)
		}
		r, err := typ.TimeReader(Defaults{})
		if err != nil {
			t.Fatal(written, err)
		}
		checkAll(t, r.Append, want)
	}
}

// drawLayout returns fixed elements in any order, with literals or nothing between them.
func drawLayout(r *rand.Rand) (layout string) {
	order := r.Perm(int(elementCount))
	if r.IntN(2) == 0 {
		order = []int{0, 1, 2, 3, 4, 5, 6, 7}
	}
	for _, e := range order {
		if element(e) >= fractionElement && r.IntN(2) == 0 {
			continue
		}
		if r.IntN(2) == 0 {
			layout += string(plainLiterals[r.IntN(len(plainLiterals))])
		}
		layout += fixedElements[e][r.IntN(len(fixedElements[e]))]
	}
	return layout
}

func TestFixedLayoutsAgreeWithPackageTime(t *testing.T) {
	const mutations = "01239 +-:.,aZ"
	r := rand.New(rand.NewPCG(3, 4))
	taken := 0
	for range 5000 {
		layout := drawLayout(r)
		quick := NewTimeReader(layout, Defaults{})
		if quick.fixed == nil {
			continue
		}
		plain := *quick
		plain.fixed = nil
		for range 20 {
			zone := time.FixedZone("", 1800*(r.IntN(9)-4))
			text := []byte(time.Unix(r.Int64N(1<<33), r.Int64N(1e4)*1e5).In(zone).Format(layout))
			for range r.IntN(3) {
				text[r.IntN(len(text))] = mutations[r.IntN(len(mutations))]
			}
			got, ok := quick.fixed.append(nil, string(text))
			if !ok {
				continue
			}
			taken++
			if want, err := plain.Append(nil, string(text)); err != nil || string(got) != string(want) {
				t.Fatalf("%q by %q gives %s, want %s (%v)", text, layout, got, want, err)
			}
		}
	}
	if taken < 10000 {
		t.Errorf("only %d texts took the quick way", taken)
	}
}
