package sample

import (
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/bitlex/bitlex/syntax"
	"github.com/bitlex/bitlex/values"
)

// Value returns a value with the shape of r, or nil if it meets an empty class.
// Assertions and Boolean operators may reject its text. It uses the usual
// characters where it can, so that classes overlap with each other.
func Value(src Source, r *syntax.Expr, usual []string) values.Value {
	v := valuer{Source: src, usual: usual, bytes: r.Bytes(), spare: 12}
	if value := v.value(r); !v.failed {
		return value
	}
	return nil
}

type valuer struct {
	Source
	usual         []string
	bytes, failed bool
	spare         int // optional rounds left, so that nested repeats stay short
}

func (v *valuer) value(r *syntax.Expr) values.Value {
	switch subs := r.Subs(); r.Op() {
	case syntax.OpClass:
		return values.Char(v.member(r.Set()))
	case syntax.OpSeq:
		value := v.value(subs[len(subs)-1])
		for _, sub := range slices.Backward(subs[:len(subs)-1]) {
			value = values.Seq{First: v.value(sub), Second: value}
		}
		return value
	case syntax.OpAlt:
		i := v.Source(len(subs))
		value := v.value(subs[i])
		if i < len(subs)-1 {
			value = values.Left{Value: value}
		}
		for range i {
			value = values.Right{Value: value}
		}
		return value
	case syntax.OpRepeat:
		more := min(v.Source(4), v.spare)
		if r.Max() != syntax.Unbounded {
			more = min(more, r.Max()-r.Min())
		}
		v.spare -= more
		rounds := make(values.Stars, r.Min()+more)
		for i := range rounds {
			rounds[i] = v.value(subs[0])
		}
		return rounds
	case syntax.OpGroup:
		if r.Name() != "" {
			return values.Rec{Name: r.Name(), Value: v.value(subs[0])}
		}
		return v.value(subs[0])
	case syntax.OpAnd:
		return values.Text(values.Flatten(v.value(Pick(v.Source, subs...))))
	case syntax.OpNot:
		return values.Text(Pick(v.Source, "", "a", "b", "ab", "ba", "cab"))
	}
	return values.Empty{}
}

func (v *valuer) member(s syntax.Set) string {
	var chars []rune
	for _, text := range v.usual {
		c, _ := utf8.DecodeRuneInString(text)
		if v.bytes {
			c = rune(text[0])
		}
		if s.Contains(c) {
			chars = append(chars, c)
		}
	}
	if len(chars) == 0 {
		for lo, hi := range s.Ranges() {
			chars = append(chars, lo, hi)
		}
		chars = slices.DeleteFunc(chars, func(c rune) bool { return !utf8.ValidRune(c) || v.bytes && c > 0xFF })
	}
	if len(chars) == 0 {
		v.failed = true
		return ""
	}
	c := Pick(v.Source, chars...)
	if v.bytes {
		return string([]byte{byte(c)})
	}
	return string(c)
}

// Noise returns the characters that texts hold beside those of their pattern.
func Noise(f Features) []string {
	noise := []string{"a", "b", "c"}
	if f.Has(Words) {
		noise = append(noise, " ")
	}
	if f.Has(Flags) {
		noise = append(noise, "\n", "A", "B")
	}
	if f.Has(Unicode) {
		noise = append(noise, "é", "É", "世", "K", "\u212a")
	}
	return noise
}

// Text returns a text of at most limit characters. Most are in the language of
// r, and the rest an edit or two away.
func Text(src Source, r *syntax.Expr, noise []string, limit int) string {
	chars := strings.Split(values.Flatten(Value(src, r, noise)), "")
	for range Pick(src, 0, 0, 0, 1, 0, 2) {
		i := src(len(chars) + 1)
		chars = slices.Delete(chars, i, min(i+src(2), len(chars)))
		if src(3) != 1 {
			chars = slices.Insert(chars, i, Pick(src, noise...))
		}
	}
	return strings.Join(chars[:min(len(chars), limit)], "")
}

// Haystack returns a text to search in: several of [Text], with noise around.
func Haystack(src Source, r *syntax.Expr, noise []string, limit int) string {
	var parts []string
	for range Pick(src, 1, 1, 2, 3) {
		if src(3) == 2 {
			parts = append(parts, Pick(src, noise...))
		}
		parts = append(parts, strings.Split(Text(src, r, noise, limit), "")...)
	}
	return strings.Join(parts[:min(len(parts), limit)], "")
}

// Shorter returns text with each of its characters in turn left out.
func Shorter(text string) (shorter []string) {
	for i := range text {
		_, width := utf8.DecodeRuneInString(text[i:])
		shorter = append(shorter, text[:i]+text[i+width:])
	}
	return slices.Compact(shorter)
}
