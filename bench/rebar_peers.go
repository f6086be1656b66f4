package main

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"
)

// A rebarPeer is an engine that runs rebar's cases beside us.
type rebarPeer struct {
	name      string
	program   func(*bench) string // builds its worker; nil for regexp, which needs none
	spellings spellings
	re2Syntax bool // escapes cover only ASCII, and repeats end at 1,000
	sets      bool
	everyEnd  bool // it reports every end of a match, so its count may rightly differ
}

var rebarPeers = []rebarPeer{
	{name: goRegexp, re2Syntax: true},
	{name: re2, program: cWorker("c++", "re2.cc", "-lre2"), re2Syntax: true},
	{name: pcre2, program: cWorker("cc", "pcre2.c", "-lpcre2-8"), spellings: pcreSpellings},
	{name: rustRegex, program: (*bench).rustWorker},
	{name: hyperscan, program: cWorker("cc", "hyperscan.c", "-lhs"), spellings: pcreSpellings, sets: true, everyEnd: true},
}

func cWorker(compiler, source, library string) func(*bench) string {
	return func(b *bench) string {
		name := "rebar-" + source + ".bin"
		return b.build(name, "peers/rebar", compiler, "-O2", "-o", b.output(name), source, library)
	}
}

// rustWorker builds in the user's cache, since the crates take half a minute.
func (b *bench) rustWorker() string {
	dir := filepath.Join(must(os.UserCacheDir()), "bitlex-bench", "rust")
	check(os.MkdirAll(filepath.Join(dir, "src"), 0o777))
	for _, name := range []string{"Cargo.toml", "src/main.rs"} {
		source := must(os.ReadFile(filepath.Join("peers/rebar/rust", name)))
		if old, _ := os.ReadFile(filepath.Join(dir, name)); !slices.Equal(old, source) {
			check(os.WriteFile(filepath.Join(dir, name), source, 0o666))
		}
	}
	built := b.build(rustRegex, dir, "cargo", "build", "--quiet", "--release", "--offline", "--target-dir", "target",
		"--config", `source.crates-io.replace-with="local"`,
		"--config", fmt.Sprintf("source.local.directory=%q", must(filepath.Abs(*cratesDir))))
	if built == "" {
		return ""
	}
	return filepath.Join(dir, "target", "release", "worker")
}

// patterns returns those of a case as the peer must have them.
func (p rebarPeer) patterns(c rebarCase) (all []string, err error) {
	spellings := p.spellings
	if c.Unicode && p.re2Syntax {
		spellings = unicodeSpellings
	}
	all = make([]string, len(c.Patterns))
	for i, pattern := range c.Patterns {
		if p.re2Syntax {
			pattern = splitRepeats(pattern)
		}
		if all[i], err = spellings.rewrite(pattern); err != nil {
			return nil, err
		}
	}
	if !p.sets {
		all = []string{alternation(all)}
	}
	return all, nil
}

// A worker that takes longer than this over one lap is stopped, and left out of the case.
const workerLimit = time.Minute

// rebarWorker starts a program that speaks as peers/rebar/driver.h says.
func (b *bench) rebarWorker(program string, c rebarCase, patterns []string, utf8 bool) runner {
	flags := ""
	for flag, on := range map[string]bool{"i": c.Casei, "8": utf8, "u": c.Unicode} {
		if on {
			flags += flag
		}
	}
	p := b.start(program, b.temporary(c.Text), b.temporary(strings.Join(patterns, "\x00")+"\x00"), string(c.Model), flags)
	return func(times int) (l lap, err error) {
		defer time.AfterFunc(workerLimit, p.kill).Stop()
		reply, err := p.ask(fmt.Sprint(times))
		if err != nil {
			return l, fmt.Errorf("no answer: %w", err)
		}
		if _, err := fmt.Sscan(reply, &l.compile, &l.search, &l.count); err != nil {
			return l, errors.New(reply)
		}
		return l, nil
	}
}
