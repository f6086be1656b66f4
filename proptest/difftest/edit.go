package difftest

import (
	"fmt"
	"iter"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/bitlex/bitlex/syntax"
)

// edits yields the pattern of c with one part left out or made plainer, the outer parts first. It
// reads only the surface, so an edit may be invalid, and all that it does not touch keeps its spelling.
func edits(c Case, f Features) iter.Seq[string] {
	return func(yield func(string) bool) {
		e := editor{Case: c, surface: c.surface(), features: f, yield: yield}
		e.spellings = Config{Dialect: c.Options.Dialect, Like: c.Like}.spellings()
		e.tokens = e.surface.tokens(c.Pattern)
		e.closers = closers(e.tokens)
		for _, t := range e.tokens {
			e.lastReferred = max(e.lastReferred, t.reference())
		}
		for bodies := []span{{0, len(e.tokens)}}; len(bodies) > 0 && !e.done; bodies = bodies[1:] {
			bodies = append(bodies, e.editBody(bodies[0])...)
		}
		for i := 0; i < len(e.tokens) && !e.done; i++ {
			e.replace(span{i, i + 1}, e.plainerTokens(e.tokens[i])...)
		}
	}
}

// An editor yields the edits of one pattern.
type editor struct {
	Case
	surface      surface
	spellings    *spellings
	features     Features
	tokens       []token
	closers      []int
	lastReferred int // This is the highest group that a back-reference names.
	yield        func(string) bool
	done         bool
}

// A span is the tokens from one index up to another.
type span struct{ from, to int }

func (e *editor) text(s span) string { return textOf(e.tokens[s.from:s.to]) }

// replace yields the pattern with each of some texts in place of s.
func (e *editor) replace(s span, texts ...string) {
	if e.done || len(texts) == 0 {
		return
	}
	before, after := e.text(span{0, s.from}), e.text(span{s.to, len(e.tokens)})
	for _, text := range texts {
		pattern := before + text + after
		e.emit(pattern)
		// Groups may have gone, and with them the numbers of the later ones.
		for from := 2; from <= e.lastReferred; from++ {
			for lost := 1; lost < from; lost++ {
				e.emit(e.surface.renumbered(pattern, from, -lost))
			}
		}
	}
}

func (e *editor) emit(pattern string) { e.done = e.done || !e.yield(pattern) }

// editBody edits the whole pattern or the inside of a group. It returns the bodies of the groups in that.
func (e *editor) editBody(body span) (inner []span) {
	whole := span{0, len(e.tokens)}
	e.replace(whole, e.text(body))
	e.replace(body, e.plainBodies()...)
	branches := e.branches(body)
	for from, to := range stretches(len(branches)) {
		if to < len(branches) {
			e.replace(span{branches[from].from, branches[to].from}, "")
		} else if from > 0 {
			e.replace(span{branches[from-1].to, body.to}, "")
		}
	}
	for i, branch := range branches {
		e.replace(body, e.text(branch))
		e.replace(branch, e.plainBodies()...)
		if i > 0 {
			e.swap(branches[i-1], branch)
		}
		items := e.items(branch)
		for from, to := range stretches(len(items)) {
			run := span{items[from].from, items[to-1].to}
			e.replace(run, e.plainBodies()...)
			e.replace(whole, e.text(run))
		}
		for j, item := range items {
			if j > 0 {
				e.swap(items[j-1], item)
			}
			if closer := e.closers[item.from]; closer > item.from {
				inner = append(inner, span{item.from + 1, closer})
				e.unwrap(item, inner[len(inner)-1])
			}
		}
	}
	return inner
}

// unwrap takes the parentheses off an item that is a group, with and without its repeats.
func (e *editor) unwrap(item, body span) {
	group := span{item.from, body.to + 1}
	e.replace(group, e.text(body), "a", "b")
	e.replace(item, e.text(body))
	// A repeat may do the same harm inside the group.
	e.replace(item, e.text(span{item.from, body.to})+e.text(span{group.to, item.to})+e.tokens[body.to].text)
}

func (e *editor) swap(first, second span) {
	e.replace(span{first.from, second.to}, e.text(second)+e.text(span{first.to, second.from})+e.text(first))
}

func (e *editor) plainBodies() []string {
	bodies := []string{"", "a", "b", "aa"}
	if e.features.has(Repeats) {
		bodies = append(bodies, "a*", "aa"+e.spellings.operators("?"))
	}
	// An anchor that came from nowhere would lead to some other fault, which may be a known one.
	if slices.ContainsFunc(e.tokens, func(t token) bool { return t.text == "^" || t.text == "$" }) {
		bodies = append(bodies, "$", "^")
	}
	return bodies
}

// branches returns the alternatives of a body.
func (e *editor) branches(body span) (branches []span) {
	from := body.from
	for i := from; i < body.to; i = e.closers[i] + 1 {
		if e.tokens[i].kind == barToken {
			branches = append(branches, span{from, i})
			from = i + 1
		}
	}
	return append(branches, span{from, body.to})
}

