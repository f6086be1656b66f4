package main

import (
	"cmp"
	"crypto/rand"
	"os"
	"path/filepath"
)

// save writes data to a file, or for "-" to the output.
func (a *app) save(path string, data []byte) error {
	if path == "-" {
		a.out.Write(data)
		return nil
	}
	if err := replaceFile(path, data); err != nil {
		return fileError{path, err}
	}
	return nil
}

// replaceFile leaves either the old file or all of the new one.
func replaceFile(path string, data []byte) error {
	if target, err := filepath.EvalSymlinks(path); err == nil {
		path = target
	}
	old, err := os.Stat(path)
	if err == nil && !old.Mode().IsRegular() {
		return os.WriteFile(path, data, 0) // Renaming would replace a device.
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
