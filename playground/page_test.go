package main

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestTokensByKeyboard(t *testing.T) {
	b := newBrowser(t)
	b.shows("#status", "16 tokens")
	b.equal("JSON.parse("+query("#record")+".textContent).part", "1,26,8")
	b.focus("#tree .row")
	b.press(keyEnd + keyUp)
	b.shows("#chosen-piece mark", "8")
	b.equal(query("#pattern mark")+".textContent", "(?P<part>[0-9]+)")
	b.screenshot("tokens")

	b.focus("#items [aria-current=true]")
	b.press(keyDown)
	b.shows("#chosen-piece", "greeting")
	b.equal("document.activeElement.ariaCurrent", "true")
	b.equal(`performance.getEntriesByType("resource").every(r => r.name.startsWith(location.origin))`, "true")
}

func TestExamples(t *testing.T) {
	b := newBrowser(t)
	for _, example := range []struct{ title, selector, want string }{
		{"Access log", "#record", `"key": "page"`},
		{"JSON", "#record", `"exponent": "3"`},
		{"Nested modes", "#items", `"Hello, "string`},
		{"Python", "#items", "DEDENT"},
		{"POSIX against Go", "#groups", `(0,2) "ab"≠ (0,1) "a"`},
		{"POSIX against Go", "#comparison", "A shortest text"},
		{"The thesis's (a|aa)*", "#output", "8,668 nodes after 13 steps"},
		{"The thesis's (a|aa)*", "#bits", "010101010101001"},
	} {
		b.fill("#examples", example.title)
		b.shows(example.selector, example.want)
		b.settle()
		b.equal(query(".error"), "null")
		b.screenshot(strings.Fields(example.title)[0])
	}
}

func TestLinkAndButtons(t *testing.T) {
	const pattern, text = `\(a\)&+%#`, "A&+%# 😀\n\ta&+%#"
	b := newBrowser(t)
	b.eval(`HTMLAnchorElement.prototype.click = function () { window.saved = this.download }`)
	b.eval(`URL.createObjectURL = blob => { blob.text().then(text => window.savedText = text); return "" }`)
	b.click("#scanner")
	b.await(`window.saved === "scanner.go" && window.savedText?.includes("package scanner")`)
	if code := b.copyWith("#code"); !strings.Contains(code, "lexer.Compile(source)") {
		t.Errorf("the copied code is %q", code)
	}

	b.click("[data-view=match]")
	b.shows("#source-label", "Pattern")
	b.fill("#source", pattern)
	b.fill("#text", text)
	b.fill("#dialect", "bre")
	b.click("#ignoreCase")
	b.shows("#status", "2 matches")
	b.open(b.copyWith("#link"))
	b.equal(query("#source")+".value", pattern)
	b.equal(query("#text")+".value", text)
	b.shows("#status", "2 matches")
}

func TestUsersText(t *testing.T) {
	b := newBrowser(t)
	const markup = `<script>window.ran=1</script><img src=x onerror=window.ran=1>`
	for _, view := range []string{"tokens", "match", "derivatives"} {
		source := "(?P<tag>" + markup + ")"
		if view == "tokens" {
			source = "TAG = " + source
		}
		b.visit(view, source, markup)
		b.shows("#output", "<script>")
		b.equal("[window.ran, document.body.querySelector('script, img')]", ",")
	}

	b.visit("tokens", "A = 😀(?P<x>𝒳+)é", "😀𝒳é😀𝒳𝒳é?")
	b.click("#items .row:nth-child(2)")
	b.shows("#record", "𝒳𝒳")
	b.mouseClick("#tree .row:nth-child(3)")
	b.equal(query("#chosen-piece mark")+".textContent", "𝒳𝒳")
	b.equal(query("#pattern mark")+".textContent", "(?P<x>𝒳+)")
	b.shows("#output .error", "1:8")

	b.fill("#source", "A = a\nB = (b")
	b.shows("#notes", "error, line 2")
	b.equal(query("#marks .error")+`.style.getPropertyValue("--line")`, "2")
	b.fill("#source", "A = [a-z]+\n\nIF = if")
	b.shows("#notes", "error, line 3")
}

func TestLongAndSlowInputs(t *testing.T) {
	b := newBrowser(t)
	b.fill("#text", strings.Repeat("abc = 123\n", 10_000))
	b.shows("#status", "30,000 tokens")
	b.click("#later")
	b.shows(".pager", "201 to 400")

	// Go's regexp reads to the end of the text for each match, and so takes some 10¹⁰ steps.
	b.visit("match", "a*b|a", "a")
	b.fill("#text", strings.Repeat("a", 200_000))
	b.shows("#status", "Working…")
	b.equal("getComputedStyle("+query("#output")+").opacity", "0.3")
	b.shows("#status", "so it was dropped")
	b.fill("#text", "aa")
	b.shows("#status", "2 matches")
	b.equal("getComputedStyle("+query("#output")+").opacity", "1")
}

func TestDarkPhone(t *testing.T) {
	b := newDarkBrowser(t)
	b.resize(360, 740)
	b.equal("getComputedStyle(document.body).backgroundColor", "rgb(20, 23, 28)")
	for _, view := range []string{"match", "derivatives", "tokens"} {
		b.click("[data-view=" + view + "]")
		b.await(query("[data-showing=" + view + "]"))
		b.settle()
		b.equal("document.documentElement.scrollWidth <= innerWidth", "true")
		b.screenshot("phone-" + view)
	}
}

func TestWrite(t *testing.T) {
	files, err := builtSite()
	if err != nil {
		t.Fatal(err)
	}
	folder := filepath.Join(t.TempDir(), "site")
	if err := files.write(folder); err != nil {
		t.Fatal(err)
	}
	for _, name := range []string{"index.html", "engine.wasm", "generator.wasm", "wasm_exec.js", "python.lex"} {
		if data, err := os.ReadFile(filepath.Join(folder, name)); len(data) == 0 {
			t.Errorf("%s is empty or missing: %v", name, err)
		}
	}
}
