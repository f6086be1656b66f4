package view

import (
	"fmt"
	"strings"
	"unicode/utf8"

	"github.com/bitlex/bitlex/internal/base/quote"
	"github.com/bitlex/bitlex/internal/tools/draw"
	"github.com/bitlex/bitlex/values"
)

// A BitCode is the bits of a match, and the tree that they decode to.
type BitCode struct {
	Length        int
	Earlier, Last string // These are the bits from the steps, and those from the end.
	Nodes         []CodedNode
	MoreNodes     int // MoreNodes counts the lines that are left out at the end.
}

// A CodedNode is a line of the tree, as bitlex explain draws it.
type CodedNode struct {
	Line string
	Bits string // Bits are those of the node and of all below it.
	Says string
}

const (
	maxCodeBits  = 20_000
	maxCodeNodes = 60
)

// bitCodeOf describes the value v and its bits, of which so many come after the last character.
func bitCodeOf(v values.Value, bits string, last int) *BitCode {
	split := len(bits) - last
	code := &BitCode{Length: len(bits), Earlier: quote.Clip(bits[:split], maxCodeBits), Last: quote.Clip(bits[split:], maxCodeBits)}
	draw.TreeLines(v, draw.Explanation{}.Children(), func(line string, node values.Value) {
		switch {
		case len(code.Nodes) == maxCodeNodes:
			code.MoreNodes++
		case node == nil:
			code.Nodes = append(code.Nodes, CodedNode{Line: line})
		default:
			own := string(appendCode(nil, node))
			code.Nodes = append(code.Nodes, CodedNode{Line: line, Bits: quote.Clip(own, maxQuoted), Says: describeNode(node)})
		}
	})
	return code
}

// appendCode appends the bits of v. Unlike bitcode.Encode, it needs no pattern to go with a node.
func appendCode(bits []byte, v values.Value) []byte {
	switch v := v.(type) {
	case values.Left:
		return appendCode(append(bits, '0'), v.Value)
	case values.Right:
		return appendCode(append(bits, '1'), v.Value)
	case values.Seq:
		return appendCode(appendCode(bits, v.First), v.Second)
	case values.Rec:
		return appendCode(bits, v.Value)
	case values.Stars:
		for _, round := range v {
			bits = appendCode(append(bits, '0'), round)
		}
		return append(bits, '1')
	case values.Text:
		bits = append(bits, strings.Repeat("0", utf8.RuneCountInString(string(v)))...)
		return append(bits, '1')
	}
	return bits
}

// describeNode says which bits make each word of a node's line.
func describeNode(v values.Value) string {
	var clauses []string
	for {
		rights := 0
		for right, ok := v.(values.Right); ok; right, ok = v.(values.Right) {
			v = right.Value
			rights++
		}
		if rights == 1 {
			clauses = append(clauses, "⟨1⟩ makes Right, which passes over an alternative")
		} else if rights > 1 {
			clauses = append(clauses, fmt.Sprintf("%s makes Right×%d, which passes over %[2]d alternatives", showBits(strings.Repeat("1", rights)), rights))
		}
		left, ok := v.(values.Left)
		if !ok {
			return strings.Join(append(clauses, describeConstructor(v)), "; ") + "."
		}
		clauses = append(clauses, "⟨0⟩ makes Left, which takes an alternative")
		v = left.Value
	}
}

// describeConstructor describes a value that is neither a Left nor a Right.
func describeConstructor(v values.Value) string {
	switch v := v.(type) {
	case values.Stars:
		switch len(v) {
		case 0:
			return "Stars has no round, so only the ⟨1⟩ that ends it"
		case 1:
			return "Stars has a ⟨0⟩, then the bits of its one round, and a ⟨1⟩ to end"
		}
		return fmt.Sprintf("Stars has a ⟨0⟩ before the bits of each of its %d rounds, and a ⟨1⟩ to end", len(v))
	case values.Text:
		return "Text has a ⟨0⟩ for each character, and a ⟨1⟩ to end"
	case values.Seq:
		return "Seq only joins the bits of its parts"
	case values.Rec:
		return "Rec names a group, and adds no bits"
	case values.Char:
		return "Char comes from the text, and needs no bits"
	}
	return "Empty needs no bits"
}
