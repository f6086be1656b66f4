package oracle

import (
	"slices"

	"github.com/bitlex/bitlex/syntax"
	"github.com/bitlex/bitlex/values"
)

// Injection returns the POSIX value of r on the whole of text as Sulzmann and
// Lu's first lexer does: [Der] for each character, [Mkeps] at the end, and [Inj]
// on the way back. Nothing is simplified, so derivatives grow exponentially.
func Injection(r *syntax.Expr, text string) (values.Value, error) {
	s, err := newSubject(r, text, false)
	if err != nil {
		return nil, err
	}
	return result(s, s.lexer(r, 0))
}

func (s *subject) lexer(r *syntax.Expr, i int) values.Value {
	at := s.context(i)
	switch {
	case i < len(s.chars):
		if v := s.lexer(s.der(r, s.chars[i], at), i+1); v != nil && s.step() {
			return s.inj(r, values.Char(s.between(i, i+1)), v, at)
		}
	case r.NullableAt(at):
		return s.mkeps(r, at)
	}
	return nil
}

// Der returns Brzozowski's derivative of r by c, which stands after a place
// with the given context.
func Der(r *syntax.Expr, c rune, at syntax.Context) (*syntax.Expr, error) {
	s := new(subject)
	return result(s, s.der(r, c, at))
}

// Mkeps returns the POSIX value of r on the empty text, or nil if r does not
// match it in the given context.
func Mkeps(r *syntax.Expr, at syntax.Context) (values.Value, error) {
	if !r.NullableAt(at) {
		return nil, nil
	}
	s := new(subject)
	return result(s, s.mkeps(r, at))
}

// Inj turns v, which must be a value of [Der](r, c, at), into the value of r
// that starts with c.
func Inj(r *syntax.Expr, c values.Char, v values.Value, at syntax.Context) (values.Value, error) {
	s := new(subject)
	return result(s, s.inj(r, c, v, at))
}

func (s *subject) der(r *syntax.Expr, c rune, at syntax.Context) *syntax.Expr {
	if s.steps += len(r.Subs()); !s.step() {
		return r
	}
	switch r.Op() {
	case syntax.OpClass:
		if r.Set().Contains(c) {
			return syntax.Empty()
		}
	case syntax.OpSeq:
		r1, r2 := split(r)
		if !r1.NullableAt(at) {
			return syntax.Seq(s.der(r1, c, at), r2)
		}
		return syntax.Alt(syntax.Seq(s.der(r1, c, at), r2), s.der(r2, c, at))
	case syntax.OpRepeat:
		round := s.der(r.Subs()[0], c, at)
		ways := make([]*syntax.Expr, firstRounds(r, at))
		for k := range ways {
			hi := r.Max()
			if hi != syntax.Unbounded {
				hi -= k + 1
			}
			ways[k] = syntax.Seq(round, syntax.Repeat(r.Subs()[0], max(r.Min()-k-1, 0), hi))
		}
		s.steps += len(ways)
		return syntax.Alt(ways...)
	case syntax.OpAlt, syntax.OpAnd, syntax.OpNot, syntax.OpGroup:
		subs := slices.Clone(r.Subs())
		for i := range subs {
			subs[i] = s.der(subs[i], c, at)
		}
		return r.WithSubs(subs...)
	}
	return syntax.Alt()
}

// firstRounds returns how many rounds of r could be the first that is not
// empty. Empty ones must come first only if they could not come later, as in
// (^|a){2}.
func firstRounds(r *syntax.Expr, at syntax.Context) int {
	switch body := r.Subs()[0]; {
	case r.Max() == 0:
		return 0
	case body.Nullable() == syntax.Sometimes && body.NullableAt(at):
		return max(r.Min(), 1)
	}
	return 1
}

func (s *subject) mkeps(r *syntax.Expr, at syntax.Context) values.Value {
	if s.steps += len(r.Subs()); !s.step() {
		return nil
	}
	switch r.Op() {
	case syntax.OpSeq:
		r1, r2 := split(r)
		return values.Seq{First: s.mkeps(r1, at), Second: s.mkeps(r2, at)}
	case syntax.OpAlt:
		r1, r2 := split(r)
		if r1.NullableAt(at) {
			return values.Left{Value: s.mkeps(r1, at)}
		}
		return values.Right{Value: s.mkeps(r2, at)}
	case syntax.OpRepeat:
		return s.emptyRounds(r, r.Min(), at)
	case syntax.OpGroup:
		return named(r, s.mkeps(r.Subs()[0], at))
	case syntax.OpAnd, syntax.OpNot:
		return values.Text("")
	}
	return values.Empty{}
}

func (s *subject) emptyRounds(r *syntax.Expr, n int, at syntax.Context) values.Stars {
	rounds := values.Stars{}
	for len(rounds) < n && s.step() {
		rounds = append(rounds, s.mkeps(r.Subs()[0], at))
	}
	return rounds
}

func (s *subject) inj(r *syntax.Expr, c values.Char, v values.Value, at syntax.Context) values.Value {
	if s.steps += len(r.Subs()); !s.step() {
		return nil
	}
	switch r.Op() {
	case syntax.OpSeq:
		r1, r2 := split(r)
		switch choice := v.(type) {
		case values.Right:
			return values.Seq{First: s.mkeps(r1, at), Second: s.inj(r2, c, choice.Value, at)}
		case values.Left:
			v = choice.Value
		}
		seq, _ := v.(values.Seq)
		return values.Seq{First: s.inj(r1, c, seq.First, at), Second: seq.Second}
	case syntax.OpAlt:
		r1, r2 := split(r)
		if left, ok := v.(values.Left); ok {
			return values.Left{Value: s.inj(r1, c, left.Value, at)}
		}
		right, _ := v.(values.Right)
		return values.Right{Value: s.inj(r2, c, right.Value, at)}
	case syntax.OpRepeat:
		k, v := chosen(v, firstRounds(r, at))
		seq, _ := v.(values.Seq)
		rest, _ := seq.Second.(values.Stars)
		return append(append(s.emptyRounds(r, k, at), s.inj(r.Subs()[0], c, seq.First, at)), rest...)
	case syntax.OpGroup:
		if rec, ok := v.(values.Rec); ok && r.Name() != "" {
			v = rec.Value
		}
		return named(r, s.inj(r.Subs()[0], c, v, at))
	case syntax.OpAnd, syntax.OpNot:
		text, _ := v.(values.Text)
		return values.Text(c) + text
	}
	return c
}

// chosen returns which of n alternatives v took, and the value of that one.
func chosen(v values.Value, n int) (int, values.Value) {
	for k := range n - 1 {
		if left, ok := v.(values.Left); ok {
			return k, left.Value
		}
		right, _ := v.(values.Right)
		v = right.Value
	}
	return max(n-1, 0), v
}
