package main

import (
	"encoding/json"
	"errors"
	"flag"
	"fmt"
	"maps"
	"net/http/httptest"
	"net/url"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/bitlex/bitlex/playground/internal/bidi"
)

var (
	browsers    = flag.String("browsers", "chromium,firefox", "run the tests in each of these `browsers`")
	screenshots = flag.String("screenshots", "", "write pictures of the page to this `folder`")
)

var builtSite = sync.OnceValues(build)

// These belong to the present run of the tests. The first test that needs the session starts it.
var (
	browserName   string
	sharedSession *bidi.Session
)

// TestMain runs all the tests once for each browser.
func TestMain(m *testing.M) {
	flag.Parse()
	status := 0
	for browserName = range strings.SplitSeq(*browsers, ",") {
		fmt.Println("In", browserName)
		status = max(status, m.Run())
		if sharedSession != nil {
			sharedSession.Close()
			sharedSession = nil
		}
	}
	os.Exit(status)
}

// patience bounds a wait that would otherwise last for ever.
const patience = 60 * time.Second

type object = bidi.Object

// A browser is a tab of one test's own, with the playground served to it on loopback.
type browser struct {
	*testing.T
	session *bidi.Session
	tab     string
	address string
}

func newBrowser(t *testing.T) browser {
	if sharedSession == nil {
		sharedSession = startSession(t, false)
	}
	return newTab(t, sharedSession)
}

func newDarkBrowser(t *testing.T) browser {
	session := startSession(t, true)
	t.Cleanup(session.Close)
	return newTab(t, session)
}

func startSession(t *testing.T, dark bool) *bidi.Session {
	session, err := bidi.Start(browserName, dark)
	if errors.Is(err, exec.ErrNotFound) && os.Getenv("BITLEX_PEERS") == "" {
		t.Skip(err)
	}
	if err != nil {
		t.Fatal(err)
	}
	return session
}

// serveSite serves a copy of the site that edit has changed, and returns its address.
func serveSite(t *testing.T, edit func(site)) string {
	built, err := builtSite()
	if err != nil {
		t.Fatal(err)
	}
	files := maps.Clone(built)
	edit(files)
	server := httptest.NewServer(files)
	t.Cleanup(server.Close)
	return server.URL
}

func newTab(t *testing.T, session *bidi.Session) browser {
	b := browser{T: t, session: session, address: serveSite(t, func(site) {})}
	var created struct{ Context string }
	b.call("browsingContext.create", object{"type": "tab"}, &created)
	b.tab = created.Context
	t.Cleanup(func() { b.call("browsingContext.close", object{"context": b.tab}, nil) })
	b.resize(1280, 900)
	b.open(b.address)
	return b
}

func (b browser) call(method string, params object, result any) {
	b.Helper()
	if err := b.session.Call(method, params, result); err != nil {
		b.Fatal(err)
	}
}

// evaluate returns the value of a JavaScript expression, as a string.
func (b browser) evaluate(expression string) (string, error) {
	var reply struct {
		Result           struct{ Value string }
		ExceptionDetails *struct{ Text string }
	}
	params := object{"expression": "String(" + expression + ")", "target": object{"context": b.tab}, "awaitPromise": false}
	err := b.session.Call("script.evaluate", params, &reply)
	if reply.ExceptionDetails != nil {
		err = errors.New(reply.ExceptionDetails.Text)
	}
	return reply.Result.Value, err
}

// eval is evaluate, but an error ends the test.
func (b browser) eval(expression string) string {
	b.Helper()
	value, err := b.evaluate(expression)
	if err != nil {
		b.Fatalf("%.200s: %v", expression, err)
	}
	return value
}

// await waits until a JavaScript expression is true. It waits through errors, as a page that is loading gives some.
func (b browser) await(condition string) {
	b.Helper()
	const interval = 50 * time.Millisecond
	timeout := time.After(patience)
	for {
		value, err := b.evaluate("Boolean(" + condition + ")")
		if value == "true" {
			return
		}
		select {
		case <-time.After(interval):
		case <-timeout:
			shown, _ := b.evaluate("document.body.innerText")
			b.Fatalf("waiting for %s: %v; the page shows:\n%.2000s", condition, err, shown)
		}
	}
}

func jsString(s string) string {
	encoded, _ := json.Marshal(s)
	return string(encoded)
}

func query(selector string) string { return "document.querySelector(" + jsString(selector) + ")" }

// settle waits until the results are those of the inputs.
func (b browser) settle() {
	b.Helper()
	b.await(query("#output[aria-busy=false]"))
}

// open loads an address afresh, even if only its fragment is new.
func (b browser) open(address string) {
	b.Helper()
	b.navigate("about:blank")
	b.navigate(address)
	b.settle()
}

