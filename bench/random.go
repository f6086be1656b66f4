package main

import (
	"bytes"
	"encoding/csv"
	"encoding/json"
	"fmt"
	"math/rand/v2"
	"strings"
)

// A random draws the parts of inputs.
type random struct{ *rand.Rand }

// newRandom always starts from the same seed, so that every run has the same texts.
func newRandom() random { return random{rand.New(rand.NewPCG(1, 1))} }

var vocabulary = strings.Fields("alpha basket cedar delta ember forest garden harbor index jasper kernel lantern " +
	"meadow north orbit pricing quartz river search timber update violet api v2")

func (r random) pick(choices ...string) string { return choices[r.IntN(len(choices))] }
func (r random) between(lo, hi int) int        { return lo + r.IntN(hi-lo+1) }
func (r random) word() string                  { return r.pick(vocabulary...) }

// mostly returns usual with probability p, and else rare.
func (r random) mostly(p float64, usual, rare string) string {
	if r.Float64() < p {
		return usual
	}
	return rare
}

func (r random) several(lo, hi int, separator string, next func() string) string {
	parts := make([]string, r.between(lo, hi))
	for i := range parts {
		parts[i] = next()
	}
	return strings.Join(parts, separator)
}

// letters returns lo to hi characters, from an alphabet of so many that starts at first.
func (r random) letters(lo, hi int, first rune, alphabet int) string {
	return r.several(lo, hi, "", func() string { return string(first + r.Int32N(int32(alphabet))) })
}

func (r random) words(lo, hi int, separator string) string {
	return r.several(lo, hi, separator, r.word)
}

func (r random) target() string {
	query := r.several(1, 3, "&", func() string { return fmt.Sprint(r.word(), "=", r.IntN(1e5)) })
	return "/" + r.words(1, 4, "/") + r.pick("", "/", ".html", ".png", ".js", "/a%20b") + r.mostly(0.6, "", "?"+query)
}

func (r random) uri() string {
	host := r.words(1, 2, ".") + ".example." + r.pick("com", "org", "net")
	full := r.pick("https", "https", "https", "http", "ftp") + "://" + r.mostly(0.9, "", "guest@") + host + r.mostly(5.0/6, "", ":8080") +
		r.target() + r.pick("", "", "#"+r.word())
	return r.mostly(0.85, full, r.pick("mailto:"+r.word()+"@"+host, fmt.Sprint("urn:example:", r.IntN(1e9)), ".."+r.target(),
		fmt.Sprintf("http://[2001:db8::%x]%s", r.IntN(65536), r.target())))
}

func (r random) logLine() string {
	ip := r.mostly(0.9, fmt.Sprint(r.pick("192.0.2.", "198.51.100.", "203.0.113."), r.between(1, 254)), fmt.Sprintf("2001:db8::%x", r.IntN(65536)))
	when := fmt.Sprintf("%02d/%s/2025:%02d:%02d:%02d %s", r.between(1, 28), r.pick(strings.Fields("Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec")...),
		r.IntN(24), r.IntN(60), r.IntN(60), r.pick("+0000", "-0700", "+0530"))
	status, size := r.mostly(12.0/19, "200", r.pick("204", "301", "304", "304", "403", "404", "500")), "-"
	if status != "204" && status != "304" {
		size = fmt.Sprint(r.IntN([]int{1e2, 1e3, 1e4, 1e5, 1e6}[r.IntN(5)]))
	}
	agent := strings.ReplaceAll(r.pick("Mozilla/5.0 (X11; Linux x86_64; rv:#.0) Gecko/20100101 Firefox/#.0",
		"Mozilla/5.0 (Windows NT 10.0; Win64; x64) AppleWebKit/537.36 (KHTML, like Gecko) Chrome/#.0.0.0 Safari/537.36",
		"Mozilla/5.0 (iPhone; CPU iPhone OS 17_4 like Mac OS X) Mobile/15E# Safari/604.1",
		"ExampleBot/2.# (+https://bot.example.org/about)", "curl/7.#.0"), "#", fmt.Sprint(r.between(60, 140)))
	return fmt.Sprintf(`%s - %s [%s] "%s %s HTTP/%s" %s %s "%s" "%s"`, ip, r.mostly(0.9, "-", r.word()), when,
		r.mostly(12.0/17, "GET", r.pick("POST", "POST", "HEAD", "PUT", "DELETE")), r.target(), r.pick("1.0", "1.1", "1.1", "2.0"),
		status, size, r.pick("-", r.uri()), agent)
}

func (r random) phrase() string {
	return r.words(1, 6, " ") + r.mostly(0.8, "", " "+r.pick(`say "hi"`, `C:\temp`, "a\tb", "one\ntwo", "\x01", "café", "Köln", "日本語", "🙂"))
}

func (r random) jsonMember(depth int) string { return `"` + r.word() + `": ` + r.jsonValue(depth) }

func (r random) jsonValue(depth int) string {
	switch kind := r.Float64(); {
	case depth > 0 && kind < 0.2:
		return "{" + r.several(0, 6, ", ", func() string { return r.jsonMember(depth - 1) }) + "}"
	case depth > 0 && kind < 0.35:
		return "[" + r.several(0, 6, ", ", func() string { return r.jsonValue(depth - 1) }) + "]"
	}
	return r.mostly(3.0/7, string(must(json.Marshal(r.phrase()))), r.pick(fmt.Sprint(r.between(-999, 1e6)), fmt.Sprintf("%.4f", 360*r.Float64()-180),
		fmt.Sprintf("%.2fe-%02d", 10*r.Float64(), r.between(5, 30)), r.pick("true", "false", "null")))
}

func (r random) jsonRecord() string {
	record := fmt.Sprintf(`{"id": %d, %s}`, r.IntN(1e9), r.several(6, 6, ", ", func() string { return r.jsonMember(4) }))
	var indented bytes.Buffer
	check(json.Indent(&indented, []byte(record), "", "  "))
	return r.mostly(2.0/3, record, indented.String())
}

func (r random) csvRecord() string {
	var line strings.Builder
	check(csv.NewWriter(&line).WriteAll([][]string{{fmt.Sprint(r.IntN(1e8)), r.words(2, 2, " "), r.words(1, 2, ".") + "@example.com",
		fmt.Sprintf("2025-%02d-%02d", r.between(1, 12), r.between(1, 28)), r.words(1, 4, ", "), fmt.Sprintf("%.2f", 9999*r.Float64()),
		fmt.Sprint(r.IntN(100)), r.pick("true", "false"), r.pick("", r.word()), r.uri(), fmt.Sprintf("%08x", r.Uint32()),
		strings.NewReplacer("\n", " ", "\x01", "").Replace(r.phrase())}}))
	return strings.TrimSuffix(line.String(), "\n")
}

// prose makes sentences of random words, in the letters from first on.
func (r random) prose(first rune, letters, longest int, space, marks string) func() string {
	word := func() string { return r.letters(1, longest, first, letters) }
	comma, stop := string([]rune(marks)[0]), string([]rune(marks)[1])
	return func() string {
		return fmt.Sprint(r.IntN(1000), " ") + r.several(1, 4, comma+space, func() string { return r.several(2, 7, space, word) }) + stop
	}
}
