package main

import (
	"errors"
	"fmt"
	"log"
	"strings"

	"github.com/bitlex/bitlex/posix"
	"github.com/bitlex/bitlex/syntax"
)

// An entrant is an engine that has given the right count on a case, with its laps so far.
type entrant struct {
	name  string
	run   runner
	fresh []lap     // each with its own compilation
	warm  []float64 // nanoseconds a search
}

// enter runs the first lap.
func enter(name string, run runner) (*entrant, error) {
	l, err := run(0)
	return &entrant{name: name, run: run, fresh: []lap{l}}, err
}

func (e *entrant) count() int { return e.fresh[0].count }

// enterOurs returns our entrant, and the count that Perl's choice must give. It returns
// nil if the case has no meaning with the POSIX choice.
func enterOurs(c rebarCase) (e *entrant, want int) {
	e, err := enter(us, ourRunner(c, !*posixChoice))
	if errors.Is(err, syntax.ErrLazyRepeat) {
		log.Printf("bench: left out %s: it has a lazy repeat", c.Name)
		return nil, 0
	} else if err != nil {
		panic(fmt.Sprintf("%s: %v", c.Name, err))
	}
	switch want = e.count(); {
	case c.Count != nil:
		want = *c.Count
	case *posixChoice:
		want = must(ourRunner(c, true)(0)).count
	}
	if e.count() != want {
		if !*posixChoice || !must(posix.Compare(alternation(c.ourPatterns()), posix.Options{IgnoreCase: c.Casei})).Differ {
			panic(fmt.Sprintf("%s: %s counts %d, not %d", c.Name, us, e.count(), want))
		}
		log.Printf("bench: %s: not checked, as the two choices differ: %d by POSIX's, and %d by Perl's", c.Name, e.count(), want)
	}
	return e, want
}

// enterPeer returns nil if the peer is not installed, and an error if it cannot do the case.
func (b *bench) enterPeer(p rebarPeer, c rebarCase, want int) (*entrant, error) {
	patterns, err := p.patterns(c)
	if err != nil {
		return nil, err
	}
	// Some cases differ only in being a set, so to a peer without sets they are the same.
	key := slowKey{p.name, strings.Join(patterns, "\x00"), c.Text, c.Model, c.Casei, c.Unicode}
	e := b.slow[key]
	switch {
	case e != nil:
	case p.program == nil:
		e, err = enter(p.name, regexpRunner(c, patterns[0]))
	case p.program(b) == "":
		return nil, nil
	default:
		// As in rebar, a peer reads bytes unless the case is about Unicode. But we read
		// characters, and so must it where that changes the count.
		e, err = enter(p.name, b.rebarWorker(p.program(b), c, patterns, c.Unicode))
		if err == nil && e.count() != want && !c.Unicode && !p.everyEnd {
			e, err = enter(p.name, b.rebarWorker(p.program(b), c, patterns, true))
		}
	}
	switch {
	case err != nil:
		return nil, err
	case e.count() != want && p.everyEnd:
		return nil, fmt.Errorf("it reports every end, and counts %d for %d", e.count(), want)
	case e.count() != want:
		panic(fmt.Sprintf("%s: %s counts %d, not %d", c.Name, p.name, e.count(), want))
	case e.slow():
		b.slow[key] = e
	}
	return e, nil
}

// A slowKey names a search that a slow peer need not do twice.
type slowKey struct {
	peer, patterns, text string
	model                model
	casei, unicode       bool
}
