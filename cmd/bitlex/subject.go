package main

import (
	"errors"
	"io"

	"github.com/spf13/cobra"
)

// A subject is the one text of parse or explain.
type subject struct {
	name, text string
	bomLength  int // bomLength counts the bytes of the byte-order mark that was cut from before text.
}

func addText(cmd *cobra.Command) {
	cmd.Flags().String("text", "", "the input, in place of a file")
}

// subject returns the text of --text, or else of the file in paths, or else of standard input.
func (a *app) subject(cmd *cobra.Command, paths []string, o *options) (subject, error) {
	if flag := cmd.Flag("text"); flag.Changed {
		if len(paths) > 0 {
			return subject{}, errors.New("give a FILE or --text, not both")
		}
		return subject{name: "<text>", text: flag.Value.String()}, nil
	}
	path := "-"
	if len(paths) > 0 {
		path = paths[0]
	}
	s := subject{name: displayName(path)}
	err := a.withFile(path, func(r io.Reader) error {
		text, err := readAll(a.text(r, path, o))
		s.text, s.bomLength = o.cutBOM(text)
		return err
	})
	return s, err
}
