package record

import (
	"fmt"
	"reflect"
	"unsafe"
)

// A textMap says how to fill a map from the names of groups to their texts.
type textMap struct {
	lists   bool // The map is a map[string][]string, and not a map[string]string.
	view    *View
	textKey string // This is the key for the text of the map's own group, or is empty if it has none.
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
	plan := &textMap{lists: t.ConvertibleTo(listsByName), view: f.view(f.inner(everyGroup), true)}
	for _, inner := range plan.view.Fields {
		if inner.Many && !plan.lists {
			p.fail(fmt.Sprintf("group %s can have several rounds, or several groups have that name, so it needs a %v", inner.Name, listsByName))
		}
		p.lists = p.lists || inner.Many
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
func (c *filling) textMap(t *textMap, at unsafe.Pointer, n int) {
	if t.lists {
		*(*map[string][]string)(at) = c.listsByName(t, n)
		return
	}
	texts := map[string]string{}
	*(*map[string]string)(at) = texts
	if t.textKey != "" {
		texts[t.textKey] = c.Text(n)
	}
	for i, end := n+1, c.inside(n); i < end; i++ {
		if field := t.view.fieldOf(c.rounds[i].Group); field != noField {
			texts[t.view.Fields[field].Name] = c.Text(i)
		}
	}
}

func (c *filling) listsByName(t *textMap, n int) map[string][]string {
	lists := map[string][]string{}
	if t.textKey != "" {
		lists[t.textKey] = []string{c.Text(n)}
	}
	for field, column := range c.Open(t.view, n) {
		if len(column) > 0 {
			lists[t.view.Fields[field].Name] = c.texts(column)
		}
	}
	c.Close()
	return lists
}
