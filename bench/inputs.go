package main

import (
	"fmt"
	"hash/crc32"
	"io/fs"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"
)

// text returns an input, which is made on first use.
func (b *bench) text(name string) string {
	if _, made := b.texts[name]; !made {
		b.texts[name] = loadInput(name)
	}
	return b.texts[name]
}

func loadInput(name string) string {
	if *inputDir != "" {
		if data, err := os.ReadFile(filepath.Join(*inputDir, name)); err == nil {
			return string(data)
		}
	}
	return makeInput(name, inputBytes())
}

// path returns a file that holds an input.
func (b *bench) path(name string) string {
	path := filepath.Join(b.dir, name)
	if _, err := os.Stat(path); err != nil {
		check(os.WriteFile(path, []byte(b.text(name)), 0o666))
	}
	return path
}

func (b *bench) lines(name string) []string { return splitLines(b.text(name)) }
func (b *bench) mb(name string) float64     { return mbOf(b.text(name)) }

func mbOf(text string) float64 { return float64(len(text)) / 1e6 }

// Chinese texts are drawn from so many characters, from this one on.
const (
	firstHan   = '一'
	hanLetters = 6000
)

// lastComment ends the Go source, so that each "Find all" row has a match however small -mb is.
const lastComment = "// Reading past the deadline is a timeout, not ErrUnexpectedEOF: ask help@example.com.\n"

func makeInput(name string, size int) string {
	// Each file has a seed of its own, so that changing one leaves the others alone.
	seed := crc32.ChecksumIEEE([]byte(name))
	r := random{rand.New(rand.NewPCG(uint64(seed), 0))}
	var line func() string
	switch name {
	case "data.json":
		return "[\n" + fill(r.jsonRecord, size, ",\n") + "]\n"
	case "access.log":
		line = r.logLine
	case "uris.txt":
		line = r.uri
	case "records.csv":
		line = r.csvRecord
	case "gosrc.txt":
		return fill(goFiles(), size, "\n") + lastComment
	case "latin.txt":
		line = r.prose('a', 26, 9, " ", ",.")
	case "cyrillic.txt":
		line = r.prose('а', 32, 9, " ", ",.")
	case "chinese.txt":
		line = r.prose(firstHan, hanLetters, 4, "", "，。")
	default:
		panic(fmt.Sprintf("no input is named %q", name))
	}
	return fill(line, size, "\n")
}

// fill joins whole parts until they reach size, so that no token is cut.
func fill(next func() string, size int, separator string) string {
	var parts []string
	for part := next(); size > 0 && part != ""; part = next() {
		parts = append(parts, part)
		size -= len(part) + len(separator)
	}
	return strings.Join(parts, separator) + "\n"
}

// goFiles returns a function that reads the next Go file of some large packages, or "" after the last.
func goFiles() func() string {
	var paths []string
	for _, dir := range []string{"go", "net", "runtime"} {
		check(filepath.WalkDir(filepath.Join(goRoot(), "src", dir), func(path string, d fs.DirEntry, err error) error {
			if err == nil && d.Name() == "testdata" {
				return filepath.SkipDir
			}
			if filepath.Ext(path) == ".go" {
				paths = append(paths, path)
			}
			return err
		}))
	}
	return func() (text string) {
		if len(paths) > 0 {
			text = string(must(os.ReadFile(paths[0])))
			paths = paths[1:]
		}
		return text
	}
}
