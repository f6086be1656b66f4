package regexp

import (
	"bufio"
	"compress/bzip2"
	"encoding/json"
	"go/build"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/bitlex/bitlex/internal/testkit/effort"
	"github.com/bitlex/bitlex/internal/testkit/peer"
)

// long is set where time allows for all of the outside data, not a part of it.
var long = effort.Long()

func checkGroups(t *testing.T, pair [2]common, text string) {
	if got, want := pair[0].FindStringSubmatchIndex(text), pair[1].FindStringSubmatchIndex(text); !slices.Equal(got, want) || pair[0].MatchString(text) != (want != nil) {
		t.Fatalf("%#q on %q: got %v, want %v", pair[0], text, got, want)
	}
}

// Every real pattern runs on our engine, as the package comment says, and gives the standard answers.
func TestRealPatterns(t *testing.T) {
	files, _ := filepath.Glob(filepath.Join(os.Getenv("BITLEX_SHARED"), "patterns", "*.json"))
	if files == nil {
		t.Skip("set BITLEX_SHARED to a folder that holds patterns/*.json")
	}
	for _, file := range files {
		var set struct{ Patterns, Inputs []string }
		if data, err := os.ReadFile(file); err != nil || json.Unmarshal(data, &set) != nil {
			t.Fatalf("cannot read %s", file)
		}
		for n, pattern := range set.Patterns {
			for way, pair := range pairs(t, pattern) {
				if pair[0].(*Regexp).dispatcher().engine.Load() == noEngine {
					t.Errorf("%#q of %s is handed to the standard package", pattern, file)
				}
				for i, input := range set.Inputs {
					if long || (i+n+way)%64 == 0 {
						checkGroups(t, pair, input)
					}
				}
			}
		}
	}
}

func goTestdata(t *testing.T, name string) *bufio.Scanner {
	f, err := os.Open(filepath.Join(build.Default.GOROOT, "src", "regexp", "testdata", name))
	peer.Need(t, "Go's test data", err)
	t.Cleanup(func() { f.Close() })
	var r io.Reader = f
	if strings.HasSuffix(name, ".bz2") {
		r = bzip2.NewReader(f)
	}
	return bufio.NewScanner(r)
}

// RE2's logs are lists of quoted texts, each followed by quoted patterns to try on them.
func TestRE2Logs(t *testing.T) {
	files := []string{"re2-search.txt"}
	if long {
		files = append(files, "re2-exhaustive.txt.bz2")
	}
	for _, name := range files {
		var texts []string
		inTexts := false
		for lines := goTestdata(t, name); lines.Scan(); {
			switch quoted, err := strconv.Unquote(lines.Text()); {
			case lines.Text() == "strings":
				texts, inTexts = nil, true
			case err != nil:
				inTexts = false
			case inTexts:
				texts = append(texts, quoted)
			default:
				for _, pair := range pairs(t, quoted) {
					for _, text := range texts {
						checkGroups(t, pair, text)
					}
				}
			}
		}
	}
}

// A line of AT&T's files has flags, a pattern and a text, between tabs.
func TestATTFiles(t *testing.T) {
	for _, name := range []string{"basic.dat", "nullsubexpr.dat", "repetition.dat"} {
		pattern := ""
		for lines := goTestdata(t, name); lines.Scan(); {
			if fields := strings.FieldsFunc(lines.Text(), func(c rune) bool { return c == '\t' }); len(fields) >= 4 {
				if fields[1] != "SAME" {
					pattern = fields[1]
				}
				checkSame(t, pattern, strings.TrimPrefix(fields[2], "NULL"))
			}
		}
	}
}
