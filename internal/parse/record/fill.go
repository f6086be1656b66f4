package record

import (
	"fmt"
	"reflect"
	"slices"
	"strings"
	"sync"
	"sync/atomic"
	"unsafe"

	"github.com/bitlex/bitlex/internal/base/convert"
	"github.com/bitlex/bitlex/internal/model/term"
	"github.com/bitlex/bitlex/internal/model/tree"
	"github.com/bitlex/bitlex/internal/parse"
	"github.com/bitlex/bitlex/syntax"
	"github.com/bitlex/bitlex/values"
)

// A Filler fills Go values from the matches of one pattern. Goroutines may share it.
type Filler struct {
	whole  *Field
	fits   sync.Map            // It maps each reflect.Type that was given to its *fit.
	latest atomic.Pointer[fit] // Most programs use one type, and this spares them the map.
}

// A fit is the plan for a pointer type, or why there is none.
type fit struct {
	typ   reflect.Type
	plan  *plan
	lists bool // Some field takes a group that can have several rounds.
	err   *values.TypeError
}

// NewFiller returns a Filler for e.
func NewFiller(e *syntax.Expr) *Filler {
	return &Filler{whole: Whole(e)}
}

func (f *Filler) fit(t reflect.Type) *fit {
	if latest := f.latest.Load(); latest != nil && latest.typ == t {
		return latest
	}
	known, ok := f.fits.Load(t)
	if !ok {
		p := planner{root: t, known: map[planKey]*record{}}
		plan := p.whole(t.Elem(), f.whole)
		known, _ = f.fits.LoadOrStore(t, &fit{t, plan, p.lists, p.err})
		f.latest.Store(known.(*fit))
	}
	return known.(*fit)
}

// A filling is the scratch of one call.
type filling struct {
	Match
	base    int
	offsets []int
	parse   tree.Tree
}

var fillings = sync.Pool{New: func() any { return new(filling) }}

// maxKeptScratch is the most rounds and nodes that a filling keeps room for between calls.
const maxKeptScratch = 1 << 12

// Fill fills what v points to by a parse of all of s, and reports whether there is one. Base
// is the offset of s.Text in the input.
func (f *Filler) Fill(v any, p *parse.Parser, s *term.Span, base int) (matched bool, err error) {
	target := reflect.ValueOf(v)
	if target.Kind() != reflect.Pointer || target.IsNil() {
		return false, &values.TypeError{Type: reflect.TypeOf(v), Reason: "it takes a pointer that is not nil"}
	}
	fit := f.fit(target.Type())
	if fit.err != nil {
		own := *fit.err
		return false, &own
	}
	c := fillings.Get().(*filling)
	c.base = base
	if fit.lists {
		matched = c.findAllRounds(f.whole, p, s)
	} else {
		matched = c.findLastRounds(f.whole, p, s)
	}
	if matched {
		target.Elem().SetZero()
		if fault := c.value(fit.plan, target.UnsafePointer(), 0); fault != nil {
			fault.Field = strings.TrimPrefix(fault.Field, ".")
			err = fault
		}
	}
	c.text = ""
	c.parse.Clear()
	if cap(c.rounds)+cap(c.parse.Nodes) <= maxKeptScratch {
		fillings.Put(c)
	}
	return matched, err
}

func (c *filling) findAllRounds(whole *Field, p *parse.Parser, s *term.Span) (matched bool) {
	matched = p.Tree(&c.parse, s, false)
	if matched {
		c.Read(whole, &c.parse)
	}
	return matched
}

// findLastRounds serves a type that takes no list. It is quicker, as it needs no tree.
func (c *filling) findLastRounds(whole *Field, p *parse.Parser, s *term.Span) (matched bool) {
	slots := 2 * len(whole.pattern.ends)
	c.offsets = slices.Grow(c.offsets[:0], slots)[:slots]
	offsets := c.offsets
	if !p.Submatches(offsets, s, 0) || offsets[1] != s.End {
		return false
	}
	rounds := c.rounds[:0]
	for i := 0; i+1 < len(offsets); i += 2 {
		if offsets[i] >= 0 {
			rounds = append(rounds, tree.Round{Group: i / 2, Start: offsets[i], End: offsets[i+1]})
		}
	}
	c.rounds = rounds
	c.tree = nil
	c.begin(whole, s.Text)
	c.cutReturns()
	return true
}

