package record

import (
	"fmt"
	"reflect"
	"slices"
	"strings"
	"sync"
	"sync/atomic"

	"github.com/bitlex/bitlex/internal/parse"
	"github.com/bitlex/bitlex/internal/term"
	"github.com/bitlex/bitlex/internal/tree"
	"github.com/bitlex/bitlex/syntax"
	"github.com/bitlex/bitlex/values"
)

// A Filler fills Go values from the matches of one pattern. Goroutines may share it.
type Filler struct {
	whole *Field
	ends  []int // see groupEnds
	last  atomic.Pointer[fit]
	fits  sync.Map // by type
}

// A fit is the plan for a pointer type, or why there is none.
type fit struct {
	typ   reflect.Type
	plan  *plan
	lists bool
	err   *values.TypeError
}

// NewFiller returns a Filler for e.
func NewFiller(e *syntax.Expr) *Filler {
	return &Filler{whole: Whole(e), ends: groupEnds(e)}
}

func (f *Filler) fit(t reflect.Type) *fit {
	if last := f.last.Load(); last != nil && last.typ == t {
		return last
	}
	known, ok := f.fits.Load(t)
	if !ok {
		p := planner{root: t, known: map[planKey]*plan{}}
		plan := p.whole(t.Elem(), f.whole)
		known, _ = f.fits.LoadOrStore(t, &fit{t, plan, p.lists, p.err})
		f.last.Store(known.(*fit))
	}
	return known.(*fit)
}

// A filling is the scratch of one call.
type filling struct {
	ends    []int
	text    string
	base    int
	rounds  []tree.Round
	offsets []int
	tree    tree.Tree
}

var fillings = sync.Pool{New: func() any { return new(filling) }}

// Fill fills what v points to by a parse of all of s, and reports whether there is one. Base
// is the offset of s.Text in the input.
func (f *Filler) Fill(v any, p *parse.Parser, s *term.Span, base int) (matched bool, err error) {
	to := reflect.ValueOf(v)
	if to.Kind() != reflect.Pointer || to.IsNil() {
		return false, &values.TypeError{Type: reflect.TypeOf(v), Reason: "it takes a pointer that is not nil"}
	}
	fit := f.fit(to.Type())
	if fit.err != nil {
		own := *fit.err
		return false, &own
	}
	c := fillings.Get().(*filling)
	c.parse(p, s, fit.lists)
	if matched = len(c.rounds) > 0 && c.rounds[0].End == s.End; matched {
		c.ends, c.text, c.base, to = f.ends, s.Text, base, to.Elem()
		to.SetZero()
		if e := c.value(fit.plan, to, 0); e != nil {
			e.Field, err = strings.TrimPrefix(e.Field, "."), e
		}
	}
	if c.ends, c.text = nil, ""; cap(c.rounds)+cap(c.tree.Nodes) <= 1<<12 {
		fillings.Put(c)
	}
	return matched, err
}

// parse lists the rounds as they open. Where no list is wanted the last ones will do, which
// need no log.
func (c *filling) parse(p *parse.Parser, s *term.Span, lists bool) {
	if c.rounds = c.rounds[:0]; lists {
		if p.Tree(&c.tree, s, false) {
			c.rounds = c.tree.AppendNamedRounds(c.rounds)
		}
		c.tree.Clear()
		return
	}
	c.offsets = p.AppendSubmatches(slices.Grow(c.offsets[:0], 2), s)
	for g := range len(c.offsets) / 2 {
		if c.offsets[2*g] >= 0 {
			c.rounds = append(c.rounds, tree.Round{Group: g, Start: c.offsets[2*g], End: c.offsets[2*g+1]})
		}
	}
}

func follow(v reflect.Value, pointers int) reflect.Value {
	for ; pointers > 0; pointers-- {
		if v.IsNil() {
			v.Set(reflect.New(v.Type().Elem()))
		}
		v = v.Elem()
	}
	return v
}

// value fills v from round n.
func (c *filling) value(p *plan, v reflect.Value, n int) *values.FieldError {
	r := c.rounds[n]
	if v = follow(v, p.pointers); p.leaf != nil {
		if err := p.leaf(v, c.text[r.Start:r.End], c.base+r.Start); err != nil {
			return &values.FieldError{Text: strings.Clone(c.text[r.Start:r.End]), Offset: c.base + r.Start, Err: err}
		}
		return nil
	}
	end := n + 1
	if n == 0 {
		end = len(c.rounds)
	}
	for end < len(c.rounds) && r.Group < c.rounds[end].Group && c.rounds[end].Group < c.ends[r.Group] {
		end++
	}
	filled := make([]*binding, 0, 8) // the lists, each of which is filled at its first round
	for i := n + 1; i < end && len(filled) < p.fields; i++ {
		for _, b := range p.bindings[c.rounds[i].Group-p.first] {
			var err *values.FieldError
			if !b.list {
				err = c.value(b.plan, field(v, b.index), i)
			} else if !slices.Contains(filled, b) {
				filled, err = append(filled, b), c.list(b, follow(field(v, b.index), b.pointers), p.first, i, end)
			}
			if err != nil {
				err.Field = "." + b.name + err.Field
				return err
			}
		}
	}
	return nil
}

func field(v reflect.Value, index []int) reflect.Value {
	for _, i := range index {
		if v.Kind() == reflect.Pointer {
			v = follow(v, 1)
		}
		v = v.Field(i)
	}
	return v
}

// list fills a slice from the rounds that b takes, of those with numbers from from to to.
func (c *filling) list(b *binding, v reflect.Value, first, from, to int) *values.FieldError {
	n, rounds := 0, c.rounds[from:to]
	for _, r := range rounds {
		if b.takes[r.Group-first] {
			n++
		}
	}
	if b.strings {
		list := make([]string, 0, n)
		for _, r := range rounds {
			if b.takes[r.Group-first] {
				list = append(list, c.text[r.Start:r.End])
			}
		}
		*pointerTo[[]string](v) = list
		return nil
	}
	v.Grow(n)
	for i, r := range rounds {
		if n := v.Len(); b.takes[r.Group-first] {
			v.SetLen(n + 1)
			if err := c.value(b.plan, v.Index(n), from+i); err != nil {
				err.Field = fmt.Sprint("[", n, "]", err.Field)
				return err
			}
		}
	}
	return nil
}
