package main

import (
	"strings"
	"testing"
)

// holds waits until the fields hold a source and a text, and the results are theirs.
func (b browser) holds(source, text string) {
	b.Helper()
	b.await(query("#source") + "?.value === " + jsString(source) + " && " + query("#text") + ".value === " + jsString(text))
	b.settle()
}

// traverse goes Back or Forward by a number of entries of the history.
func (b browser) traverse(delta int) {
	b.Helper()
	b.call("browsingContext.traverseHistory", object{"context": b.tab, "delta": delta}, nil)
}

func (b browser) switchTo(view string) {
	b.Helper()
	b.click("[data-view=" + view + "]")
	b.await(query("[data-showing=" + view + "]"))
	b.settle()
}

func TestWorkOutlastsLeavingThePage(t *testing.T) {
	b := newBrowser(t)
	b.fill("#source", "A = a")
	b.fill("#text", "")
	b.switchTo("match")
	b.fill("#source", "b+")
	b.fill("#text", "")
	b.click("#ignoreCase")
	b.focus("#text")
	b.press("bB")
	b.reload()
	b.holds("b+", "bB")
	b.equal(query("#ignoreCase")+".checked", "true")

	b.navigate(b.address + "/style.css")
	b.traverse(-1)
	b.holds("b+", "bB")
	b.switchTo("tokens")
	b.holds("A = a", "")
}

func TestBackUndoes(t *testing.T) {
	const pattern = "(a|ab)(c|bcd)(d*)"
	b := newBrowser(t)
	b.fill("#source", "A = a")
	b.fill("#text", "aa")
	b.focus("#examples")
	b.press(keyDown)
	b.shows("#status", "16 tokens")
	b.fill("#text", "x")
	b.traverse(-1)
	b.holds("A = a", "aa")
	b.traverse(1)
	b.await(query("#text") + `.value === "x"`)

	b.switchTo("match")
	b.fill("#text", "mine")
	b.settle()
	b.shows("#comparison button", "Try that text")
	b.mouseClick("#comparison button")
	b.holds(pattern, "abcd")
	b.traverse(-1)
	b.holds(pattern, "mine")

	b.eval(`location.hash = "view=match&source=z&text=zz"`)
	b.holds("z", "zz")
	b.traverse(-1)
	b.holds(pattern, "mine")
}

func TestALinkCarriesTheChoiceAndYieldsToLaterWork(t *testing.T) {
	b := newBrowser(t)
	for view, source := range map[string]string{"tokens": "A = [a-z]", "match": "[a-z]"} {
		b.visit(view, source, "abc")
		b.click("#items .row:nth-child(3)")
		b.settle()
		link := b.copyWith("#link")
		b.fill("#text", "later")
		b.reload()
		b.holds(source, "later")
		b.equal("location.hash", "")
		b.open(link)
		b.holds(source, "abc")
		b.equal(query("#chosen-piece")+".textContent", "c")
	}
	b.open(b.address + "/#view=match&source=a&text=aa&chosen=1e99")
	b.shows("#status", "2 matches")
}

func TestMatchAndDerivativesShareTheirInputs(t *testing.T) {
	b := newBrowser(t)
	b.visit("match", "x+", "xx")
	b.switchTo("derivatives")
	b.holds("x+", "xx")
	b.fill("#text", "xxx")
	b.switchTo("tokens")
	b.switchTo("match")
	b.holds("x+", "xxx")
}

func TestNoCodeIsCopiedForABadSource(t *testing.T) {
	b := newBrowser(t)
	link := b.copyWith("#link")
	for view, source := range map[string]string{"tokens": "A = (a", "match": "(a", "derivatives": "(a"} {
		b.switchTo(view)
		b.fill("#source", source)
		b.mouseClick("#code")
		b.shows("#message", "There is no code")
	}
	if got := b.clipboard(); got != link {
		t.Errorf("the clipboard holds %q, want the link that it held before", got)
	}
}

func TestAnEngineThatCannotStartSaysSo(t *testing.T) {
	b := newBrowser(t)
	for _, fault := range []struct {
		edit func(site)
		want string
	}{
		{func(s site) { delete(s, "engine.wasm") }, "could not load engine.wasm"},
		{func(s site) { delete(s, "worker.js") }, "could not start engine.wasm"},
		{func(s site) { delete(s, "wasm_exec.js") }, "could not start engine.wasm"},
		{func(s site) { s["wasm_exec.js"] = []byte("self.Go = class { importObject = {}; run() {} }") }, "could not start engine.wasm"},
		{func(s site) { delete(s, "dom.js") }, "scripts have not loaded"},
	} {
		b.navigate(serveSite(t, fault.edit))
		b.shows("#status", fault.want)
	}
}

// inSight checks that an element is on the screen, whole in width, and not covered.
func (b browser) inSight(selector string) {
	b.Helper()
	const check = `(element => {
		const box = element.getClientRects()[0];
		const atMiddle = document.elementFromPoint(box.x + box.width / 2, box.y + box.height / 2);
		return box.width > 0 && box.right <= innerWidth && element.scrollWidth <= Math.ceil(box.width) && element.contains(atMiddle);
	})`
	if b.eval(check+"("+query(selector)+")") != "true" {
		b.Errorf("%s is out of sight", selector)
	}
}

func TestInSightOnAPhone(t *testing.T) {
	b := newBrowser(t)
	b.resize(360, 560)
	deep := strings.Repeat("(", 24) + "[a-z_]{20}" + strings.Repeat(")", 24)
	b.visit("tokens", "A_RULE_WITH_QUITE_A_LONG_NAME = "+deep, "a_rather_longer_word")
	b.mouseClick("#items .row")
	b.settle()
	b.inSight("#items .excerpt")
	b.mouseClick("#tree .row:last-child")
	b.inSight("#chosen-piece mark")
	b.inSight("#tree .row:last-child .excerpt")
	b.screenshot("phone-node")

	b.click("#indentation")
	b.mouseClick("#scanner")
	b.shows("#message", "cannot have hooks")
	b.inSight("#message")
	b.screenshot("phone-refusal")
}
