package main

import (
	"io"
	"slices"
	"strconv"

	"github.com/spf13/cobra"
)

// A naming says whether the output names the file of each match.
type naming uint8

const (
	nameIfSeveral naming = iota
	nameAlways
	nameNever
)

// An input is a file that is being searched.
type input struct {
	name      string
	shownName string // shownName is name if that is to be printed with each match, and else empty.
}

// addInputFlags adds the flags that choose the inputs, and say whether to name them.
func (f *finder) addInputFlags(cmd *cobra.Command) {
	flags := cmd.Flags()
	flags.BoolVarP(&f.recursive, "recursive", "r", false, "search the files below each directory, or with no FILE below this one")
	flags.BoolFuncP("with-filename", "H", "print the name of the file, even if there is only one", f.setNaming(nameAlways))
	flags.BoolFuncP("no-filename", "h", "do not print the name of the file with each match", f.setNaming(nameNever))
	flags.Bool("help", false, "help for find") // Cobra's own flag would take -h.
}

// setNaming returns the action of -H or -h. As in grep, the last of them holds.
func (f *finder) setNaming(n naming) func(string) error {
	return func(value string) error {
		on, err := strconv.ParseBool(value)
		if on {
			f.naming = n
		}
		return err
	}
}

// searchInputs searches all that the arguments name.
func (f *finder) searchInputs(paths []string) {
	named := f.namesFiles(paths)
	inputs := slices.Values(orStandardInput(paths))
	if f.recursive {
		inputs = f.filesBelow(paths)
	}
	if f.summarises() {
		f.outputs = nil // Nothing is printed while a file is read, so it cannot grow without end.
	}
	if f.strict {
		f.outputs.addStream(f.stderr)
	}
	f.startSearchers()
	defer f.pipe.stop()
	for path := range inputs {
		f.useInput(path, f.options, func(name string, r io.Reader) error {
			f.input = input{name: name}
			if named {
				f.input.shownName = name
			}
			return f.searchInput(r)
		})
		if f.finished {
			return
		}
	}
}

// namesFiles reports whether the output is to name the file of each match.
func (f *finder) namesFiles(paths []string) bool {
	switch {
	case f.naming != nameIfSeveral:
		return f.naming == nameAlways
	case len(paths) > 1:
		return true
	}
	return f.recursive && (len(paths) == 0 || isDirectory(paths[0]))
}
