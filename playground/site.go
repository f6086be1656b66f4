package main

import (
	"bytes"
	"cmp"
	"fmt"
	"net/http"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"time"
)

// A site holds the files of the page by name.
type site map[string][]byte

// programsFolder holds the Go programs that run in the browser.
const programsFolder = "./wasm"

// build compiles the programs, and gathers them with the page, Go's loader and the examples.
func build() (site, error) {
	if _, err := os.Stat(programsFolder); err != nil {
		return nil, fmt.Errorf(`run this as "go -C playground run ." in a clone: %w`, err)
	}
	scratch, err := os.MkdirTemp("", "playground")
	if err != nil {
		return nil, err
	}
	defer os.RemoveAll(scratch)

	engine, err := compile("engine", scratch)
	if err != nil {
		return nil, err
	}
	generator, err := compile("generator", scratch)
	if err != nil {
		return nil, err
	}
	root, err := exec.Command("go", "env", "GOROOT").Output()
	if err != nil {
		return nil, fmt.Errorf("asking for GOROOT: %w", err)
	}
	paths, err := filepath.Glob("web/*.*")
	if err != nil {
		return nil, err
	}
	paths = append(paths,
		engine,
		generator,
		filepath.Join(strings.TrimSpace(string(root)), "lib", "wasm", "wasm_exec.js"),
		"../examples/access.lex",
		"../examples/access.log",
		"../examples/json.lex",
		"../examples/modes.lex",
		"../examples/modes.txt",
		"../examples/python/python.lex",
	)
	files := site{}
	for _, path := range paths {
		files[filepath.Base(path)], err = os.ReadFile(path)
		if err != nil {
			return nil, err
		}
	}
	return files, nil
}

// compile writes a program to a folder as WebAssembly, and returns the file's path.
func compile(program, folder string) (string, error) {
	path := filepath.Join(folder, program+".wasm")
	command := exec.Command("go", "build", "-trimpath", "-buildvcs=false", "-ldflags=-s -w", "-o", path, programsFolder+"/"+program)
	command.Env = append(os.Environ(), "GOOS=js", "GOARCH=wasm")
	out, err := command.CombinedOutput()
	if err != nil {
		return "", fmt.Errorf("compiling the %s: %w\n%s", program, err, out)
	}
	return path, nil
}

// write puts the files in a folder, which it makes if need be.
func (s site) write(folder string) error {
	if err := os.MkdirAll(folder, 0o777); err != nil {
		return err
	}
	for name, data := range s {
		if err := os.WriteFile(filepath.Join(folder, name), data, 0o666); err != nil {
			return err
		}
	}
	return nil
}

func (s site) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	name := cmp.Or(strings.TrimPrefix(r.URL.Path, "/"), "index.html")
	data, found := s[name]
	if !found {
		http.NotFound(w, r)
		return
	}
	http.ServeContent(w, r, name, time.Time{}, bytes.NewReader(data))
}
