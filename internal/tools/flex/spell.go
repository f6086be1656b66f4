package flex

import (
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"
)

const anyByte = "(?s:.)"

// A speller writes patterns in the default dialect, and gathers their fragments.
type speller struct {
	names     names
	fragments []fragment
	byUse     map[fragmentUse]string
	byText    map[fragment]string
}

type fragment struct {
	of         *definition
	name, text string
}

type fragmentUse struct {
	node *node
	fold bool
}

// How tightly a place binds what stands in it.
type binding uint8

const (
	inChoice binding = iota
	inSequence
	inRepeat
)

func (s *speller) pattern(p pattern, fold bool) string {
	var b strings.Builder
	place := inChoice
	if p.atLineStart || p.context != nil {
		place = inSequence
	}
	if p.atLineStart {
		b.WriteByte('^')
	}
	s.node(&b, p.body, place, fold)
	if p.context != nil {
		b.WriteString("(?=")
		s.node(&b, p.context, inChoice, fold)
		b.WriteByte(')')
	}
	return unlikeFlex(b.String())
}

// unlikeFlex keeps text from being taken for a start condition or an <<EOF>>.
func unlikeFlex(text string) string {
	text = strings.ReplaceAll(text, "<<EOF>>", "<[<]EOF>>")
	if rest, found := strings.CutPrefix(text, "<"); found && strings.Index(rest, ">") > 0 {
		return "[<]" + rest
	}
	return text
}

// node writes n for a place where case is ignored or not.
func (s *speller) node(b *strings.Builder, n *node, place binding, fold bool) {
	if n.op == opChoice && place > inChoice || place == inRepeat && (n.op == opSequence || n.op == opRepeat) || n.op == opSequence && len(n.subs) == 0 {
		b.WriteString("(?:")
		defer b.WriteByte(')')
	}
	switch n.op {
	case opChar:
		b.WriteString(spellChar(n.char))
	case opClass:
		b.WriteString(spellClass(n.class, fold))
	case opSequence:
		for subs := n.subs; len(subs) > 0; {
			if c, size := wholeCharacter(subs); size > 1 {
				b.WriteRune(c)
				subs = subs[size:]
			} else {
				s.node(b, subs[0], inSequence, fold)
				subs = subs[1:]
			}
		}
	case opChoice:
		for i, sub := range n.subs {
			if i > 0 {
				b.WriteByte('|')
			}
			s.node(b, sub, inChoice, fold)
		}
	case opRepeat:
		s.node(b, n.subs[0], inRepeat, fold)
		b.WriteString(spellCount(n.min, n.max))
	case opGroup:
		if n.fold == fold {
			s.node(b, n.subs[0], place, fold)
			return
		}
		b.WriteString(map[bool]string{true: "(?i:", false: "(?-i:"}[n.fold])
		s.node(b, n.subs[0], inChoice, n.fold)
		b.WriteByte(')')
	case opReference:
		b.WriteString("{" + s.fragment(n.of, n.subs[0], fold) + "}")
	}
}

// fragment returns the name for n, which is a meaning of d. Flags may give a
// definition several.
func (s *speller) fragment(d *definition, n *node, fold bool) string {
	use := fragmentUse{n, fold}
	if s.byUse[use] == "" {
		var b strings.Builder
		s.node(&b, n, inChoice, fold)
		f := fragment{of: d, text: unlikeFlex(b.String())}
		if s.byText[f] == "" {
			s.byText[f] = s.names.fresh(d.name)
			s.fragments = append(s.fragments, fragment{d, s.byText[f], f.text})
		}
		s.byUse[use] = s.byText[f]
	}
	return s.byUse[use]
}

// wholeCharacter returns the visible character whose UTF-8 the nodes start with.
func wholeCharacter(nodes []*node) (c rune, size int) {
	var bytes []byte
	for _, n := range nodes[:min(len(nodes), utf8.UTFMax)] {
		if n.op != opChar {
			break
		}
		bytes = append(bytes, n.char)
	}
	c, size = utf8.DecodeRune(bytes)
	if c == utf8.RuneError || !unicode.In(c, unicode.L, unicode.N, unicode.P, unicode.S) {
		return 0, 0
	}
	return c, size
}

func spellCount(min, max int) string {
	switch {
	case min == 0 && max == 1:
		return "?"
	case min == 0 && max == unbounded:
		return "*"
	case min == 1 && max == unbounded:
		return "+"
	case max == unbounded:
		return fmt.Sprintf("{%d,}", min)
	case min == max:
		return fmt.Sprintf("{%d}", min)
	}
	return fmt.Sprintf("{%d,%d}", min, max)
}

func spellChar(c byte) string {
	if c == ' ' {
		return "[ ]"
	}
	return spellByte(c, `\.+*?()|[]{}^$"`)
}

func spellByte(c byte, special string) string {
	switch {
	case '\t' <= c && c <= '\r':
		return `\` + string(escapeLetters[c-'\a'])
	case c < ' ' || c > '~':
		return fmt.Sprintf(`\x%02x`, c)
	case strings.IndexByte(special, c) >= 0:
		return `\` + string(c)
	}
	return string(c)
}

// spellRange writes a member of a class, which may be its first.
func spellRange(lo, hi byte, first bool) string {
	special := `\[]-`
	if first {
		special += "^:"
	}
	if lo == hi && lo == '-' && first {
		return "-"
	} else if lo == hi {
		return spellByte(lo, special)
	}
	return spellByte(lo, special) + "-" + spellByte(hi, special)
}

func spellClass(c class, fold bool) string {
	if c.written != "" && !strings.Contains(c.written, "&&") && !strings.Contains(c.written, "<<") { // Those look like Java's intersection, or <<EOF>>.
		return c.written
	}
	if fold && c.set != c.set.folded() {
		return "(?-i:" + spellClass(c, false) + ")"
	}
	text, set := "[", c.set
	if size := set.size(); size == 0 || 128 < size && size < 256 {
		text, set = "[^", set.not()
	}
	for lo, first := 0, true; lo < 256; lo++ {
		if !set.has(byte(lo)) {
			continue
		}
		hi := lo
		for hi < 255 && set.has(byte(hi+1)) {
			hi++
		}
		if hi == lo+1 {
			hi = lo
		}
		text, lo, first = text+spellRange(byte(lo), byte(hi), first), hi, false
	}
	return text + "]"
}
