package record

import (
	"math"
	"strings"

	"github.com/bitlex/bitlex/internal/model/tree"
)

// A Match is a parse, read as records. It names a round by an index, and round 0 is the whole.
// It keeps its memory from one parse to the next.
type Match struct {
	tree   *tree.Tree // This is nil if only the last rounds are known, and no list is read that needs more.
	text   string
	ends   []int        // These are the pattern's groupEnds.
	rounds []tree.Round // These are in the order in which they open.

	// records is a stack with the columns of each record that is being read. Those past depth
	// are kept for their memory.
	records [][]Column
	depth   int

	// These serve one call of Open.
	view      *View
	columns   []Column
	next, end int // These are the rounds that are still to be taken.
}

// A Column is the rounds of one field of a record, in order. That of a list may also hold Gap.
type Column []int

// last returns the round of a field that is no list. Only under the type last are there others before it.
func (c Column) last() int { return c[len(c)-1] }

// Gap is an element of a [Column] that only keeps its list in step.
const Gap = -1

// Read makes m the parse that t holds, of the pattern whose [Whole] is given.
func (m *Match) Read(whole *Field, t *tree.Tree) {
	m.readUncut(whole, t)
	m.cutReturns()
}

// readUncut is [Match.Read] for a caller that sees to cutReturns.
func (m *Match) readUncut(whole *Field, t *tree.Tree) {
	m.tree = t
	m.rounds = t.AppendNamedRounds(m.rounds[:0])
	m.begin(whole, t.Text)
}

// begin completes m, which has its rounds.
func (m *Match) begin(whole *Field, text string) {
	m.text = text
	m.ends = whole.pattern.ends
	m.depth = 0
}

// cutReturns takes the \r of a \r\n off the end of each round, as it belongs to the line's ending.
func (m *Match) cutReturns() {
	if strings.IndexByte(m.Text(0), '\r') < 0 {
		return
	}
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

// Open returns the column of each field in the record that v makes of round n. They are valid
// until the matching call of [Match.Close].
func (m *Match) Open(v *View, n int) []Column {
	if m.depth == len(m.records) {
		m.records = append(m.records, nil)
	}
	if len(m.records[m.depth]) < len(v.Fields) {
		m.records[m.depth] = make([]Column, len(v.Fields))
	}
	m.columns = m.records[m.depth][:len(v.Fields)]
	m.depth++
	for i := range m.columns {
		m.columns[i] = m.columns[i][:0]
	}
	m.view = v
	m.next = n + 1
	m.end = m.inside(n)
	if m.tree != nil && len(v.nodeSteps) > 0 {
		top := m.rounds[n].Node
		m.takeSteps(top, m.tree.After(top))
	}
	m.takeRoundsBefore(math.MaxInt)
	return m.columns
}

// Close lets go of the latest record that is open.
func (m *Match) Close() { m.depth-- }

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

// takeRoundsBefore puts the rounds that open before a node in their columns.
func (m *Match) takeRoundsBefore(node int) {
	rounds, n := m.rounds[:m.end], m.next
	view, columns := m.view, m.columns
	for ; n < len(rounds) && rounds[n].Node < node; n++ {
		if field := view.fieldOf(rounds[n].Group); field != noField {
			columns[field] = append(columns[field], n)
		}
	}
	m.next = n
}

func (m *Match) addGap(list int) { m.columns[list] = append(m.columns[list], Gap) }

// addGaps adds a gap to each of some lists, just before a node.
func (m *Match) addGaps(lists []int, node int) {
	m.takeRoundsBefore(node)
	for _, list := range lists {
		m.addGap(list)
	}
}

// level makes the lists of each team equally long, just before a node.
func (m *Match) level(teams [][]int, node int) {
	m.takeRoundsBefore(node)
	for _, team := range teams {
		longest := 0
		for _, list := range team {
			longest = max(longest, len(m.columns[list]))
		}
		for _, list := range team {
			for len(m.columns[list]) < longest {
				m.addGap(list)
			}
		}
	}
}
