package bundle_test

import (
	"strings"
	"testing"

	"github.com/bitlex/bitlex/internal/tools/gen/bundle"
)

const public = `package api

import (
	"fmt"

	"example/lib"
)

// An Item wraps a [lib.Count].
type Item struct {
	count lib.Count
	// spare serves only the extra.
	spare int
}

// Show uses the helper, and a local of the same name.
func (it *Item) Show() string {
	limit := lib.Limit
	if lib.HasExtra && it.spare > limit {
		return fmt.Sprint(it.count.Extra())
	}
	if lib.HasBasics {
		it.count = helper(it.count)
	}
	helper := "done"
	return helper + "."
}

func helper(c lib.Count) lib.Count { return c + 1 }
`

const private = `package lib

const (
	HasExtra  = true
	HasBasics = true
	Limit     = 9
)

// A Count counts.
type Count int

// Extra is not needed.
func (c Count) Extra() int { return int(c) }
`

func TestRenamesAndLeavesOut(t *testing.T) {
	b := bundle.Bundle{
		Header: "package out\n", Public: []string{public}, Private: []string{private}, PrivateName: "lib",
		PublicPrefix: "My", PrivatePrefix: "my", Known: map[string]bool{"HasExtra": false, "HasBasics": true},
	}
	const want = `package out

import ()

// A MyItem wraps a [myCount].
type MyItem struct{ count myCount }

// Show uses the helper, and a local of the same name.
func (it *MyItem) Show() string {
	it.count = myHelper(it.count)
	helper := "done"
	return helper + "."
}

func myHelper(c myCount) myCount { return c + 1 }

// A myCount counts.
type myCount int
`
	if got, err := b.Source(); err != nil || string(got) != want {
		t.Errorf("got %v and\n%s", err, got)
	}
	b.Public = append(b.Public, "package api\n\ntype count int\n")
	if _, err := b.Source(); err == nil || !strings.Contains(err.Error(), "myCount") {
		t.Errorf("with a clash, got %v", err)
	}
}

const outer = `package api

import "example/lib"

// A Place is where a [Reader] stands.
type Place int

type Reader struct {
	Step Place
	lib  lib.Reader
}

func (s *Reader) Read() Place { return Place(s.lib.Move()) }

func (s *Reader) note(p lib.Place) { s.Step = p }

const first = 7
`

const inner = `package lib

type Place int

type Reader struct {
	// At is changed by [Reader.Move].
	At    Place
	host  Host
	start Place
}

// Move tells of more than is left.
func (s *Reader) Move() Place {
	s.host.Note(s.At)
	s.At += s.host.Own().Step + s.start
	at := s.At
	return at
}
`

func TestFusesTwoTypes(t *testing.T) {
	b := bundle.Bundle{
		Header: "package out\n", Public: []string{outer}, Private: []string{inner},
		PrivateName: "lib", PrivatePrefix: "my",
		Fusion:    &bundle.Fusion{Type: "Reader", Callback: "host", Self: "Own", Constants: map[string]string{"start": "first"}},
		SameTypes: map[string]string{"Reader": "Reader", "Place": "Place"},
	}
	const want = `package out

import ()

// A Place is where a [Reader] stands.
type Place int

type Reader struct {
	Step Place
	// at is changed by [Reader.move].
	at Place
}

func (s *Reader) Read() Place  { return s.move() }
func (s *Reader) note(p Place) { s.Step = p }

const myFirst = 7

func (s *Reader) move() Place {
	s.note(s.at)
	s.at += s.Step + myFirst
	return s.at
}
`
	if got, err := b.Source(); err != nil || string(got) != want {
		t.Errorf("got %v and\n%s", err, got)
	}
}
