package main

import (
	"cmp"
	"crypto/rand"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
)

// maxOldFile bounds what is read of a file that is about to be replaced.
const maxOldFile = 1 << 30

// A revision returns what a file is to hold in place of its old contents, which are empty if
// there is no such file. It returns an error if that would lose someone's work.
type revision func(old []byte) ([]byte, error)

// willSave notes that a file is to be written, so that it is refused as an input.
func (a *app) willSave(path string) error {
	if err := checkOutputName(path); err != nil {
		return err
	}
	if path != "-" {
		a.outputs.add(os.Stat(path))
	}
	return nil
}

// checkOutputName refuses a name under which the command could not read the file back.
func checkOutputName(path string) error {
	if isGzipName(path) {
		return fileError{path, errors.New("the output is not compressed, so its name may not end in .gz")}
	}
	return nil
}

// save revises a file, or for "-" writes to the output.
func (a *app) save(path string, revise revision) error {
	data, err := revised(path, revise)
	if err != nil {
		return err
	}
	if path == "-" {
		a.out.Write(data)
		return nil
	}
	if err := replaceFile(path, data); err != nil {
		return fileError{path, err}
	}
	return nil
}

// revised returns what save would write.
func revised(path string, revise revision) ([]byte, error) {
	old, err := oldContents(path)
	if err != nil {
		return nil, fileError{path, err}
	}
	data, err := revise(old)
	if err != nil {
		return nil, fileError{path, err}
	}
	return data, nil
}

// oldContents returns what writing to path would destroy. For a pipe or a device that is nothing.
func oldContents(path string) ([]byte, error) {
	if path == "-" {
		return nil, nil
	}
	info, err := os.Stat(path)
	switch {
	case errors.Is(err, fs.ErrNotExist):
		return nil, nil
	case err != nil:
		return nil, err
	case !info.Mode().IsRegular():
		return nil, nil
	case info.Size() > maxOldFile:
		return nil, errors.New("the file is over 1 GiB, so it is left as it is")
	}
	return os.ReadFile(path)
}

// replaceFile leaves either the old file or all of the new one.
func replaceFile(path string, data []byte) error {
	if target, err := filepath.EvalSymlinks(path); err == nil {
		path = target
	}
	old, err := os.Lstat(path)
	if err == nil && !old.Mode().IsRegular() {
		return os.WriteFile(path, data, 0o666) // Renaming would replace a device, or a link to no file yet.
	}
	temporary := filepath.Join(filepath.Dir(path), ".bitlex-"+rand.Text())
	f, err := os.OpenFile(temporary, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err != nil {
		return err
	}
	defer os.Remove(temporary)
	if old != nil {
		_ = f.Chmod(old.Mode().Perm()) // Not every file system has modes.
	}
	_, writeErr := f.Write(data)
	syncErr := f.Sync()
	closeErr := f.Close()
	if err := cmp.Or(writeErr, syncErr, closeErr); err != nil {
		return err
	}
	return os.Rename(temporary, path)
}
