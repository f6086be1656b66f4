package difftest

import (
	"fmt"
	"slices"
	"strings"

	"github.com/bitlex/bitlex/internal/testkit/sample"
)

// A piece is a part of a pattern, as it is written.
type piece struct {
	text string
	// model is text with a copy of its group for each back-reference. Inputs are drawn from it.
	model    string
	binding  binding
	nullable bool
}

// A binding says how tightly a piece holds together, and so where it needs parentheses.
type binding uint8

const (
	bindsAsAlternation binding = iota
	bindsAsIntersection
	bindsAsSequence
	bindsAsRepeat // An assertion and a complement bind so too.
	bindsAsAtom
)

func written(text string, b binding, nullable bool) piece { return piece{text, text, b, nullable} }

// between returns p with some text on each side.
func (p piece) between(before, after string, b binding) piece {
	return piece{before + p.text + after, before + p.model + after, b, p.nullable}
}

// A drawer draws one pattern.
type drawer struct {
	src       sample.Source
	spellings *spellings
	surface   surface
	features  Features
	// rare is the one feature of rareFeatures that this pattern leans to. With few unusual spellings in
	// each, most patterns still test matching, and one fault of a parser does not hide the others.
	rare Features
	// tame patterns are for long inputs, where backtracking must not explode. They repeat only
	// characters, and at most tameRepeats times.
	tame    bool
	repeats int
	inLook  bool
	names   int
	groups  []*piece // These are the groups by number, less one. One that no reference may name is nil.
	near    []string // These are the characters that inputs should have beside a, b and c.
}

const (
	rareFeatures = Brackets | NamedClasses | Collating | Escapes | Shorthands | Properties | InlineFlags | Folding
	tameRepeats  = 2
)

func (d *drawer) oneIn(n int) bool { return d.src(n) == n-1 }

// spelling returns a text of one of the roles, if the features allow any. A
// row that needs a rare feature other than d.rare is passed over.
func (d *drawer) spelling(roles ...role) (text string, r role, ok bool) {
	allowed := d.features&^rareFeatures | d.rare
	var rows []*row
	for i := range d.spellings.rows {
		row := &d.spellings.rows[i]
		if !slices.Contains(roles, row.role) || !allowed.has(row.needs) {
			continue
		}
		rows = append(rows, row)
		if row.needs.hasAny(d.rare | Standard) { // These count twice.
			rows = append(rows, row)
		}
	}
	if rows == nil {
		return "", 0, false
	}
	row := sample.Pick(d.src, rows...)
	d.near = append(d.near, strings.Split(row.near, "")...)
	return sample.Pick(d.src, row.texts...), row.role, true
}

// pattern returns a whole pattern of at most size leaves.
func (d *drawer) pattern(size int) piece {
	p := d.expr(1 + d.src(size))
	if d.features.has(BackReferences) && p.text == p.model {
		p = d.withReference(p)
	}
	if d.oneIn(4) {
		before, _, _ := d.spelling(prefix)
		p = p.between(before, "", p.binding)
	}
	if d.oneIn(6) {
		after, _, _ := d.spelling(suffix)
		p = p.between("", after, p.binding)
	}
	return p
}

func (d *drawer) expr(size int) piece {
	firstGroup := len(d.groups)
	var p piece
	if size <= 1 {
		p = d.leaf()
	} else {
		p = d.list(size)
	}
	for range sample.Pick(d.src, 0, 1, 0, 1, 0, 2) {
		p = d.wrap(p, firstGroup)
	}
	return p
}

func (d *drawer) letter() piece {
	return written(sample.Pick(d.src, "a", "b", "a", "b", "a", "c"), bindsAsAtom, false)
}

func (d *drawer) leaf() piece {
	switch choice := d.src(16); {
	case choice < 4 || choice < 7 && d.rare != 0:
		if text, r, ok := d.spelling(character, assertion); ok && r == assertion {
			return written(text, bindsAsRepeat, true)
		} else if ok {
			return written(text, bindsAsAtom, false)
		}
	case choice == 7 && d.features.has(Empty):
		return written("", bindsAsIntersection, true)
	case (choice == 8 || choice == 9) && d.features.has(Looks):
		return d.look()
	case choice >= 11 && d.features.has(BackReferences):
		return d.reference()
	}
	return d.letter()
}

// list returns a sequence, an alternation or an intersection.
func (d *drawer) list(size int) piece {
	operator, b := "", bindsAsSequence
	switch choice := d.src(9); {
	case choice%2 == 1 && d.features.has(Alternatives):
		operator, b = d.spellings.operators("|"), bindsAsAlternation
	case choice == 8 && d.features.has(Boolean):
		operator, b = d.spellings.operators("&"), bindsAsIntersection
	}
	var texts, models []string
	var hidden []*piece
	nullable := b != bindsAsAlternation
	start := len(d.groups)
	for left := size; left > 0; {
		n := 1 + d.src(min(left, size-1))
		left -= n
		firstGroup := len(d.groups)
		p := d.expr(n)
		if p.binding < b || p.binding == b && d.oneIn(2) {
			p = d.group(p, firstGroup)
		}
		texts, models = append(texts, p.text), append(models, p.model)
		if b != bindsAsAlternation {
			nullable = nullable && p.nullable
			continue
		}
		nullable = nullable || p.nullable
		// Libraries differ on whether a reference to another alternative's group is valid.
		hidden = append(hidden, d.groups[firstGroup:]...)
		clear(d.groups[firstGroup:])
	}
	copy(d.groups[start:], hidden)
	return piece{strings.Join(texts, operator), strings.Join(models, operator), b, nullable}
}

