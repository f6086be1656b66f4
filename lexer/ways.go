package lexer

import (
	"math"

	"github.com/bitlex/bitlex/internal/automata/tune"
	"github.com/bitlex/bitlex/internal/scan/batch"
	"github.com/bitlex/bitlex/internal/scan/core"
)

// A Scanner has three ways to its next token. A batch finds many ahead, and pays in a long, calm
// text. A single finds just one, and has nothing to set up or to throw away. Both stall at anything
// unusual, and leave that token to the general way of package core.

// next moves to the next token, when there is no more of a run.
func (s *Scanner) next() bool {
	if s.run != nil {
		return s.takeRun() || s.nextByAnyWay()
	}
	return s.single.Next(&s.core) || s.nextByAnyWay()
}

// nextByAnyWay is next, where the way that found the last token has given up.
func (s *Scanner) nextByAnyWay() bool {
	s.useSource()
	if a := s.asker(); a != nil && a.spoiled {
		s.openAnswers()
	}
	for !s.core.Done() {
		if s.tryBestWay() {
			s.tokenSrc = s.src
			return true
		}
	}
	s.releaseFinder()
	s.dropToken()
	return false
}

// dropToken makes the zero Token the current one.
func (s *Scanner) dropToken() {
	s.tokenSrc = nil
	s.core.Token = core.Token{Rule: core.NoToken}
}

// tryBestWay moves on by the way that suits where the scanner stands, and reports whether that has
// led to a token.
func (s *Scanner) tryBestWay() bool {
	stalled := s.single.Stalled
	s.single.Pay(&s.core)
	s.single.Stop()
	if f := s.finder; f != nil {
		if s.takeRun() {
			return true
		}
		stalled = stalled || f.Queue.Stalled
		f.Queue.Stalled = false
	}
	limit := s.core.Limit()
	if stalled || s.core.Pos == limit || s.restricted || !s.core.Quick() || s.core.HookedTwice() {
		return s.stepGenerally()
	}
	in := &s.core.Input
	text := batch.Text{Bytes: in.Text[:in.Index(limit)], Base: in.Start.Offset, Whole: limit == in.End() && in.Whole()}
	batchFrom := s.batchFrom(limit)
	switch {
	case batchFrom <= s.core.Pos:
		s.findBatch(text)
		return false
	case s.src.budget.Settings.On(tune.Singles):
		s.single.Open(&s.src.recogniser)
		s.single.Prepare(&s.core, text, batchFrom, s.KeepSkipped)
		return s.single.Next(&s.core)
	}
	return s.stepGenerally()
}

// batchFrom returns the offset from which a batch would pay, if it may read up to a limit.
func (s *Scanner) batchFrom(limit int) int {
	settings := &s.src.budget.Settings
	if !settings.On(tune.Batches) || s.finder == nil && limit-s.core.Pos < settings.Thresholds().BatchBytes {
		return math.MaxInt
	}
	return s.lastInterrupt + batch.SingleBytes
}

func (s *Scanner) findBatch(text batch.Text) {
	if s.finder == nil {
		s.finder = batch.NewFinder(&s.single.Table, &s.src.budget.Settings)
	}
	f := s.finder
	f.KeepSkipped = s.KeepSkipped
	f.Queue.Pace.LastInterrupt = s.lastInterrupt
	f.Open(&s.src.recogniser)
	f.Find(&s.core, text)
	f.Pause()
}

// takeRun moves to the next tokens of the batch, and reports whether there are any.
func (s *Scanner) takeRun() bool {
	s.run = s.finder.Queue.Take(&s.core, s.single.Rules, s.KeepSkipped)
	s.at = 0
	return s.run != nil
}

func (s *Scanner) stepGenerally() bool {
	if s.core.Pos == s.core.Input.End() && s.core.Input.Whole() {
		return s.core.Step() // The end of the input needs no automaton.
	}
	s.single.Open(&s.src.recogniser)
	found := s.core.Step()
	s.single.Pause()
	return found
}

func (s *Scanner) releaseFinder() {
	if s.finder != nil {
		s.run = nil
		s.finder.Release()
		s.finder = nil
	}
}

// settle brings the core up to the current token of a run.
func (s *Scanner) settle() {
	if uint(s.at) < uint(len(s.run)) {
		s.core.Token = s.run[s.at]
		s.core.Pos = s.core.Token.End
	}
}

// interrupt drops what was found past the current token, so that a parser may say how to go on.
func (s *Scanner) interrupt() {
	if s.run != nil {
		s.dropRun()
	}
	s.single.Interrupt(&s.core)
	s.lastInterrupt = s.core.Pos
}

func (s *Scanner) dropRun() {
	s.settle()
	s.run = nil
	s.finder.Queue.Drop()
}

// jumped drops what was found ahead, once the core has been moved.
func (s *Scanner) jumped() {
	if s.finder != nil {
		s.run = nil
		s.finder.Queue.Drop()
	}
	s.single.Stop()
	s.lastInterrupt = s.core.Pos
}
