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

// build compiles the engine, and gathers it with the page, Go's loader and the examples.
func build() (site, error) {
	const enginePackage = "./wasm"
	if _, err := os.Stat(enginePackage); err != nil {
		return nil, fmt.Errorf(`run this as "go -C playground run ." in a clone: %w`, err)
	}
	scratch, err := os.MkdirTemp("", "playground")
	if err != nil {
		return nil, err
	}
	defer os.RemoveAll(scratch)

	engine := filepath.Join(scratch, "bitlex.wasm")
	compile := exec.Command("go", "build", "-trimpath", "-buildvcs=false", "-ldflags=-s -w", "-o", engine, enginePackage)
	compile.Env = append(os.Environ(), "GOOS=js", "GOARCH=wasm")
	if out, err := compile.CombinedOutput(); err != nil {
		return nil, fmt.Errorf("compiling the engine: %w\n%s", err, out)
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
