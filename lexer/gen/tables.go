package gen

import (
	"slices"

	"github.com/bitlex/bitlex/internal/scan/core"
	"github.com/bitlex/bitlex/internal/tools/gen/direct"
	"github.com/bitlex/bitlex/internal/tools/gen/emit"
)

// tablesFile returns the file of package standalone that holds the automata for the general way.
// They are laid end to end, after state 0, which is dead.
func tablesFile(as *automata) string {
	classes := len(as.classSides)
	var starts []int
	transitions := make([]int, classes)
	accepting := slices.Repeat([]int{core.NoRule}, as.sides)
	first := 1
	for _, a := range as.all {
		starts = appendRenumbered(starts, a.Starts, first)
		for _, s := range a.States {
			transitions = appendRenumbered(transitions, s.Next, first)
			accepting = append(accepting, s.Accepts...)
		}
		first += len(a.States)
	}

	var w writer
	w.Line("package standalone\n")
	w.Line("const classCount = %d", classes)
	w.Line("\nconst sideCount = %d", as.sides)
	w.Line("\n// soleWideClass is the class of the characters of several bytes.")
	w.Line("const soleWideClass = %d", slices.Max(append([]int{0}, as.alphabet.Wide...)))
	w.table("byteClasses", "[256]uint16", "has the class of each character of one byte.", withoutLastZeros(as.alphabet.ByteClass[:]))
	w.table("wideRangeStarts", "[]rune", "cuts the other characters into ranges of one class.", as.wideStarts)
	w.Line("\nconst blockChars = %d", blockChars)
	w.packedTable("rangeByBlock", "has the range in which each block of characters starts, and then the last range.", rangeByBlock(as.wideStarts))
	w.table("wideRangeClasses", "[]uint16", "has the class of each of those ranges.", as.wideClasses)
	w.table("classSides", "[classCount]uint16", "has the side of each class.", as.classSides)
	w.packedTable("starts", "has the first state of each automaton.", starts)
	w.packedTable("transitions", "has the next state, for each state and class.", transitions)
	w.packedTable("accepting", "has the rule whose match ends in each state.", accepting)
	return w.String()
}

// The characters that text commonly has are cut into blocks, so that a class takes little searching.
const (
	blockChars = 256
	blocks     = 0x10000 / blockChars
)

// rangeByBlock returns the table of that name, for ranges that start at the given characters.
func rangeByBlock(starts []int) []int {
	var table []int
	for block := range blocks + 1 {
		passed, _ := slices.BinarySearch(starts, block*blockChars+1)
		table = append(table, max(passed-1, 0))
	}
	return append(table, len(starts)-1)
}

// appendRenumbered appends some states of an automaton whose state 0 has the number first.
func appendRenumbered(table, states []int, first int) []int {
	for _, state := range states {
		if state == direct.Dead {
			table = append(table, 0)
		} else {
			table = append(table, first+state)
		}
	}
	return table
}

func withoutLastZeros(numbers []int) []int {
	for len(numbers) > 0 && numbers[len(numbers)-1] == 0 {
		numbers = numbers[:len(numbers)-1]
	}
	return numbers
}

// worthPacking is how many numbers must be saved to repay the lines that unpack them.
const worthPacking = 500

// packedTable declares a slice of numbers. It gives a large one as pairs of a count and a value.
func (w *writer) packedTable(name, comment string, numbers []int) {
	var runs []int
	for i, n := range numbers {
		if i > 0 && n == numbers[i-1] {
			runs[len(runs)-2]++
		} else {
			runs = append(runs, 1, n)
		}
	}
	if len(numbers)-len(runs) < worthPacking {
		w.table(name, "[]int32", comment, numbers)
		return
	}
	w.Line("\n// %s %s", name, comment)
	w.Line("var %s = unpackRuns(%s)", name, emit.Numbers("[]int32", runs))
}
