package main

import (
	"bytes"
	"hash/crc32"
	"os"
)

// requestFields is a template that both find and ripgrep fill with the named groups of requestPattern.
const requestFields = "$host,$ident,$user,$time,$line,$status,$size,$referrer,$agent"

// findRows returns the rows that time find on an access log, with its output written to a file.
func (b *bench) findRows() []row {
	patterns := forms(requestPattern)
	return []row{
		{name: "`find --csv`, 50 MB log", unit: mbPerSecond, floor: 1, goal: "2x", variants: forEach(patterns, b.findAsCSV)},
		{name: "`find --records`, typed, 50 MB log", unit: mbPerSecond, floor: 4, goal: "8x", variants: forEach(patterns, b.findTyped)},
		{name: "`find --records` on two cores, 50 MB log", unit: mbPerSecond, floor: 1.4, goal: "1.9x", variants: single(b.findOnTwoCores)},
		{name: "`find --replace`, 50 MB log", unit: mbPerSecond, variants: single(b.findAndReplace)},
		{name: "`find --json`, 50 MB log", unit: mbPerSecond, variants: single(b.findOverCount("--json"))},
		{name: "`find --captures`, 50 MB log", unit: mbPerSecond, variants: single(b.findOverCount("--captures"))},
	}
}

// exactly returns an answer that differs for any other output.
func exactly(output []byte) answer {
	return answer{count: int64(bytes.Count(output, []byte("\n"))), sum: int64(crc32.ChecksumIEEE(output))}
}

// findToFile returns a run of find on so many cores.
func (b *bench) findToFile(name string, cores int, read func([]byte) answer, args ...string) contestant {
	return b.toFile(name, cores, read, b.bitlex(), append([]string{"find"}, args...)...)
}

// ripgrepFields returns a run of ripgrep with PCRE2 that prints the fields of each line, with commas between them.
func (b *bench) ripgrepFields(pattern, log string) contestant {
	return b.toFile("rg -P -o -r", 1, exactly, "rg", "--no-config", "-P", "-o", "-r", requestFields, pattern, log)
}

// findAsCSV compares the rows without the header and the quotes, which ripgrep cannot write.
func (b *bench) findAsCSV(s subject) (float64, []contestant) {
	bare := func(table []byte) answer {
		_, rows, _ := bytes.Cut(table, []byte("\n"))
		return exactly(bytes.ReplaceAll(rows, []byte(`"`), nil))
	}
	log, mb := b.largeLog()
	return mb, []contestant{b.findToFile(us, 1, bare, "--csv", s.pattern, log), b.ripgrepFields(s.pattern, log)}
}

func (b *bench) findTyped(s subject) (float64, []contestant) {
	source := b.writeSource("records.go", must(os.ReadFile("peers/records.go.txt")))
	program := b.build("records", b.dir, "go", "build", "-o", "records", source)
	log, mb := b.largeLog()
	return mb, []contestant{
		b.findToFile(us, 1, exactly, "--records", withRequestTypes.Replace(s.pattern), log),
		b.toFile("regexp and encoding/json", 1, exactly, program, "^"+s.pattern+"$", requestTime, log),
	}
}

func (b *bench) findOnTwoCores() (float64, []contestant) {
	log, mb := b.largeLog()
	on := func(name string, cores int) contestant {
		return b.findToFile(name, cores, exactly, "--records", withRequestTypes.Replace(requestPattern), log)
	}
	return mb, []contestant{on("two cores", 2), on("one core", 1)}
}

func (b *bench) findAndReplace() (float64, []contestant) {
	log, mb := b.largeLog()
	return mb, []contestant{b.findToFile(us, 1, exactly, "-o", "--replace", requestFields, requestPattern, log), b.ripgrepFields(requestPattern, log)}
}

// findOverCount compares a form of output with only counting the lines that match.
func (b *bench) findOverCount(flag string) setup {
	return func() (float64, []contestant) {
		log, mb := b.largeLog()
		return mb, []contestant{
			b.findToFile(flag, 1, exactly, flag, requestPattern, log),
			unlike(b.findToFile("--count", 1, exactly, "--count", requestPattern, log)),
		}
	}
}
