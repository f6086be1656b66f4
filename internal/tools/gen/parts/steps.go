package parts

import (
	"strings"

	"github.com/bitlex/bitlex/internal/parse/record"
)

// A moment is when, in the match of a part, the statements of a [record.Step] run.
type moment uint8

const (
	beforePart  moment = iota // The groups around the part are about to open.
	partBegins                // They have opened.
	partSkipped               // The part is optional, and is passed by.
	afterPart                 // The groups around it have closed.
)

// An event is a moment of the part with an ID. That part is no group.
type event struct {
	part int32
	when moment
}

// steps has the statements that keep the lists of a rule in step.
type steps map[event]*code

// stepsOf returns those of the record f and of the records inside it.
func stepsOf(f *record.Field, to targets, b *budget) steps {
	all := steps{}
	all.add(f, to, b)
	return all
}

func (all steps) add(f *record.Field, to targets, b *budget) {
	if len(f.Fields()) == 0 {
		return
	}
	view := f.View()
	lists := make([]target, len(view.Fields))
	for i, field := range view.Fields {
		lists[i] = to[field.Numbers()[0]]
	}
	for part, step := range view.Steps {
		for _, team := range step.LevelBefore {
			level(all.at(part, beforePart, b), team, lists)
		}
		for _, list := range step.Gaps {
			lists[list].addGap(all.at(part, partBegins, b))
		}
		for _, list := range step.IfSkipped {
			lists[list].addGap(all.at(part, partSkipped, b))
		}
		for _, team := range step.LevelAfter {
			level(all.at(part, afterPart, b), team, lists)
		}
	}
	for _, field := range view.Fields {
		all.add(field, to, b)
	}
}

// at returns the statements of an event, to add to.
func (all steps) at(part int32, when moment, b *budget) *code {
	e := event{part, when}
	if all[e] == nil {
		all[e] = &code{budget: b}
	}
	return all[e]
}

// write writes the statements of an event, if it has any.
func (all steps) write(c *code, e event) {
	if statements := all[e]; statements != nil {
		c.Line("%s", strings.TrimSpace(statements.String()))
	}
}

// level writes the statements that make some of the lists equally long.
func level(c *code, team []int, lists []target) {
	var lengths []string
	for _, list := range team {
		lengths = append(lengths, "len("+lists[list].list+")")
	}
	c.Line("{\nlongest := max(%s)", strings.Join(lengths, ", "))
	for _, list := range team {
		c.Line("for len(%s) < longest {", lists[list].list)
		lists[list].addGap(c)
		c.Line("}")
	}
	c.Line("}")
}

// addGap writes the statements that give t's list an element that took no part.
func (t target) addGap(c *code) {
	c.Line("%s = withRound(%[1]s)", t.list)
	if t.isStruct {
		c.Line("%s.empty()", t.round)
	} else {
		c.Line("*%s = Span{}", t.round)
	}
}