// group puts p in parentheses. The groups of p are d.groups from firstGroup on.
func (d *drawer) group(p piece, firstGroup int) piece {
	closer := d.spellings.operators(")")
	if d.inLook {
		return p.between("(?:", closer, bindsAsAtom)
	}
	opener, r, _ := d.spelling(capturing, grouping)
	if strings.Contains(opener, "NAME") {
		d.names++
		opener = strings.Replace(opener, "NAME", fmt.Sprint("n", d.names), 1)
	}
	if r == grouping {
		return p.between(opener, closer, bindsAsAtom)
	}
	// The new group takes the number of the first one inside it, which a reference may have named.
	if p.text != p.model {
		p.text = d.surface.renumbered(p.text, firstGroup+1, +1)
	}
	p = p.between(opener, closer, bindsAsAtom)
	group := p
	d.groups = slices.Insert(d.groups, firstGroup, &group)
	return p
}

// wrap puts p under a repeat, a complement or a group.
func (d *drawer) wrap(p piece, firstGroup int) piece {
	choice := d.src(10)
	complement := choice == 9 && d.features.has(Boolean)
	if !complement && (choice == 0 || choice >= 8 || !d.mayRepeat(p)) {
		return d.group(p, firstGroup)
	}
	if p.binding < bindsAsAtom {
		p = d.group(p, firstGroup)
	}
	if complement {
		p = p.between(d.spellings.operators("~"), "", bindsAsRepeat)
		p.nullable = true // It may be so at some places, even if its operand is at others.
		return p
	}
	if d.features.has(Counters) && (choice >= 6 || !d.features.has(Repeats)) {
		least := d.src(4)
		return d.repeat(p, d.counts(least, 1), least == 0)
	}
	operator := sample.Pick(d.src, "*", "?", "+", "*")
	return d.repeat(p, operator, operator != "+")
}

func (d *drawer) mayRepeat(p piece) bool {
	if d.tame && (d.repeats >= tameRepeats || p.binding != bindsAsAtom || strings.HasSuffix(p.model, ")")) {
		return false
	}
	return d.features.hasAny(Repeats|Counters) && (!p.nullable || d.features.has(NullableLoops))
}

// counts returns a counter from least on, whose most is up to two steps more, or is absent.
func (d *drawer) counts(least, step int) string {
	switch more := d.src(4); more {
	case 0:
		return fmt.Sprintf("{%d}", least)
	case 3:
		return fmt.Sprintf("{%d,}", least)
	default:
		return fmt.Sprintf("{%d,%d}", least, min(least+more*step, largestCount))
	}
}

func (d *drawer) repeat(p piece, operator string, optional bool) piece {
	d.repeats++
	operator = d.spellings.operators(operator)
	if d.features.has(Lazy) && d.oneIn(3) {
		operator += "?"
	} else if d.oneIn(6) {
		mark, _, _ := d.spelling(possessive)
		operator += mark
	}
	p.nullable = p.nullable || optional
	return p.between("", operator, bindsAsRepeat)
}

// largestCount is the least RE_DUP_MAX that POSIX allows.
const largestCount = 255

// largeRepeat returns a repeat whose counts lie around the sizes of machine words and of small tables.
func (d *drawer) largeRepeat() piece {
	p := d.letter()
	if text, _, ok := d.spelling(character); ok && d.oneIn(3) {
		p = written(text, bindsAsAtom, false)
	}
	if d.oneIn(3) {
		p = d.group(p.between("", d.letter().text, bindsAsSequence), len(d.groups))
	}
	count := sample.Pick(d.src, 10, 16, 17, 31, 32, 33, 63, 64, 65, 100, 128, largestCount)
	if d.oneIn(4) {
		return d.repeat(p, fmt.Sprintf("{1,%d}", count), false)
	}
	return d.repeat(p, d.counts(count, 8), false)
}

// look returns a lookahead or a lookbehind.
func (d *drawer) look() piece {
	opener, r, ok := d.spelling(lookahead, lookbehind)
	if !ok {
		return d.letter()
	}
	inner := *d
	inner.inLook = !d.spellings.groupsInLooks
	inner.features &^= BackReferences | Boolean
	if r == lookbehind && d.spellings.fixedLookbehinds {
		inner.features &^= Alternatives | Repeats | Counters
	}
	body := inner.expr(1 + d.src(3))
	d.near, d.repeats = inner.near, inner.repeats
	d.names, d.groups = inner.names, inner.groups
	body.nullable = true
	return body.between(opener, ")", bindsAsRepeat)
}

// reference returns a back-reference to a group that has closed, or else a letter.
func (d *drawer) reference() piece {
	var numbers []int
	// Groups that open earlier may yet be drawn, and the number must still be one digit then.
	for i, group := range d.groups[:min(len(d.groups), 3)] {
		if group != nil {
			numbers = append(numbers, i+1)
		}
	}
	if numbers == nil {
		return d.letter()
	}
	n := sample.Pick(d.src, numbers...)
	return piece{fmt.Sprintf(`\%d`, n), d.groups[n-1].model, bindsAsAtom, d.groups[n-1].nullable}
}

// withReference returns p, which has no back-reference, with one after it.
func (d *drawer) withReference(p piece) piece {
	if len(d.groups) == 0 || p.binding < bindsAsSequence {
		p = d.group(p, 0)
	}
	return sequence(p, d.reference())
}

// sequence returns p and then q. If either is an alternation, only its nearest alternative is joined.
func sequence(p, q piece) piece {
	return piece{p.text + q.text, p.model + q.model, min(p.binding, q.binding, bindsAsSequence), p.nullable && q.nullable}
}