// items returns the atoms and groups of a branch, each with its repeats.
func (e *editor) items(branch span) (items []span) {
	for i := branch.from; i < branch.to; i = e.closers[i] + 1 {
		if e.tokens[i].kind == repeatToken && items != nil {
			items[len(items)-1].to = i + 1
		} else {
			items = append(items, span{i, e.closers[i] + 1})
		}
	}
	return items
}

// plainerTokens returns what may stand for t.
func (e *editor) plainerTokens(t token) []string {
	switch {
	case t.kind == repeatToken:
		return e.plainerRepeats(t.text)
	case t.kind == openToken && strings.HasPrefix(t.text, "(?"):
		return append(plainerFlags(t.text), "(", "(?:", groupName.ReplaceAllString(t.text, "<a>"))
	case t.kind == barToken:
		return []string{""}
	case t.kind != atomToken:
		return nil
	case t.text == "^":
		return []string{"a", "b", "$"}
	case t.reference() > 1:
		return []string{"a", fmt.Sprintf(`\%d`, t.reference()-1)}
	}
	texts := slices.Concat([]string{"a", "b", "c"}, plainerFlags(t.text), e.surface.plainerBrackets(t.text))
	for _, char := range distinctChars(e.Input) {
		if unicode.IsLetter(char) || unicode.IsDigit(char) || unicode.IsSpace(char) {
			texts = append(texts, string(char), string(unicode.SimpleFold(char)))
		}
	}
	if e.features.has(Classes) {
		texts = append(texts, ".")
	}
	return texts
}

var (
	groupName   = regexp.MustCompile(`<\w+>`)
	inlineFlags = regexp.MustCompile(`^\(\?[a-zA-Z-]+[:)]$`)
	counter     = regexp.MustCompile(`^\\?\{(\d{1,6})(,?)(\d{0,6})\\?\}`)
)

// plainerFlags returns a token such as (?is) with each of its flags left out.
func plainerFlags(text string) (plainer []string) {
	if !inlineFlags.MatchString(text) {
		return nil
	}
	for i := len("(?"); i < len(text)-1; i++ {
		plainer = append(plainer, text[:i]+text[i+1:])
	}
	return plainer
}

// plainerRepeats returns no repeat, a letter for a second round, and repeats with fewer marks, other operators or lower counts.
func (e *editor) plainerRepeats(text string) []string {
	operator, mark := text, ""
	if last := len(text) - 1; last > 0 && text[0] != '\\' && text[last] != '}' {
		operator, mark = text[:last], text[last:]
	}
	plainer := []string{"", operator, "a"}
	add := func(operator string) {
		operator = e.spellings.operators(operator)
		plainer = append(plainer, operator, operator+mark)
	}
	if e.features.has(Repeats) {
		add("*")
		add("+")
		add("?")
	}
	parts := counter.FindStringSubmatch(operator)
	if parts == nil {
		return plainer
	}
	least, _ := strconv.Atoi(parts[1])
	most, err := strconv.Atoi(parts[3])
	if err != nil {
		most = syntax.Unbounded
	}
	for _, n := range slices.Concat(lowerCounts(least), []int{least}, lowerCounts(most), []int{max(most, 0)}) {
		add(fmt.Sprintf("{%d}", n))
	}
	for _, n := range lowerCounts(least) {
		add(fmt.Sprintf("{%d%s%s}", n, parts[2], parts[3]))
	}
	for _, n := range lowerCounts(most) {
		add(fmt.Sprintf("{%d,%d}", least, n))
		add(fmt.Sprintf("{%d,%d}", max(least-(most-n), 0), n))
	}
	return append(plainer, e.spellings.operators(fmt.Sprintf("{%d,}", least))+mark)
}

// lowerCounts returns some counts below n, closer and closer to it.
func lowerCounts(n int) (lower []int) {
	for gap := n; gap > 0; gap /= 2 {
		lower = append(lower, n-gap)
	}
	return lower
}

// plainerBrackets returns a bracket expression with less in it, and each of its letters alone.
func (s surface) plainerBrackets(text string) (plainer []string) {
	opener, members, ok := s.bracket(text)
	if !ok {
		return nil
	}
	with := func(opener string, from, to int, member string) {
		plainer = append(plainer, opener+strings.Join(members[:from], "")+member+strings.Join(members[to:], "")+"]")
	}
	with("[", 0, 0, "")
	for from, to := range stretches(len(members)) {
		with(opener, from, to, "")
		with(opener, from, to, "a")
	}
	for i, member := range members {
		with(opener, i, i+1, "b")
		if isCollating(member) {
			with(opener, i, i+1, member[:2]+"a"+member[3:])
		}
		if chars := []rune(member); len(chars) == 3 && chars[1] == '-' {
			with(opener, i, i+1, string(chars[0]))
			with(opener, i, i+1, string(chars[2]))
			with(opener, i, i+1, "a-a")
			with(opener, i, i+1, "a-b")
		} else if element := s.element.FindString(member); element != member {
			with(opener, i, i+1, element)
			with(opener, i, i+1, member[len(element)+1:])
		} else if unicode.IsLetter(chars[0]) || len(chars) > 1 && chars[0] == '\\' {
			plainer = append(plainer, member)
		}
	}
	return plainer
}
