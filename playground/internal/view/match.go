package view

import (
	"fmt"
	"iter"
	"math"
	"regexp"
	"slices"
	"strings"

	"github.com/bitlex/bitlex/internal/tools/advice"
	"github.com/bitlex/bitlex/posix"
	"github.com/bitlex/bitlex/posix/backref"
	"github.com/bitlex/bitlex/syntax"
)

// Matches is a page of the matches in a text, beside those of Go's regexp for the pattern as it was typed.
type Matches struct {
	Page
	Choice   string // Choice names the rule that picks our matches: POSIX or Greedy.
	Pieces   []Piece
	List     []Match
	Groups   []Group   // Groups are those of the chosen match.
	Troubles []Trouble // Troubles says where a search with back-references gave up.
	GoTotal  int       // GoTotal counts the matches of Go's regexp.
	GoError  string    // GoError says why Go's regexp cannot run the pattern.

	// GoOnly shows the first of Go's matches that start in the page's text, where none of ours does.
	// GoOnlyTotal counts them all.
	GoOnly      []string
	GoOnlyTotal int
}

// A Match is a row of the list.
type Match struct {
	Excerpt string
	Differs bool // Differs says that Go's regexp has no match with the same groups.
}

// A Group is a group's span and text, by our choice and by Go's regexp.
type Group struct {
	Label, Ours, Go string
	Text            Span // Text is our span in the match, and is empty for an unset group.
}

func match(r Request) Answer {
	re, e, answer := compileSearch(r)
	if re == nil {
		return answer
	}
	ours, troubles := search(re, r)
	result := &Matches{Page: pageOf(r.Chosen, len(ours)), Choice: "POSIX", Troubles: troubles}
	if r.Greedy {
		result.Choice = "Greedy"
	}
	result.Pieces = result.pieces(r.Text, func(i int) (int, int) { return ours[i][0], ours[i][1] })

	theirs, err := searchWithGo(r)
	if err != nil {
		result.GoError = err.Error()
	}
	result.GoTotal = len(theirs)
	for i := result.First; i < result.End; i++ {
		index := ours[i]
		counterpart := startingAt(theirs, index[0])
		differs := err == nil && !slices.Equal(index, counterpart)
		result.List = append(result.List, Match{showGroup(r.Text, index, 0), differs})
		if i == result.Chosen {
			result.Groups = groups(r.Text, re.SubexpNames(), index, counterpart)
		}
	}
	result.addGoOnly(r.Text, ours, theirs)
	inVain := r.Text != "" && len(ours) == 0 && troubles == nil
	answer.Notes = append(answer.Notes, searchWarnings(r, e, inVain)...)
	answer.Matches = result
	return answer
}

// byteOrderMark is not searched if it starts a text.
const byteOrderMark = "\ufeff"

// passages yields each text that find would search, after its offset: the lines without their endings,
// or else the whole text. A browser's field holds no \r, so only \n ends a line.
func (r Request) passages() iter.Seq2[int, string] {
	return func(yield func(int, string) bool) {
		text := strings.TrimPrefix(r.Text, byteOrderMark)
		offset := len(r.Text) - len(text)
		if r.Whole {
			yield(offset, text)
			return
		}
		for line := range strings.Lines(text) {
			if !yield(offset, strings.TrimSuffix(line, "\n")) {
				return
			}
			offset += len(line)
		}
	}
}

// search returns the offsets of our matches and their groups in the request's text.
func search(re *backref.Regexp, r Request) (found [][]int, troubles []Trouble) {
	for offset, passage := range r.passages() {
		for index, err := range re.All(posix.Input{Text: passage}) {
			if err != nil {
				troubles = append(troubles, troubleAt(r.Text, offset, err.Error()))
				continue
			}
			found = append(found, shifted(index, offset))
		}
	}
	return found, troubles
}

// compileWithGo gives the pattern to Go's regexp as it was typed, in any dialect.
func compileWithGo(r Request) (*regexp.Regexp, error) {
	re, err := regexp.Compile(r.Source) // This comes first, so that an error quotes only what was typed.
	if err != nil || !r.IgnoreCase {
		return re, err
	}
	return regexp.Compile("(?i)" + r.Source)
}

// searchWithGo is [search] for Go's regexp.
func searchWithGo(r Request) (found [][]int, err error) {
	re, err := compileWithGo(r)
	if err != nil {
		return nil, err
	}
	for offset, passage := range r.passages() {
		for _, index := range re.FindAllStringSubmatchIndex(passage, -1) {
			found = append(found, shifted(index, offset))
		}
	}
	return found, nil
}

// shifted returns a copy of index for a passage that starts at offset. It keeps the -1 of an unset group.
func shifted(index []int, offset int) []int {
	index = slices.Clone(index)
	for i := range index {
		if index[i] >= 0 {
			index[i] += offset
		}
	}
	return index
}

// startingAt returns the one of some matches, which are in order, that starts at an offset, or nil.
func startingAt(matches [][]int, start int) []int {
	i, found := slices.BinarySearchFunc(matches, start, func(index []int, start int) int { return index[0] - start })
	if !found {
		return nil
	}
	return matches[i]
}

// addGoOnly fills in GoOnly. A page answers for the text from its first match up to that of the next page.
func (m *Matches) addGoOnly(text string, ours, theirs [][]int) {
	from, to := 0, math.MaxInt
	if m.First > 0 {
		from = ours[m.First][0]
	}
	if m.End < m.Total {
		to = ours[m.End][0]
	}
	for _, index := range theirs {
		start := index[0]
		if start < from || start >= to || startingAt(ours, start) != nil {
			continue
		}
		m.GoOnlyTotal++
		if len(m.GoOnly) < pageSize {
			m.GoOnly = append(m.GoOnly, showGroup(text, index, 0))
		}
	}
}

// searchWarnings returns what find says of a pattern that parses as e. InVain says that nothing has matched.
func searchWarnings(r Request, e *syntax.Expr, inVain bool) (notes []Note) {
	add := func(w syntax.Warning) { notes = append(notes, noteAt("warning", r.Source[:w.Offset], w.Message)) }
	if w, found := advice.Newline(r.Source, e); found && !r.Whole {
		add(w)
	}
	if !inVain {
		return notes
	}
	if w, found := advice.BasicOperator(r.Source, r.options().Dialect, "POSIX BRE"); found {
		add(w)
	}
	if !r.Whole && advice.WantsReturn(e) {
		add(syntax.Warning{Message: advice.CutReturn})
	}
	return notes
}

// groups pairs the groups of two matches. Go's regexp may count more or fewer in the pattern than we do.
func groups(text string, names []string, ours, theirs []int) (all []Group) {
	for g := range max(len(ours), len(theirs)) / 2 {
		group := Group{Label: "match", Ours: showGroup(text, ours, g), Go: showGroup(text, theirs, g)}
		if g > 0 {
			group.Label = fmt.Sprint("group ", g)
		}
		if g < len(names) && names[g] != "" {
			group.Label += " " + names[g]
		}
		if g < len(names) && ours[2*g] >= 0 {
			group.Text = Span{units(text[ours[0]:ours[2*g]]), units(text[ours[0]:ours[2*g+1]])}
		}
		all = append(all, group)
	}
	return all
}

// showGroup shows the text of a group, after its offsets in bytes.
func showGroup(text string, index []int, group int) string {
	if index == nil {
		return "no match starts here"
	}
	if 2*group >= len(index) {
		return "no such group"
	}
	start, end := index[2*group], index[2*group+1]
	if start < 0 {
		return "unset"
	}
	return fmt.Sprintf("(%d,%d) %s", start, end, excerpt(text[start:end]))
}
