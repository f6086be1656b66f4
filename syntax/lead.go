package syntax

// A lead says what the first two characters of an expression's matches can be. It may allow more than
// the expression does, but never less.
type lead struct {
	first, second Set
	// These say that a match may have no character, and that it may have just one.
	empty, single bool
}

var emptyLead = lead{empty: true}

// excludes reports whether no text starts both with a match of l and with one of m.
func (l lead) excludes(m lead) bool {
	switch {
	case l.empty || m.empty:
		return false
	case l.first.Intersect(m.first).IsEmpty():
		return true
	}
	return !l.single && !m.single && l.second.Intersect(m.second).IsEmpty()
}

func (l lead) or(m lead) lead {
	return lead{l.first.Union(m.first), l.second.Union(m.second), l.empty || m.empty, l.single || m.single}
}

func (l lead) then(m lead) lead {
	both := lead{first: l.first, second: l.second, single: l.single && m.empty}
	if l.single {
		both.second = both.second.Union(m.first)
	}
	if l.empty {
		both = both.or(m)
	}
	return both
}

// leads holds those that have been computed.
type leads map[*Expr]lead

// of returns the lead of e. A nil e matches the empty text.
func (known leads) of(e *Expr) lead {
	if e == nil {
		return emptyLead
	}
	l, found := known[e]
	if !found {
		l = known.compute(e)
		known[e] = l
	}
	return l
}

func (known leads) compute(e *Expr) (l lead) {
	switch e.op {
	case OpEmpty, OpAssert:
		return emptyLead
	case OpClass:
		return lead{first: e.Set(), single: true}
	case OpGroup, OpSeq:
		l = emptyLead
		for _, sub := range e.subs {
			if !l.empty && !l.single {
				break
			}
			l = l.then(known.of(sub))
		}
		return l
	case OpAlt:
		for _, sub := range e.subs {
			l = l.or(known.of(sub))
		}
		return l
	case OpRepeat:
		return leadOfRepeat(e, known.of(e.subs[0]))
	}
	anything := Set{}.Complement()
	return lead{first: anything, second: anything, empty: true, single: true}
}

// leadOfRepeat needs only two iterations, as no more of them can have a part in two characters.
func leadOfRepeat(e *Expr, body lead) lead {
	l := body
	if e.max != 1 {
		l = body.then(body.or(emptyLead))
	}
	if e.min == 0 {
		l = l.or(emptyLead)
	}
	return l
}
