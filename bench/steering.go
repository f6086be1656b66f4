package main

import (
	"math/rand/v2"
	"os"
	"path/filepath"
	"strconv"

	"github.com/bitlex/bitlex/lexer"
	"github.com/bitlex/bitlex/lexer/gen"
	"github.com/bitlex/bitlex/posix"
)

// backing holds the rules whose tokens often read ahead and back up.
var backing = []subject{{"go-backing", "gosrc.txt", ""}, {"go-calls", "gosrc.txt", ""}}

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
	r := rand.New(rand.NewPCG(1, 1))
	random := make([]int, 997)
	for i := range random {
		random[i] = 1 + int(r.ExpFloat64()*float64(mean-1)+0.5)
	}
	return []task{
		{name: "evenly", gaps: []int{mean}},
		{name: "at random", gaps: random},
		{name: "a push, and a pop just after", gaps: []int{2*mean - 1, 1}, pushes: true},
	}
}

// steeredScanners returns the works that real lexers have: changes of mode, backing up, and positions.
func (b *bench) steeredScanners() (all []work) {
	for _, kind := range []struct {
		name    string
		steered func(t task, text string) contestant
		plain   func(s subject, text string) contestant
	}{
		{"Scanner", steeredLibrary, func(s subject, text string) contestant { return scanning("bitlex", rulesOf(s), text) }},
		{"Generated scanner", b.steeredGenerated, b.generated},
	} {
		doing := func(tasks ...task) func() []variant {
			return func() (all []variant) {
				for _, t := range tasks {
					all = append(all, variant{t.name, func() (float64, []contestant) {
						text := b.text("gosrc.txt")
						peer := goScanner(text)
						peer.unlike = t.positions
						return b.mb("gosrc.txt"), []contestant{kind.steered(t, text), peer, b.unlikeFlex(t, text)}
					}})
				}
				return all
			}
		}
		all = append(all,
			work{name: kind.name + ", steered every 3 tokens", floor: 2, goal: "4x", unit: "MB", variants: doing(steerings(3)...)},
			work{name: kind.name + ", steered every 11 tokens", floor: 2.4, goal: "4x", unit: "MB", variants: doing(steerings(11)...)},
			work{name: kind.name + ", with positions", floor: 3, goal: "4x", unit: "MB", variants: doing(task{name: "go", positions: true})},
			work{name: kind.name + ", backing up", floor: 2.4, goal: "4x", unit: "MB", variants: forEach(backing, func(s subject) (float64, []contestant) {
				text := b.text(s.input)
				peer := goScanner(text)
				peer.unlike = true
				return b.mb(s.input), []contestant{kind.plain(s, text), peer, b.flex(s, text)}
			})})
	}
	return all
}

// unlikeFlex is flex on the plain rules. A change of mode would cost it one assignment more.
func (b *bench) unlikeFlex(t task, text string) contestant {
	peer := b.flex(languages[0], text)
	peer.unlike = t.positions
	return peer
}

// twoModes returns go.lex with a second mode that has the same rules.
func twoModes() *lexer.Lexer {
	rules := rulesOf(languages[0]).Rules()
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
	return inProcess("bitlex", func() (a answer) {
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
	scanner := filepath.Join(b.dir, "scanner.go")
	driver := filepath.Join(b.dir, "driver.go")
	check(os.WriteFile(scanner, must(gen.Generate(twoModes(), gen.Options{Package: "main"})), 0o666))
	check(os.WriteFile(driver, must(os.ReadFile("peers/steered.go.txt")), 0o666))
	program := b.goWorker("generated-steered", scanner, driver)
	if program == "" {
		panic("the generated scanner does not build")
	}
	args := []string{b.temporary(text), strconv.FormatBool(t.pushes), strconv.FormatBool(t.positions)}
	for _, gap := range t.gaps {
		args = append(args, strconv.Itoa(gap))
	}
	return b.worker("bitlex", program, args...)
}