// leave sends a command that replaces the page, and waits for the new one. It does not have the browser wait,
// as Firefox takes the old page's last write to its history for the end of the navigation.
func (b browser) leave(method string, params object) {
	b.Helper()
	b.eval("window.isOld = true")
	params["context"] = b.tab
	params["wait"] = "none"
	b.call(method, params, nil)
	b.await(`!window.isOld && document.readyState === "complete"`)
}

func (b browser) navigate(address string) {
	b.Helper()
	b.leave("browsingContext.navigate", object{"url": address})
}

func (b browser) reload() {
	b.Helper()
	b.leave("browsingContext.reload", object{})
	b.settle()
}

func (b browser) resize(width, height int) {
	b.Helper()
	b.call("browsingContext.setViewport", object{"context": b.tab, "viewport": object{"width": width, "height": height}}, nil)
}

func (b browser) visit(view, source, text string) {
	b.Helper()
	b.open(b.address + "/#" + url.Values{"view": {view}, "source": {source}, "text": {text}}.Encode())
}

// shows waits until an element's text holds want.
func (b browser) shows(selector, want string) {
	b.Helper()
	b.await(query(selector) + "?.textContent.includes(" + jsString(want) + ")")
}

func (b browser) equal(expression, want string) {
	b.Helper()
	if got := b.eval(expression); got != want {
		b.Errorf("%s is %q, want %q", expression, got, want)
	}
}

// fill gives a field a value, as pasting or choosing does.
func (b browser) fill(selector, value string) {
	b.Helper()
	b.eval(fmt.Sprintf("%s.value = %s", query(selector), jsString(value)))
	b.eval(fmt.Sprintf(`["input", "change"].map(type => %s.dispatchEvent(new Event(type, {bubbles: true})))`, query(selector)))
}

func (b browser) click(selector string) { b.eval(query(selector) + ".click()") }
func (b browser) focus(selector string) { b.eval(query(selector) + ".focus()") }

// WebDriver gives these characters to the keys that type none.
const (
	keyControl = "\uE009"
	keyEnd     = "\uE010"
	keyUp      = "\uE013"
	keyDown    = "\uE015"
)

func (b browser) perform(device string, actions ...object) {
	b.Helper()
	source := object{"type": device, "id": device, "actions": actions}
	b.call("input.performActions", object{"context": b.tab, "actions": []object{source}}, nil)
}

// press presses and releases each key in turn.
func (b browser) press(keys string) {
	b.Helper()
	for key := range strings.SplitSeq(keys, "") {
		b.perform("key", object{"type": "keyDown", "value": key}, object{"type": "keyUp", "value": key})
	}
}

// mouseClick clicks with the mouse. Unlike click, it moves the pointer and the focus, and lets the page copy.
func (b browser) mouseClick(selector string) {
	b.Helper()
	b.eval(query(selector) + `.scrollIntoView({block: "nearest"})`)
	var x, y float64
	box := query(selector) + ".getBoundingClientRect()"
	if _, err := fmt.Sscan(b.eval("(r => `${r.x + r.width / 2} ${r.y + r.height / 2}`)("+box+")"), &x, &y); err != nil {
		b.Fatal(err)
	}
	b.perform("pointer",
		object{"type": "pointerMove", "x": int(x), "y": int(y)},
		object{"type": "pointerDown", "button": 0},
		object{"type": "pointerUp", "button": 0})
}

// clipboard returns what the keyboard pastes.
func (b browser) clipboard() string {
	b.Helper()
	b.eval(`document.body.append(Object.assign(document.createElement("textarea"), {id: "pasted"}))`)
	defer b.eval(query("#pasted") + ".remove()")
	b.focus("#pasted")
	b.perform("key", object{"type": "keyDown", "value": keyControl})
	b.press("v")
	b.perform("key", object{"type": "keyUp", "value": keyControl})
	b.await(query("#pasted") + ".value")
	return b.eval(query("#pasted") + ".value")
}

// copyWith presses a button that copies, and returns what it has copied.
func (b browser) copyWith(button string) string {
	b.Helper()
	b.mouseClick(button)
	b.await(`document.body.innerText.includes("is copied")`)
	return b.clipboard()
}

func (b browser) screenshot(name string) {
	if *screenshots == "" {
		return
	}
	var picture struct{ Data []byte }
	b.call("browsingContext.captureScreenshot", object{"context": b.tab, "origin": "document"}, &picture)
	if err := os.WriteFile(filepath.Join(*screenshots, browserName+"-"+name+".png"), picture.Data, 0o666); err != nil {
		b.Fatal(err)
	}
}
