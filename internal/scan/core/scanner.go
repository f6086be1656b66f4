package core

// A Scanner finds the tokens of one input by maximal munch. It serves one goroutine.
type Scanner struct {
	Queue Queue
	Input Input
	// Err is the error that stopped the scanner, if any.
	Err error
	// Hooks is set if some rule is hooked.
	Hooks Hooks
	// Due holds the tokens that a hook has given, and that are not yet in the queue.
	Due []DueToken

	grammar *Grammar
	host    Host
	done    bool // There are no more tokens after the queue.
	resets  int  // It tells the marks of one input from those of the next.

	tokenRunner Runner
	guardRunner Runner // It is made when a guard is first asked.
	ends        []*allowedEnds
	spareEnds   *allowedEnds
	deadEnds    deadEndMemo

	hookedEnd   int  // This is where the tokens of the last call of hooks end.
	hookedTwice bool // That call came straight after another.
}

// Init readies a zero Scanner, which then needs [Scanner.Reset]. The runner is for tokens.
func (s *Scanner) Init(g *Grammar, host Host, r Runner) {
	s.grammar = g
	s.host = host
	s.tokenRunner = r
	s.Input.bytes = g.Bytes
}

// Reset starts on a whole input, past any byte-order mark.
func (s *Scanner) Reset(text string) {
	s.Input.Text = text
	s.Input.Start = Position{Line: 1, Column: 1}
	s.Input.skipByteOrderMark()
	s.Queue.Reset(s.Input.Start.Offset)
	s.Err = nil
	s.done = false
	s.resets++
	s.tokenRunner.Reset()
	s.deadEnds = deadEndMemo{}
	if HasStreams {
		s.Input.stream = nil
	}
	if HasHooks {
		s.Due = nil
		s.hookedTwice = false
	}
	if HasGuards {
		s.guardRunner = nil
	}
	if HasGuards || HasContext {
		s.ends = nil
	}
}

// Resume starts in the middle of a text, with the given modes. A byte-order mark at the start of
// the text is a character like any other.
func (s *Scanner) Resume(text string, offset int, modes *SavedStack) {
	s.Reset("")
	s.Input.Text = text
	s.Queue.Pos = offset
	s.Queue.Modes().Restore(modes)
}

// Refill replaces the queue by the next tokens, and reports whether there are any.
func (s *Scanner) Refill() bool {
	q := &s.Queue
	q.Clear()
	if HasStreams {
		s.startStream()
	}
	for len(q.Tokens) == 0 && !s.done {
		q.Clear() // A batch of skipped tokens may have left changes of mode.
		if q.Stalled || q.Pos == s.Input.End() {
			s.munch()
		}
		if !s.done {
			s.batch()
		}
	}
	return len(q.Tokens) > 0
}

// batch adds tokens to the queue by the quick way, up to a stall.
func (s *Scanner) batch() {
	q := &s.Queue
	if HasHooks && s.hooksBarBatch() {
		q.Stalled = true
		return
	}
	limit := s.Limit()
	whole := limit == s.Input.End() && s.Input.Whole()
	first := len(q.Tokens)
	s.host.Batch(limit, whole)
	if HasActions && s.grammar.Acts {
		q.Replay(first, s.grammar.Rules, s.host.Settings().KeepSkipped)
	}
	if q.Stalled {
		q.Pace.Stalled(q.Pos)
	}
}

// Limit returns the offset up to which a quick way may read. Only the general way knows how to
// refuse a token of a stream that is too long.
func (s *Scanner) Limit() int {
	if HasStreams && s.Input.stream != nil && s.Input.End()-s.Queue.Pos > s.maxToken() {
		return max(s.Input.charStart(s.Queue.Pos+s.maxToken()), s.Queue.Pos)
	}
	return s.Input.End()
}

// Mode returns the mode in which the next token will be read.
func (s *Scanner) Mode() int { return s.Queue.Modes().Top() }

// Depth returns the number of modes that were pushed and not yet popped.
func (s *Scanner) Depth() int { return s.Queue.Modes().Depth() }

// Offset returns where the scanner stands: after the current token, unless it was moved.
func (s *Scanner) Offset() int {
	if HasStreams {
		s.startStream()
	}
	return s.Queue.Offset()
}
