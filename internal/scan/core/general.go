package core

// A generalWay is what a scanner needs only for tokens that no quick way can find. Most short
// inputs have none, so it is made on first use.
type generalWay struct {
	tokenRunner Runner
	// memoEnd is where the memo of tokenRunner ends. A quick way would read the text before it again.
	memoEnd int

	guardRunner Runner // It is made when a guard is first asked.
	ends        []*allowedEnds
	spareEnds   *allowedEnds
	deadEnds    deadEndMemo
	reach       int

	due         []DueToken
	hookedEnd   int  // This is where the tokens of the last call of hooks end.
	hookedTwice bool // That call came straight after another.
}

// way returns the state of the general way.
func (s *Scanner) way() *generalWay {
	if s.general == nil {
		s.general = new(generalWay)
	}
	return s.general
}

// TokenRunner returns the runner by which the general way finds tokens.
func (s *Scanner) TokenRunner() Runner {
	if HasMemo {
		g := s.way()
		if g.tokenRunner == nil {
			g.tokenRunner = s.host.NewRunner()
		}
		return g.tokenRunner
	} else {
		return s.host.NewRunner()
	}
}

// reset forgets an input, and keeps what may serve the next.
func (g *generalWay) reset() {
	fresh := generalWay{tokenRunner: g.tokenRunner}
	if HasGuards || HasContext {
		fresh.spareEnds = g.spareEnds
	}
	*g = fresh
	if g.tokenRunner != nil {
		g.tokenRunner.Reset()
	}
}

// rememberToken teaches the token runner a pass, if that read far past where the next one will begin.
func (s *Scanner) rememberToken(p Pass, next int) {
	if p.Stop-next <= Far {
		return
	}
	g := s.general
	g.tokenRunner.Remember(p, next)
	g.memoEnd = max(g.memoEnd, p.Stop)
	s.isWary = true
}
