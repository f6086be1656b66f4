package main

import (
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"

	gogrok "github.com/elastic/go-grok"
	"github.com/elastic/go-grok/patterns"

	"github.com/bitlex/bitlex/internal/tools/grok"
	"github.com/bitlex/bitlex/lexer"
	"github.com/bitlex/bitlex/posix"
)

// These name the client, the method, the target, the status and the size in each set of definitions.
var (
	logstashFields = [5]string{"clientip", "verb", "request", "response", "bytes"}
	goGrokFields   = [5]string{"source.address", "http.request.method", "url.original", "http.response.status_code", "http.response.body.size"}
)

// grokRow returns the row that finds every field of each line of a log. Go-grok always runs its own
// definitions, as Go's regexp refuses those of Logstash. We import either set.
func (b *bench) grokRow() row {
	folder := filepath.Join(*sharedDir, "patterns", "grok")
	_, absent := os.Stat(folder)
	return row{name: "grok, COMBINEDAPACHELOG", floor: 20, goal: "60x", unit: mbPerSecond, absent: absent, variants: func() []variant {
		return []variant{
			{name: "Logstash's definitions", setup: func() (float64, []contestant) {
				return b.combinedLog(logstashFields, readGrokFile(folder, "grok-patterns"), readGrokFile(folder, "httpd"))
			}},
			{name: "go-grok's definitions", setup: func() (float64, []contestant) {
				return b.combinedLog(goGrokFields, grokFileOf(patterns.Default), grokFileOf(patterns.Httpd))
			}},
		}
	}}
}

func readGrokFile(folder, name string) grok.File {
	return grok.File{Name: name, Text: string(must(os.ReadFile(filepath.Join(folder, name))))}
}

func grokFileOf(definitions map[string]string) grok.File {
	var text strings.Builder
	for _, name := range slices.Sorted(maps.Keys(definitions)) {
		text.WriteString(name + " " + definitions[name] + "\n")
	}
	return grok.File{Text: text.String()}
}

// compileGrok imports pattern files, and compiles a pattern that uses their fragments.
func compileGrok(pattern string, files []grok.File) *posix.Regexp {
	opts := posix.Options{Greedy: true}
	rules := must(grok.Convert(files)).Rules
	read := func(string) ([]byte, error) { return []byte(rules), nil }
	fragments := must(lexer.LoadFragments("grok.lex", read, opts))
	return must(posix.New(must(fragments.Read(pattern, opts.Syntax())).Expr, opts))
}

func (b *bench) combinedLog(fields [5]string, files ...grok.File) (float64, []contestant) {
	ours := compileGrok("{COMBINEDAPACHELOG}", files)
	theirs := must(gogrok.NewWithPatterns(patterns.Httpd))
	check(theirs.Compile("%{COMBINEDAPACHELOG}", true))
	var groups [len(fields)]int
	for i, name := range fields {
		groups[i] = slices.Index(ours.Expr().GroupNames(), name)
	}
	lines := b.lines("access.log")
	return b.mb("access.log"), []contestant{
		inProcess(us, func() (a answer) {
			for _, line := range lines {
				texts := ours.FindStringSubmatch(line)
				for i, group := range groups {
					a.add(i*len(texts[group]), len(texts[group]), 0)
				}
			}
			return a
		}),
		inProcess("go-grok", func() (a answer) {
			for _, line := range lines {
				texts := must(theirs.ParseString(line))
				for i, name := range goGrokFields {
					a.add(i*len(texts[name]), len(texts[name]), 0)
				}
			}
			return a
		}),
	}
}
