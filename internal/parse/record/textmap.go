package record

import (
	"fmt"
	"reflect"
	"strconv"
	"unsafe"

	"github.com/bitlex/bitlex/internal/base/convert"
	"github.com/bitlex/bitlex/values"
)

// A textMap says how to fill a map from the names of groups to their texts.
type textMap struct {
	lists   bool // The map is a map[string][]string, and not a map[string]string.
	view    *View
	textKey string       // This is the key for the text of the map's own group, or is empty if it has none.
	escaped map[int]bool // This has the groups of the type unescape.
}

var (
	textsByName = reflect.TypeFor[map[string]string]()
	listsByName = reflect.TypeFor[map[string][]string]()
)

// isTextMap reports whether t is one of the two kinds of map that can be filled, under any name.
func isTextMap(t reflect.Type) bool {
	return t.ConvertibleTo(textsByName) || t.ConvertibleTo(listsByName)
}

// textMap plans the map t, which takes the named groups at every depth inside f.
func (p *planner) textMap(t reflect.Type, f *Field) *textMap {
	plan := &textMap{lists: t.ConvertibleTo(listsByName), view: f.view(f.inner(everyGroup), true), escaped: map[int]bool{}}
	for _, inner := range plan.view.Fields {
		if inner.Many && !plan.lists {
			p.fail(fmt.Sprintf("group %s can have several rounds, or several groups have that name, so it needs a %v", inner.Name, listsByName))
		}
		p.lists = p.lists || inner.needsAllRounds()
		for _, g := range inner.groups {
			if kindOf(g.Expr) == convert.Unescape {
				plan.escaped[g.number] = true
			}
		}
	}
	if len(plan.view.Fields) == 0 {
		p.fail("there are no named groups here to fill a map")
	}
	if f.Name != "" {
		plan.textKey = plan.view.FreeName(TextName)
	}
	return plan
}

// textMap makes the map at an address from the rounds inside round n.
func (c *filling) textMap(t *textMap, at unsafe.Pointer, n int) *values.FieldError {
	if t.lists {
		return c.listsByName(t, (*map[string][]string)(at), n)
	}
	texts := map[string]string{}
	*(*map[string]string)(at) = texts
	if t.textKey != "" {
		texts[t.textKey] = c.Text(n)
	}
	for i, end := n+1, c.inside(n); i < end; i++ {
		field := t.view.fieldOf(c.rounds[i].Group)
		if field == noField {
			continue
		}
		text, err := c.textIn(t, i)
		if err != nil {
			return err
		}
		texts[t.view.Fields[field].Name] = text
	}
	return nil
}

func (c *filling) listsByName(t *textMap, at *map[string][]string, n int) *values.FieldError {
	lists := map[string][]string{}
	*at = lists
	if t.textKey != "" {
		lists[t.textKey] = []string{c.Text(n)}
	}
	for field, column := range c.Open(t.view, n) {
		if len(column) == 0 {
			continue
		}
		if !t.view.Fields[field].Many {
			column = Column{column.last()}
		}
		texts := make([]string, len(column))
		for i, round := range column {
			text, err := c.textIn(t, round)
			if err != nil {
				return err
			}
			texts[i] = text
		}
		lists[t.view.Fields[field].Name] = texts
	}
	c.Close()
	return nil
}

// textIn returns what a map holds for a round or a gap.
func (c *filling) textIn(t *textMap, round int) (string, *values.FieldError) {
	if round == Gap {
		return "", nil
	}
	group := c.rounds[round].Group
	if !t.escaped[group] {
		return c.Text(round), nil
	}
	text, err := conversion(convert.AppendUnescaped).apply(c.Text(round))
	if err != nil {
		fault := c.fault(round, err)
		fault.Field = keyPath(strconv.Quote(t.view.Fields[t.view.fieldOf(group)].Name))
		return "", fault
	}
	return text, nil
}
