package record

import (
	"slices"

	"github.com/bitlex/bitlex/internal/model/tree"
)

// TextName is the name under which a record has the text of its own group.
const TextName = "_text"

// A View is some fields inside a group, read as one record.
type View struct {
	Fields []*Field
	// Steps keep the lists in step. They are by the ID of a part that is no group.
	Steps map[int32]*Step

	deep       bool // Some of the fields lie inside named groups.
	firstGroup int
	fields     []int // This has the index of each group's field, or noField, from firstGroup on.

	firstPart int32
	nodeSteps []*Step // This has what a node does for its part and the wrappers of that, from firstPart on.
}

const noField = -1

// View returns the record of the [Field.Fields] of f.
func (f *Field) View() *View { return f.view(f.Fields(), false) }

func (f *Field) view(fields []*Field, deep bool) *View {
	first, end := f.groupsInside()
	v := &View{Fields: fields, Steps: map[int32]*Step{}, deep: deep, firstGroup: first, fields: slices.Repeat([]int{noField}, end-first)}
	for i, field := range fields {
		for _, g := range field.groups {
			v.fields[g.number-first] = i
		}
	}
	if !slices.ContainsFunc(fields, func(field *Field) bool { return field.Many }) {
		return v
	}
	for _, g := range f.groups {
		if body := f.pattern.bodies()[g.number]; body != nil && !kindOf(g.Expr).IsLeaf() {
			v.addSteps(body)
		}
	}
	v.indexSteps(f.pattern.parts())
	return v
}

func (v *View) fieldOf(group int) int { return v.fields[group-v.firstGroup] }

// FreeName returns a name, after as many more underscores as make it that of no field.
func (v *View) FreeName(name string) string {
	for slices.ContainsFunc(v.Fields, func(f *Field) bool { return f.Name == name }) {
		name = "_" + name
	}
	return name
}

// indexSteps sets v.nodeSteps.
func (v *View) indexSteps(parts []*tree.Part) {
	v.firstPart = int32(len(parts))
	for id := range v.Steps {
		v.firstPart = min(v.firstPart, id)
	}
	for id, step := range v.Steps {
		v.handDown(step, parts[id])
	}
}

// handDown gives a step to the parts that can have the node of a match of p.
func (v *View) handDown(step *Step, p *tree.Part) {
	if p.IsWrapper() {
		for _, sub := range p.Subs {
			v.handDown(step, sub)
		}
		return
	}
	i := int(p.ID - v.firstPart)
	for len(v.nodeSteps) <= i {
		v.nodeSteps = append(v.nodeSteps, nil)
	}
	if v.nodeSteps[i] == nil {
		v.nodeSteps[i] = new(Step)
	}
	sum := v.nodeSteps[i]
	sum.LevelBefore = append(sum.LevelBefore, step.LevelBefore...)
	sum.Gaps = append(sum.Gaps, step.Gaps...)
	sum.IfSkipped = append(sum.IfSkipped, step.IfSkipped...)
	sum.LevelAfter = append(sum.LevelAfter, step.LevelAfter...)
}

// stepAt returns the step of a node that names a part, or nil.
func (v *View) stepAt(part int32) *Step {
	if i := uint(part - v.firstPart); i < uint(len(v.nodeSteps)) {
		return v.nodeSteps[i]
	}
	return nil
}
