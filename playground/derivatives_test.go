package main

import "testing"

func TestDerivativesTeach(t *testing.T) {
	b := newBrowser(t)
	b.visit("derivatives", "(x|y|xy)*", "xy")
	b.shows("#steps", `what is left of the pattern to match after "xy"`)
	b.shows("#steps li", "⟨0⟩ starts a round of `(x|y|xy)*`")
	b.shows("#steps .pruned", "the earlier thread ⟨011⟩ has the same pattern left to match")
	b.shows("#steps .step:last-child", "⟨1⟩ ends `(x|y|xy)*`")
	b.equal(query("#bits")+".textContent", "0111")
	b.equal(query("#bits mark")+".textContent", "1")
	b.shows("#value .node:nth-child(2)", "⟨11⟩ makes Right×2")
	b.screenshot("derivatives")
	b.resize(390, 800)
	b.equal("document.documentElement.scrollWidth <= innerWidth", "true")
	b.screenshot("phone-derivatives-steps")

	b.visit("derivatives", "ab", "")
	b.shows("#steps", "The text has ended")
	b.equal(query("#bits"), "null")
}
