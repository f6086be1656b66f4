package lazy

import (
	"fmt"
	"maps"
	"slices"

	"github.com/bitlex/bitlex/internal/model/term"
	"github.com/bitlex/bitlex/syntax"
)

// A determiniser builds the deterministic automaton of a program, as a graph.
type determiniser struct {
	program  *program
	alphabet *term.Alphabet
	graph    *graph
	threads  map[int][]int  // This has the threads of each state.
	states   map[string]int // This has the state of each list of threads.
	steps    int            // This counts how often a thread has been tried on a class.
}

func determinise(p *program, alphabet *term.Alphabet) (*graph, error) {
	d := determiniser{program: p, alphabet: alphabet, graph: newGraph(), threads: map[int][]int{}, states: map[string]int{}}
	first := d.state([]int{p.start})
	d.graph.connect(source, first, label{})
	for state := first; state < len(d.graph.nodes); state++ {
		d.addEdges(state, label{}, map[string]bool{})
		if len(d.states) > maxStates || d.steps > maxSteps {
			return nil, errTooLarge
		}
	}
	return d.graph, nil
}

// state returns the state of some threads, which it adds if it is new.
func (d *determiniser) state(threads []int) int {
	key := fmt.Sprint(threads)
	state, known := d.states[key]
	if !known {
		state = d.graph.addNode()
		d.states[key] = state
		d.threads[state] = threads
	}
	return state
}

// conditionSteps is the cost, for each of its assertions, of asking whether a condition can hold.
const conditionSteps = 100

// addEdges adds the edges from a state for the places where some assertions hold or fail. The
// condition matches the empty text at just those places, and starts the label of each edge.
func (d *determiniser) addEdges(state int, condition label, holds map[string]bool) {
	d.steps += conditionSteps * len(holds)
	if d.steps > maxSteps || !term.MayBeEmpty(condition.expr()) {
		return // The automaton is too large, or the assertions contradict each other.
	}
	c := d.program.close(d.threads[state], holds)
	if assertion := c.undecided; assertion != nil {
		opposite := syntax.And(syntax.Empty(), syntax.Not(assertion))
		holds[keyOf(assertion)] = true
		d.addEdges(state, sequence(condition, leaf(assertion)), holds)
		holds[keyOf(assertion)] = false
		d.addEdges(state, sequence(condition, leaf(opposite)), holds)
		delete(holds, keyOf(assertion))
		return
	}
	if c.matches {
		d.graph.connect(state, sink, condition)
	}
	d.steps += len(c.readers) * d.alphabet.Len()
	if d.steps > maxSteps {
		return
	}
	setsByTarget := map[int][]syntax.Set{}
	for class := term.FirstClass; class < d.alphabet.Len(); class++ {
		if threads := c.after(d.alphabet.Sample[class]); threads != nil {
			target := d.state(threads)
			setsByTarget[target] = append(setsByTarget[target], d.alphabet.Set(class))
		}
	}
	for _, target := range slices.Sorted(maps.Keys(setsByTarget)) {
		chars := syntax.Class(syntax.Set{}.Union(setsByTarget[target]...))
		d.graph.connect(state, target, sequence(condition, leaf(chars)))
	}
}
