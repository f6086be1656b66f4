package main

import (
	"context"
	"encoding/json"
	"flag"
	"fmt"
	"net/http/httptest"
	"net/url"
	"os"
	"os/exec"
	"path/filepath"
	"sync"
	"testing"
	"time"

	"github.com/chromedp/chromedp"
)

var screenshots = flag.String("screenshots", "", "write pictures of the page to this `folder`")

var builtSite = sync.OnceValues(build)

// patience bounds a test that would otherwise wait for ever.
const patience = 90 * time.Second

// A browser is Chromium, with the playground served to it on loopback.
type browser struct {
	*testing.T
	ctx     context.Context
	address string
}

func newBrowser(t *testing.T, flags ...chromedp.ExecAllocatorOption) browser {
	path, err := exec.LookPath("chromium")
	if err != nil && os.Getenv("BITLEX_PEERS") == "" {
		t.Skip(err)
	}
	if err != nil {
		t.Fatal(err)
	}
	files, err := builtSite()
	if err != nil {
		t.Fatal(err)
	}
	server := httptest.NewServer(files)
	t.Cleanup(server.Close)

	options := append(chromedp.DefaultExecAllocatorOptions[:],
		chromedp.ExecPath(path),
		chromedp.DisableGPU,
		chromedp.WindowSize(1280, 900),
		chromedp.Flag("disable-quic", true),
		chromedp.Flag("disable-component-update", true),
		chromedp.Flag("no-sandbox", os.Geteuid() == 0), // Chromium's sandbox does not start as root.
	)
	ctx, stopTimer := context.WithTimeout(context.Background(), patience)
	t.Cleanup(stopTimer)
	ctx, stopBrowser := chromedp.NewExecAllocator(ctx, append(options, flags...)...)
	t.Cleanup(stopBrowser)
	ctx, closeTab := chromedp.NewContext(ctx)
	t.Cleanup(closeTab)
	b := browser{t, ctx, server.URL}
	b.open(server.URL)
	return b
}

func (b browser) do(action chromedp.Action[chromedp.Void]) {
	b.Helper()
	if err := chromedp.Do(b.ctx, action); err != nil {
		b.Fatal(err)
	}
}

// eval returns the value of a JavaScript expression, as a string.
func (b browser) eval(expression string) string {
	b.Helper()
	value, err := chromedp.Run(b.ctx, chromedp.Evaluate[string]("String("+expression+")"))
	if err != nil {
		b.Fatalf("%.200s: %v", expression, err)
	}
	return value
}

// await waits until a JavaScript expression is true.
func (b browser) await(condition string) {
	b.Helper()
	const interval = 20 * time.Millisecond
	for {
		shown := b.eval("document.body.innerText")
		isTrue, err := chromedp.Run(b.ctx, chromedp.Evaluate[bool]("Boolean("+condition+")"))
		if isTrue {
			return
		}
		time.Sleep(interval)
		if err != nil || b.ctx.Err() != nil {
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
	b.do(chromedp.Navigate("about:blank"))
	b.do(chromedp.Navigate(address))
	b.settle()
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

func (b browser) screenshot(name string) {
	if *screenshots == "" {
		return
	}
	const lossless = 100
	picture, err := chromedp.Run(b.ctx, chromedp.FullScreenshot(lossless))
	if err == nil {
		err = os.WriteFile(filepath.Join(*screenshots, name+".png"), picture, 0o666)
	}
	if err != nil {
		b.Fatal(err)
	}
}
