package main

import (
	"strings"
	"testing"
)

// These tests hold the page to what the command and Go's regexp say.

func TestGoGetsWhatWasTyped(t *testing.T) {
	b := newBrowser(t)
	b.visit("match", "<.*?>", "<a><b>")
	b.fill("#dialect", "ere")
	b.shows("#groups", `≠ (0,3) "<a>"`)
	b.shows("#go-only", `(3,6) "<b>"`)
	b.shows("#comparison", "another meaning")

	b.visit("match", "a|ab|bc", "abc")
	b.shows("#go-only", `(1,3) "bc"`)

	b.fill("#source", "a(?=b)")
	b.shows("#output", "cannot run")
	b.equal(`document.body.innerText.includes("the same")`, "false")
}

func TestTryATextOfTwoLines(t *testing.T) {
	b := newBrowser(t)
	b.visit("match", `a|a\nb`, "a")
	b.shows("#notes", "never matches")
	b.shows("#comparison", "A shortest text")
	b.click("#comparison button")
	b.shows("#groups", `≠ (0,1) "a"`)
	b.equal(query("#whole")+".checked", "true")
}

func TestSearchOptions(t *testing.T) {
	b := newBrowser(t)
	b.visit("match", "^ERROR", "foo 1\nERROR 2\nfoo 3")
	b.shows("#status", "1 match")
	b.click("#whole")
	b.shows("#status", "0 matches")

	b.fill("#source", "f.*?o")
	b.shows("#notes", "Greedy option")
	b.click("#greedy")
	b.shows("#items", `(0,2) "fo"`)

	b.fill("#source", "[a-z]+&~(?:.*oo)")
	b.click("#boolean")
	b.shows("#notes", "do not go with")
	if link := b.copyWith("#link"); !strings.Contains(link, "greedy=true") {
		t.Errorf("the link is %s", link)
	}
	b.click("#greedy")
	b.shows("#status", "4 matches")
	b.open(b.copyWith("#link"))
	b.shows("#status", "4 matches")
	b.equal(query("#whole")+".checked", "true")
}

func TestErrorsLeadToTheirPlaces(t *testing.T) {
	b := newBrowser(t)
	b.visit("tokens", "W = \\w+\nQ push(string) = \"\nmode string\nQ pop = \"\nT = [^\"]+", `a😀b?"open`)
	b.shows("#troubles", "begun at 1:5")
	b.equal(query("#troubles")+".children.length", "3")
	b.click("#troubles button:nth-child(2)")
	b.equal("[document.activeElement.id, document.activeElement.selectionStart]", "text,4")
	b.screenshot("errors")
}
