package oracle

import (
	"github.com/bitlex/bitlex/syntax"
	"github.com/bitlex/bitlex/values"
)

// Definition returns the POSIX value of r on the whole of text, by trying every
// way to cut the text.
func Definition(r *syntax.Expr, text string) (values.Value, error) {
	s, err := newSubject(r, text, false)
	if err != nil {
		return nil, err
	}
	return result(s, newDefinition(s).value(r, 0, len(s.chars)))
}

type definition struct {
	*subject
	known map[question]values.Value

	refusedEmptyRound bool // This is what Match.Disputed reports.
}

// A question is about r from place i to place j, after its first k parts,
// alternatives or rounds.
type question struct {
	r       *syntax.Expr
	k, i, j int
}

func newDefinition(s *subject) *definition {
	return &definition{subject: s, known: map[question]values.Value{}}
}

func (d *definition) value(r *syntax.Expr, i, j int) values.Value { return d.after(r, 0, i, j) }

func (d *definition) after(r *syntax.Expr, k, i, j int) values.Value {
	if !d.step() {
		return nil
	}
	if len(r.Subs()) == 0 {
		return d.leaf(r, i, j)
	}
	q := question{r, k, i, j}
	v, ok := d.known[q]
	if !ok {
		v = d.posix(r, k, i, j)
		d.known[q] = v
	}
	return v
}

func (d *definition) leaf(r *syntax.Expr, i, j int) values.Value {
	switch {
	case r.Op() == syntax.OpClass && j == i+1 && r.Set().Contains(d.chars[i]):
		return values.Char(d.between(i, j))
	case i == j && r.NullableAt(d.context(i)):
		return values.Empty{}
	}
	return nil
}

func (d *definition) posix(r *syntax.Expr, k, i, j int) values.Value {
	subs := r.Subs()
	switch op := r.Op(); {
	case r.IsAtomic(): // Only the body of a look brings one here.
		if v, end := d.firstWay(r, i); end == j {
			return v
		}
	case (op == syntax.OpSeq || op == syntax.OpAlt) && k == len(subs)-1:
		return d.value(subs[k], i, j)
	case op == syntax.OpSeq:
		// The left part is the longest that lets the rest match.
		for cut := j; cut >= i; cut-- {
			if first := d.value(subs[k], i, cut); first != nil {
				if second := d.after(r, k+1, cut, j); second != nil {
					return values.Seq{First: first, Second: second}
				}
			}
		}
	case op == syntax.OpAlt:
		if v := d.value(subs[k], i, j); v != nil {
			return values.Left{Value: v}
		}
		if v := d.after(r, k+1, i, j); v != nil {
			return values.Right{Value: v}
		}
	case op == syntax.OpRepeat:
		return d.rounds(r, k, i, j)
	case op == syntax.OpGroup:
		return named(r, d.value(subs[0], i, j))
	case op == syntax.OpAnd:
		for _, sub := range subs {
			if d.value(sub, i, j) == nil {
				return nil
			}
		}
		return values.Text(d.between(i, j))
	case op == syntax.OpNot && d.value(subs[0], i, j) == nil:
		return values.Text(d.between(i, j))
	}
	return nil
}

// rounds makes each round the longest that lets the rest match, and empty only
// to reach the minimum.
func (d *definition) rounds(r *syntax.Expr, k, i, j int) values.Value {
	if i == j && k >= r.Min() {
		return values.Stars{}
	}
	if k == r.Max() {
		return nil
	}
	next := k + 1
	if r.Max() == syntax.Unbounded {
		next = min(next, r.Min()) // Past the minimum, all rounds are alike.
	}
	for cut := j; cut > i || cut == i && k < r.Min(); cut-- {
		if round := d.value(r.Subs()[0], i, cut); round != nil {
			if rest, ok := d.after(r, next, cut, j).(values.Stars); ok && d.step() {
				d.steps += len(rest)
				return append(values.Stars{round}, rest...)
			}
		}
	}
	return nil
}

// named wraps v, if there is one, in the name of the group r, if it has one.
func named(r *syntax.Expr, v values.Value) values.Value {
	if v == nil || r.Name() == "" {
		return v
	}
	return values.Rec{Name: r.Name(), Value: v}
}