// follow returns what the pointer at an address leads to, through one pointer for each of the
// given types. It allocates a value of that type wherever the pointer is nil.
func follow(at unsafe.Pointer, pointees []reflect.Type) unsafe.Pointer {
	for _, t := range pointees {
		pointer := (*unsafe.Pointer)(at)
		if *pointer == nil {
			*pointer = reflect.New(t).UnsafePointer()
		}
		at = *pointer
	}
	return at
}

// address returns that of b's field in the struct at an address.
func (b *binding) address(at unsafe.Pointer) unsafe.Pointer {
	for _, embedded := range b.path.through {
		at = follow(unsafe.Add(at, embedded.offset), embedded.pointees)
	}
	return unsafe.Add(at, b.path.offset)
}

// value fills the value at an address from round n.
func (c *filling) value(p *plan, at unsafe.Pointer, n int) *values.FieldError {
	if p.choice != nil {
		p = p.choice.of(c.rounds[n].Group)
	}
	if p.nullable && convert.IsNull(c.Text(n)) {
		return nil
	}
	at = follow(at, p.pointees)
	switch {
	case p.leaf != nil:
		if err := p.leaf(at, c.Text(n), c.base+c.rounds[n].Start); err != nil {
			return c.fault(n, err)
		}
		return nil
	case p.textMap != nil:
		return c.textMap(p.textMap, at, n)
	case p.pairMap != nil:
		return c.pairMap(p.pairMap, at, n)
	}
	return c.record(p.record, at, n)
}

// fault returns the error of round n, with no path yet.
func (c *filling) fault(n int, cause error) *values.FieldError {
	return &values.FieldError{Text: strings.Clone(c.Text(n)), Offset: c.base + c.rounds[n].Start, Err: cause}
}

// record fills the struct at an address from the rounds inside round n.
func (c *filling) record(r *record, at unsafe.Pointer, n int) *values.FieldError {
	if r.singles != nil {
		if err := c.singles(r, at, n); err != nil {
			return err
		}
	}
	for _, b := range r.own {
		if err := c.value(b.plan, b.address(at), n); err != nil {
			return b.blame(err)
		}
	}
	if r.lists != nil {
		return c.lists(r, at, n)
	}
	return nil
}

// singles fills the fields that take one round.
func (c *filling) singles(r *record, at unsafe.Pointer, n int) *values.FieldError {
	rounds := c.rounds[:c.inside(n)]
	for i := n + 1; i < len(rounds); i++ {
		round := &rounds[i]
		for _, b := range r.singles[round.Group-r.firstGroup] {
			if b.isString {
				*(*string)(unsafe.Add(at, b.path.offset)) = c.text[round.Start:round.End]
			} else if err := c.value(b.plan, b.address(at), i); err != nil {
				return b.blame(err)
			}
		}
	}
	return nil
}

// blame puts b's field at the start of an error's path.
func (b *binding) blame(err *values.FieldError) *values.FieldError {
	err.Field = "." + b.name + err.Field
	return err
}

// lists fills the fields that take every round.
func (c *filling) lists(r *record, at unsafe.Pointer, n int) *values.FieldError {
	columns := c.Open(r.view, n)
	for _, b := range r.lists {
		column := columns[b.list.column]
		if len(column) == 0 {
			continue
		}
		if err := c.list(b, follow(b.address(at), b.list.pointees), column); err != nil {
			return b.blame(err)
		}
	}
	c.Close()
	return nil
}

// list fills b's slice, which is at an address. A gap leaves its element zero.
func (c *filling) list(b *binding, at unsafe.Pointer, column Column) *values.FieldError {
	if b.list.ofStrings {
		*(*[]string)(at) = c.texts(column)
		return nil
	}
	slice := reflect.NewAt(b.list.typ, at).Elem()
	slice.Grow(len(column))
	slice.SetLen(len(column))
	elements := slice.UnsafePointer()
	for i, round := range column {
		if round == Gap {
			continue
		}
		if err := c.value(b.plan, unsafe.Add(elements, uintptr(i)*b.list.elementSize), round); err != nil {
			slice.SetLen(i + 1)
			err.Field = fmt.Sprint("[", i, "]", err.Field)
			return err
		}
	}
	return nil
}

// texts returns those of a column, with the empty one for a gap.
func (c *filling) texts(column Column) []string {
	texts := make([]string, len(column))
	for i, round := range column {
		if round != Gap {
			texts[i] = c.Text(round)
		}
	}
	return texts
}
