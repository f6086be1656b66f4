package tree

import (
	"testing"

	"github.com/bitlex/bitlex/syntax"
)

// This test says which patterns are leaves. The laws in package proptest check their parts against the parser's.
func TestLeafOf(t *testing.T) {
	for pattern, want := range map[string]Kind{`[{}]`: Char, `\s+`: Run, `==`: Literal, `((?P<name>\w{2,9}))`: Run} {
		leaf := LeafOf(syntax.MustParse(pattern))
		if leaf == nil {
			t.Fatalf("%#q is no leaf", pattern)
		}
		var tr Tree
		leaf.Fill(&tr, "-==-", 1, 3)
		if len(tr.Nodes) != 1 || tr.PartAt(0).Kind != want || tr.TextAt(0) != "==" {
			t.Errorf("%#q gives the nodes %v, want one of kind %d", pattern, tr.Nodes, want)
		}
	}
	for _, pattern := range []string{`a|bc`, `(a)+`, `(a)b`, `a[bc]`, `(?:ab)+`, `[a-z]\w*`} {
		if LeafOf(syntax.MustParse(pattern)) != nil {
			t.Errorf("%#q is a leaf", pattern)
		}
	}
}
