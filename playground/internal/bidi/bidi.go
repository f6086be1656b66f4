// Package bidi starts a headless browser for the tests, and sends it commands of WebDriver BiDi
// (https://www.w3.org/TR/webdriver-bidi/). Firefox speaks that itself, and Chromium through chromedriver.
package bidi

import (
	"context"
	"encoding/json"
	"fmt"
	"os/exec"
	"time"

	"github.com/coder/websocket"
	"github.com/coder/websocket/wsjson"
)

// patience bounds the wait for a browser to start, and for each reply.
const patience = 90 * time.Second

// An Object is an object of JSON, such as the parameters of a command.
type Object map[string]any

// A Session is a running browser. It takes one command at a time.
type Session struct {
	profile string // This is the folder of the browser's own files.
	process *exec.Cmd
	socket  *websocket.Conn
	lastID  int
}

// Call sends a command and waits for its result, which it decodes into result unless that is nil.
func (s *Session) Call(method string, params Object, result any) error {
	ctx, cancel := context.WithTimeout(context.Background(), patience)
	defer cancel()
	s.lastID++
	if err := wsjson.Write(ctx, s.socket, Object{"id": s.lastID, "method": method, "params": params}); err != nil {
		return fmt.Errorf("%s: %w", method, err)
	}
	var reply struct {
		ID             int
		Error, Message string
		Result         json.RawMessage
	}
	for reply.ID != s.lastID {
		if err := wsjson.Read(ctx, s.socket, &reply); err != nil {
			return fmt.Errorf("%s: %w", method, err)
		}
	}
	if reply.Error != "" {
		return fmt.Errorf("%s: %s: %s", method, reply.Error, reply.Message)
	}
	if result == nil {
		return nil
	}
	return json.Unmarshal(reply.Result, result)
}
