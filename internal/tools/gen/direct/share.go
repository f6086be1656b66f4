package direct

import (
	"fmt"
	"slices"

	"github.com/bitlex/bitlex/internal/scan/core"
)

// Modes often repeat most of each other's rules. Such modes share their states, which makes the code
// shorter, and lets a processor learn its jumps once.

// standIns returns, for each rule, the first that has the same tokens and does the same with them.
func (w *writer) standIns() []int {
	type effect struct {
		text            string
		action          core.Action
		next            int
		skip, isGeneral bool
		keywords        string
	}
	firsts := map[effect]int{}
	standIns := make([]int, len(w.lx.Rules))
	choose := func(number int) {
		r := &w.lx.Rules[number]
		e := effect{text: r.Name + " " + r.Pattern, action: r.Action, skip: r.Skip, isGeneral: r.needsGeneralWay()}
		if r.Action == core.Push || r.Action == core.Switch {
			e.next = r.Next
		}
		var keywords []keyword
		for _, k := range w.keywords[number] {
			keywords = append(keywords, keyword{text: k.text, rule: standIns[k.rule]})
		}
		e.keywords = fmt.Sprintf("%#v", keywords)
		if _, seen := firsts[e]; !seen {
			firsts[e] = number
		}
		standIns[number] = firsts[e]
	}
	// A rule for names depends on the stand-ins of its keywords.
	for _, isName := range []bool{false, true} {
		for number := range w.lx.Rules {
			if isName == (w.keywords[number] != nil) {
				choose(number)
			}
		}
	}
	return standIns
}

// joined returns one automaton with the states of several, whose starts follow each other.
func joined(parts []*Automaton, standIns []int) *Automaton {
	all := new(Automaton)
	for _, a := range parts {
		first := len(all.States)
		shift := func(state int) int { return first + state }
		all.Starts = append(all.Starts, mapped(a.Starts, shift)...)
		for _, s := range a.States {
			all.States = append(all.States, State{
				Next:    mapped(s.Next, shift),
				Accepts: mapped(s.Accepts, func(rule int) int { return standIns[rule] }),
			})
		}
	}
	return all
}

// mapped returns a list of states or rules with each changed, but for Dead and [core.NoRule].
func mapped(numbers []int, change func(int) int) []int {
	numbers = slices.Clone(numbers)
	for i, n := range numbers {
		if n >= 0 {
			numbers[i] = change(n)
		}
	}
	return numbers
}

// maxMerging bounds the states that are worth an attempt to merge. That takes time quadratic in their number.
const maxMerging = 1000

// merged returns an automaton in which the states that no text tells apart are one, by Moore's
// algorithm. A start is merged only with starts.
func (a *Automaton) merged() *Automaton {
	blocks := make([]int, len(a.States)) // This has the number of each state's block.
	for _, start := range a.Starts {
		if start != Dead {
			blocks[start] = 1
		}
	}
	blockOf := func(state int) int { return blocks[state] }
	for count := 0; ; {
		result := new(Automaton)
		finer := make([]int, len(blocks))
		numbers := map[string]int{}
		for state, s := range a.States {
			next := mapped(s.Next, blockOf)
			key := fmt.Sprint(blocks[state], s.Accepts, next)
			if _, seen := numbers[key]; !seen {
				numbers[key] = len(numbers)
				result.States = append(result.States, State{Next: next, Accepts: s.Accepts})
			}
			finer[state] = numbers[key]
		}
		if len(numbers) == count {
			result.Starts = mapped(a.Starts, blockOf)
			return result
		}
		blocks, count = finer, len(numbers)
	}
}
