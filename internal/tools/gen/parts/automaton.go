package parts

import (
	"cmp"
	"encoding/binary"
	"slices"
	"sync/atomic"

	"github.com/bitlex/bitlex/annotated"
	"github.com/bitlex/bitlex/internal/automata/flat"
	"github.com/bitlex/bitlex/internal/automata/tune"
	"github.com/bitlex/bitlex/internal/model/term"
	"github.com/bitlex/bitlex/lexer/dfa"
	"github.com/bitlex/bitlex/syntax"
)

// An automaton is the whole of the parser's automaton for one rule. Its tables are those of a
// ruleParser in package standalone, and its columns are the classes of its own alphabet.
type automaton struct {
	alphabet        *term.Alphabet
	starts          []int32
	stepIndex       []int32
	steps, tagLists pool

	frames *flat.Frames
	bytes  atomic.Int64 // This counts the memory of the frames and the states.
	states []state
	rows   map[string]int32 // This has the index in stepIndex of each state, by its key.
}

// A state is a list of threads, and the side that the last character showed to assertions.
type state struct {
	threads flat.State
	before  term.Side
}

// A pool holds lists of numbers end to end, each once.
type pool struct {
	numbers []int32
	places  map[string]int32
}

// add returns the index at which a list starts.
func (p *pool) add(list []int32) int32 {
	key := keyOf(list)
	place, known := p.places[key]
	if !known {
		place = int32(len(p.numbers))
		p.places[key] = place
		p.numbers = append(p.numbers, list...)
	}
	return place
}

func keyOf(list []int32) string {
	var key []byte
	for _, n := range list {
		key = binary.AppendVarint(key, int64(n))
	}
	return string(key)
}

const (
	// bytesPerNumber is about the memory that one number of a table takes, until its file has been
	// parsed, merged and formatted.
	bytesPerNumber = 1 << 10
	// bytesPerThread is the memory of a thread in a state and in its key.
	bytesPerThread = 16
)

// buildAutomaton returns the automaton of a rule, or a [*dfa.LimitError].
func buildAutomaton(r *rule, bytes bool, limits dfa.Limits) (*automaton, error) {
	limits.States = cmp.Or(limits.States, tune.DefaultStates)
	limits.Bytes = cmp.Or(limits.Bytes, tune.DefaultBytes)
	tooLarge := &dfa.LimitError{Limit: limits.Bytes, Unit: "bytes"}
	tags := newTagger(r, limits.Bytes/bytesPerNumber)
	choice := flat.POSIX
	if r.perl {
		choice = flat.GreedyLongest
		tags.keepsGroups = true
	}
	e := tags.rewrite(r.pattern.Parts[0])
	if tags.room < 0 {
		return nil, tooLarge
	}
	if bytes {
		e = syntax.OnBytes(e)
	}
	a := &automaton{
		alphabet: term.NewAlphabet(bytes, r.Expr),
		steps:    pool{places: map[string]int32{}},
		tagLists: pool{places: map[string]int32{}},
		rows:     map[string]int32{},
	}
	a.frames = flat.New(flat.Options{Choice: choice, Alphabet: a.alphabet, Encode: tags.encode}, &a.bytes)
	root := flat.State(nil).Begin(a.frames.Thread(annotated.InternaliseGroups(e)))
	for _, side := range a.alphabet.Side {
		a.starts = append(a.starts, a.row(root, side))
	}
	var step flat.Step
	for n := 0; n < len(a.states); n++ {
		for class := range a.alphabet.Len() {
			a.addStep(&step, a.states[n], class, r.Peek)
			if len(a.states) > limits.States {
				return nil, &dfa.LimitError{Limit: limits.States, Unit: "states"}
			}
			if a.size() > int64(limits.Bytes) {
				return nil, tooLarge
			}
		}
	}
	return a, nil
}

// size returns about how many bytes it takes to build and to write what a has so far.
func (a *automaton) size() int64 {
	numbers := len(a.stepIndex) + len(a.steps.numbers) + len(a.tagLists.numbers)
	return a.bytes.Load() + int64(numbers)*bytesPerNumber
}

// row returns the index in stepIndex of a state, which it adds if it is new.
func (a *automaton) row(threads flat.State, before term.Side) int32 {
	key := keyOf(append([]int32{int32(before)}, threads...))
	row, known := a.rows[key]
	if !known {
		row = int32(len(a.states) * a.alphabet.Len())
		a.rows[key] = row
		a.states = append(a.states, state{threads: slices.Clone(threads), before: before})
		a.bytes.Add(int64(threads.Len()) * bytesPerThread)
	}
	return row
}

// addStep appends the step from q by a class. A token never takes a step that leaves no thread, and
// an empty one takes none at all. Of such steps only the accepting move is kept.
func (a *automaton) addStep(scratch *flat.Step, q state, class int, tokenIsEmpty bool) {
	in := term.InputOf(q.before, class)
	a.frames.Step(scratch, q.threads, in)
	step := []int32{0}
	if scratch.Accept.Parent == flat.None {
		step = append(step, flat.None, 0)
	} else {
		step = a.appendMove(step, scratch.Accept, in)
	}
	if len(scratch.Next) > 0 && !tokenIsEmpty {
		step[0] = a.row(scratch.Next, a.alphabet.Side[class])
		for _, m := range scratch.Moves {
			step = a.appendMove(step, m, in)
		}
	}
	a.stepIndex = append(a.stepIndex, a.steps.add(step))
}

func (a *automaton) appendMove(step []int32, m flat.Move, in term.Input) []int32 {
	var tags []int32
	for piece := range a.frames.Codes(m, in) {
		tags = append(tags, piece.Tags...)
	}
	return append(step, m.Parent, a.tagLists.add(slices.Insert(tags, 0, int32(len(tags)))))
}

// write declares the tables, for a scanner whose alphabet tells apart at least what the rule does.
func (a *automaton) write(c *code, r *rule, scanners *term.Alphabet) {
	columns := make([]int32, scanners.Len())
	for class, sample := range scanners.Sample {
		columns[class] = int32(class)
		if class >= term.FirstClass {
			columns[class] = int32(a.alphabet.Class(sample))
		}
	}
	c.Line("\n// %s parses any token of %s.", r.parser(), r.Name)
	c.Line("var %s = ruleParser{", r.parser())
	c.tableField("columns", "[]int32", columns)
	c.tableField("starts", "[]int32", a.starts)
	c.tableField("stepIndex", "[]int32", a.stepIndex)
	c.tableField("steps", "[]int32", a.steps.numbers)
	c.tableField("tagLists", "[]int32", a.tagLists.numbers)
	c.Line("}")
}
