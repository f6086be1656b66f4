package bidi

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"time"

	"github.com/coder/websocket"
)

// A launch says how to start a browser.
type launch struct {
	command      *exec.Cmd
	announcement *regexp.Regexp // This matches the line of the command's output that gives its port.
	capabilities Object
}

// Start starts "chromium" or "firefox", with a light or a dark theme. The browser can look up no host's name.
// If a program is not installed, the error wraps [exec.ErrNotFound].
func Start(browser string, dark bool) (*Session, error) {
	prepare, known := map[string]func(string, bool) (launch, error){"chromium": chromium, "firefox": firefox}[browser]
	if !known {
		return nil, fmt.Errorf("the browser %q is neither chromium nor firefox", browser)
	}
	profile, err := os.MkdirTemp("", browser)
	if err != nil {
		return nil, err
	}
	s := &Session{profile: profile}
	l, err := prepare(profile, dark)
	if err == nil {
		err = s.start(l)
	}
	if err != nil {
		s.Close()
		return nil, fmt.Errorf("starting %s: %w", browser, err)
	}
	return s, nil
}

func chromium(profile string, dark bool) (launch, error) {
	path, err := exec.LookPath("chromium")
	if err != nil {
		return launch{}, err
	}
	args := []string{
		"--headless", "--disable-gpu", "--disable-quic", "--disable-component-update",
		"--remote-debugging-pipe", // Chromium exits when the pipe closes, and so never outlives chromedriver.
		"--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
		"--user-data-dir=" + profile,
	}
	if os.Geteuid() == 0 {
		args = append(args, "--no-sandbox") // Chromium's sandbox does not start as root.
	}
	if dark {
		args = append(args, "--force-dark-mode", "--blink-settings=preferredColorScheme=0")
	}
	return launch{
		command:      exec.Command("chromedriver", "--port=0"),
		announcement: regexp.MustCompile(`started successfully on port (\d+)`),
		capabilities: Object{"goog:chromeOptions": Object{"binary": path, "args": args}},
	}, nil
}

func firefox(profile string, dark bool) (launch, error) {
	path, err := exec.LookPath("firefox")
	if err != nil {
		path, err = exec.LookPath("firefox-esr")
	}
	if err != nil {
		return launch{}, err
	}
	preferences := `user_pref("network.dns.disabled", true);` + "\n"
	if dark {
		preferences += `user_pref("ui.systemUsesDarkTheme", 1);` + "\n"
	}
	return launch{
		command:      exec.Command(path, "--headless", "--no-remote", "--profile", profile, "--remote-debugging-port=0"),
		announcement: regexp.MustCompile(`BiDi listening on ws://127\.0\.0\.1:(\d+)`),
		capabilities: Object{},
	}, os.WriteFile(filepath.Join(profile, "user.js"), []byte(preferences), 0o666)
}

func (s *Session) start(l launch) error {
	output, err := l.command.StdoutPipe()
	if err != nil {
		return err
	}
	l.command.Stderr = l.command.Stdout
	endWithParent(l.command)
	if err := l.command.Start(); err != nil {
		return err
	}
	s.process = l.command

	ctx, cancel := context.WithTimeout(context.Background(), patience)
	defer cancel()
	stopWatching := context.AfterFunc(ctx, func() { output.Close() })
	port, err := readPort(output, l.announcement)
	stopWatching()
	if err != nil {
		return err
	}
	go io.Copy(io.Discard, output) // A full pipe would stop the browser.

	s.socket, _, err = websocket.Dial(ctx, "ws://127.0.0.1:"+port+"/session", nil)
	if err != nil {
		return err
	}
	s.socket.SetReadLimit(-1) // A screenshot is one message.
	return s.Call("session.new", Object{"capabilities": Object{"alwaysMatch": l.capabilities}}, nil)
}

func readPort(output io.Reader, announcement *regexp.Regexp) (string, error) {
	var printed strings.Builder
	for lines := bufio.NewScanner(output); lines.Scan(); {
		if found := announcement.FindStringSubmatch(lines.Text()); found != nil {
			return found[1], nil
		}
		printed.WriteString("\n" + lines.Text())
	}
	return "", errors.New("it gave no port, and printed:" + printed.String())
}

// Close ends the browser and removes its files. It ignores errors, as the browser may be gone already.
func (s *Session) Close() {
	if s.socket != nil {
		s.Call("browser.close", Object{}, nil)
		s.socket.CloseNow()
	}
	if s.process != nil {
		// Firefox exits by itself once it has written its files, but chromedriver waits for another session.
		const grace = 3 * time.Second
		timer := time.AfterFunc(grace, func() { s.process.Process.Kill() })
		s.process.Wait()
		timer.Stop()
	}
	os.RemoveAll(s.profile)
}
