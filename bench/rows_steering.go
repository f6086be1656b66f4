package main

import (
	"strconv"

	"github.com/bitlex/bitlex/lexer"
	"github.com/bitlex/bitlex/posix"
)

// backing holds the rules whose tokens often read ahead and back up.
var backing = []subject{{name: "go-backing", input: "gosrc.txt"}, {name: "go-calls", input: "gosrc.txt"}}

// A task is what a parser does beside taking tokens.
type task struct {
	name string
	// gaps has the numbers of tokens between changes of mode, which are used in turn.
	gaps []int
	// pushes changes the mode by a push and a pop in turn.
	pushes bool
	// positions asks for the line and column of each token.
	positions bool
}

// steerings returns some ways to change the mode every so many tokens on average.
func steerings(mean int) []task {
	r := newRandom()
	gaps := make([]int, 997)
	for i := range gaps {
		gaps[i] = 1 + int(r.ExpFloat64()*float64(mean-1)+0.5)
	}
	return []task{
		{name: "evenly", gaps: []int{mean}},
		{name: "at random", gaps: gaps},
		{name: "a push, and a pop just after", gaps: []int{2*mean - 1, 1}, pushes: true},
	}
}

// steeringRows returns the works that real lexers have: changes of mode, positions, and backing up.
func (b *bench) steeringRows() (all []row) {
	for _, kind := range b.scannerKinds() {
		add := func(what string, floor float64, variants func() []variant) {
			all = append(all, row{name: kind.title + ", " + what, unit: mbPerSecond, floor: floor, goal: "4x", variants: variants})
		}
		add("steered every 3 tokens", kind.steeredFloor, b.doing(kind, steerings(3)...))
		add("steered every 11 tokens", 2.4, b.doing(kind, steerings(11)...))
		add("with positions", 3, b.doing(kind, task{name: "go", positions: true}))
		add("backing up", kind.backingFloor, forEach(backing, func(s subject) (float64, []contestant) {
			text := b.text(s.input)
			return mbOf(text), []contestant{kind.plain(s, text), unlike(goScanner(text)), b.flex(s, text)}
		}))
	}
	return all
}

// doing makes a variant of each task. The peers are not steered, and give no positions.
// A change of mode would cost flex one assignment more.
func (b *bench) doing(kind scannerKind, tasks ...task) func() []variant {
	return func() (all []variant) {
		for _, t := range tasks {
			all = append(all, variant{t.name, func() (float64, []contestant) {
				text := b.text(goRules.input)
				standard := goScanner(text)
				standard.unlike = t.positions
				flex := b.flex(goRules, text)
				flex.unlike = t.positions
				return mbOf(text), []contestant{kind.steered(t, text), standard, flex}
			}})
		}
		return all
	}
}

// twoModes returns go.lex with a second mode that has the same rules.
func twoModes() *lexer.Lexer {
	rules := rulesOf(goRules).Rules()
	for _, r := range rules {
		r.Mode = "other"
		rules = append(rules, r)
	}
	return must(lexer.New(rules, posix.Options{}))
}

// steeredLibrary does what peers/steered.go.txt does with a generated scanner.
func steeredLibrary(t task, text string) contestant {
	lx := twoModes()
	src := []byte(text)
	return inProcess(us, func() (a answer) {
		s := lx.Scanner(src)
		changes, gap := 0, 0
		left := -1
		if !t.positions {
			left = t.gaps[0]
		}
		for s.Scan() {
			token := s.Token()
			start, end := token.Span()
			a.add(start, end, int(token.Kind()))
			if t.positions {
				p := token.Pos()
				a.sum += int64(p.Line + p.Column)
			}
			left--
			if left != 0 {
				continue
			}
			changes++
			gap++
			if gap == len(t.gaps) {
				gap = 0
			}
			left = t.gaps[gap]
			switch {
			case !t.pushes:
				check(s.SetModeID(lexer.ModeID(changes % 2)))
			case changes%2 == 1:
				check(s.PushModeID(1))
			default:
				check(s.PopMode())
			}
		}
		check(s.Err())
		return a
	})
}

func (b *bench) steeredGenerated(t task, text string) contestant {
	program := b.generatedWorker("go", twoModes(), false, "steered", "")
	args := []string{b.temporary(text), strconv.FormatBool(t.pushes), strconv.FormatBool(t.positions)}
	for _, gap := range t.gaps {
		args = append(args, strconv.Itoa(gap))
	}
	return b.worker(us, program, args...)
}
