package record

import (
	"math"
	"slices"
	"strings"

	"github.com/bitlex/bitlex/internal/tree"
)

// A Match is a parse, read as records. It names a round by an index, and round 0 is the whole.
// It keeps its memory from one parse to the next.
type Match struct {
	tree   *tree.Tree
	text   string
	ends   []int        // These are the pattern's groupEnds.
	rounds []tree.Round // These are in the order in which they open.
	cells  []Cell       // This is a stack, with the cells of each record that is being read.

	// These serve one call of Cells.
	view      *View
	lengths   []int // This counts the cells of each field.
	next, end int   // These are the rounds that are still to be taken.
}

// A Cell is a value of a field in a [View], or an element if the field is a list.
type Cell struct {
	Field int
	Round int // This may be Gap.
}

// Gap is the round of a [Cell] that only keeps its list in step.
const Gap = -1

// Read makes m the parse that t holds, of the pattern whose [Whole] is given.
func (m *Match) Read(whole *Field, t *tree.Tree) {
	m.tree = t
	m.rounds = t.AppendNamedRounds(m.rounds[:0])
	m.begin(whole, t.Text)
}

// begin completes m, which has its rounds.
func (m *Match) begin(whole *Field, text string) {
	m.text = text
	m.ends = whole.pattern.ends
	m.cells = m.cells[:0]
	if strings.IndexByte(m.Text(0), '\r') >= 0 {
		m.cutReturns()
	}
}

// cutReturns takes the \r of a \r\n off the end of each round, as it belongs to the line's ending.
func (m *Match) cutReturns() {
	for i := range m.rounds {
		r := &m.rounds[i]
		if r.Start < r.End && strings.HasPrefix(m.text[r.End-1:], "\r\n") {
			r.End--
		}
	}
}

// Text returns that of round n.
func (m *Match) Text(n int) string { return m.text[m.rounds[n].Start:m.rounds[n].End] }

// Span returns the offsets of round n in the input.
func (m *Match) Span(n int) (start, end int) {
	return m.tree.Base + m.rounds[n].Start, m.tree.Base + m.rounds[n].End
}

// inside returns the index that follows the last of the rounds inside round n.
func (m *Match) inside(n int) int {
	if n == 0 {
		return len(m.rounds)
	}
	outer := m.rounds[n].Group
	end := n + 1
	for end < len(m.rounds) && outer < m.rounds[end].Group && m.rounds[end].Group < m.ends[outer] {
		end++
	}
	return end
}

// Cells returns those of the record that v makes of round n. The cells of each field are in
// order. They are valid until they are given to [Match.Release].
func (m *Match) Cells(v *View, n int) []Cell {
	first := len(m.cells)
	m.view = v
	m.lengths = slices.Grow(m.lengths[:0], len(v.Fields))[:len(v.Fields)]
	clear(m.lengths)
	m.next = n + 1
	m.end = m.inside(n)
	if len(v.nodeSteps) > 0 {
		top := m.rounds[n].Node
		m.takeSteps(top, m.tree.After(top))
	}
	m.takeRoundsBefore(math.MaxInt)
	return m.cells[first:]
}

// Release lets go of the latest cells that have not been released.
func (m *Match) Release(cells []Cell) { m.cells = m.cells[:len(m.cells)-len(cells)] }

// takeSteps does the steps of a range of nodes, each after the rounds that come before it.
func (m *Match) takeSteps(from, to int) {
	nodes := m.tree.Nodes[:to]
	for i := from; i < len(nodes); i++ {
		step := m.view.stepAt(nodes[i].Part)
		if step == nil {
			continue
		}
		if len(step.LevelBefore) > 0 {
			m.level(step.LevelBefore, i)
		}
		if len(step.Gaps) > 0 {
			m.addGaps(step.Gaps, i)
		}
		if len(step.IfSkipped) > 0 && nodes[i].Size == 1 {
			m.addGaps(step.IfSkipped, i)
		}
		if len(step.LevelAfter) > 0 {
			after := m.tree.After(i)
			m.takeSteps(i+1, after)
			m.level(step.LevelAfter, after)
			i = after - 1
		}
	}
}

// takeRoundsBefore adds the cells of the rounds that open before a node.
func (m *Match) takeRoundsBefore(node int) {
	for ; m.next < m.end && m.rounds[m.next].Node < node; m.next++ {
		if field := m.view.fieldOf(m.rounds[m.next].Group); field != noField {
			m.add(field, m.next)
		}
	}
}

func (m *Match) add(field, round int) {
	m.cells = append(m.cells, Cell{field, round})
	m.lengths[field]++
}

// addGaps adds a gap to each of some lists, just before a node.
func (m *Match) addGaps(lists []int, node int) {
	m.takeRoundsBefore(node)
	for _, list := range lists {
		m.add(list, Gap)
	}
}

// level makes the lists of each team equally long, just before a node.
func (m *Match) level(teams [][]int, node int) {
	m.takeRoundsBefore(node)
	for _, team := range teams {
		longest := 0
		for _, list := range team {
			longest = max(longest, m.lengths[list])
		}
		for _, list := range team {
			for m.lengths[list] < longest {
				m.add(list, Gap)
			}
		}
	}
}
