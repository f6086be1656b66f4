package main

import (
	"bytes"
	"errors"
	"io/fs"
	"os"
	"path/filepath"

	"github.com/bitlex/bitlex/proptest/difftest"
)

// A knownFile is the file of --known, and whether to write it.
type knownFile struct {
	path   string
	update bool
}

// readKnown returns the known cases, or nil without --known. Before a run that may be long, it
// refuses a file that could not be updated.
func (a *app) readKnown(known knownFile, savePath string, o *options) ([]difftest.Case, error) {
	switch {
	case known.update && (known.path == "" || known.path == "-"):
		return nil, errors.New("--update-known needs the name of a file: add --known FILE")
	case known.path == "":
		return nil, nil
	case !known.update:
		return a.readCases(known.path, o)
	}
	if a.outputs.holds(os.Stat(known.path)) || isSameName(known.path, savePath) {
		return nil, fileError{known.path, errors.New("another output goes to this file, so it is left as it is")}
	}
	if err := a.willSave(known.path); err != nil {
		return nil, err
	}
	if err := checkPlaceOfFile(known.path); err != nil {
		return nil, fileError{known.path, err}
	}
	old, err := oldContents(known.path)
	if err != nil {
		return nil, fileError{known.path, err}
	}
	cases, err := difftest.ReadCases(bytes.NewReader(old))
	if err != nil {
		return nil, fileError{known.path, notCaseFile(err)}
	}
	return append([]difftest.Case{}, cases...), nil
}

// isSameName reports whether two paths name one file, which need not exist yet.
func isSameName(a, b string) bool {
	folderA, errA := os.Stat(filepath.Dir(a))
	folderB, errB := os.Stat(filepath.Dir(b))
	return errA == nil && errB == nil && os.SameFile(folderA, folderB) && filepath.Base(a) == filepath.Base(b)
}

// checkPlaceOfFile returns an error if path names a folder, or is in none.
func checkPlaceOfFile(path string) error {
	info, err := os.Stat(path)
	if errors.Is(err, fs.ErrNotExist) {
		_, err = os.Stat(filepath.Dir(path))
	} else if err == nil && info.IsDir() {
		err = errors.New("is a directory")
	}
	return err
}

// updateKnown writes the file of known failures, unless the run has not seen them all.
func (a *app) updateKnown(path string, r difftest.Report) error {
	if r.Stopped {
		return fileError{path, errors.New("the run stopped early, so the file is left as it is")}
	}
	return a.save(path, r.UpdateKnown)
}
