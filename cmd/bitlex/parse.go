package main

import (
	"errors"
	"fmt"
	"strings"
	"unicode/utf8"

	"github.com/spf13/cobra"

	"github.com/bitlex/bitlex/internal/draw"
	"github.com/bitlex/bitlex/lexer"
	"github.com/bitlex/bitlex/posix"
	"github.com/bitlex/bitlex/values"
)

func (a *app) parse() *cobra.Command {
	cmd := &cobra.Command{
		Use:     "parse PATTERN [FILE]",
		Short:   "Draw the parse tree of a whole text",
		Long:    "Parse matches PATTERN against the whole of FILE, standard input or --text, and draws\nthe POSIX parse tree.",
		Example: "  bitlex parse '(x|y|xy)*' --text xy",
		Args:    cobra.RangeArgs(1, 2),
	}
	o := addOptions(cmd)
	addText(cmd)
	bits := cmd.Flags().Bool("bits", false, "print the tree's bit code")
	json := cmd.Flags().Bool("json", false, "print the tree as JSON")
	cmd.MarkFlagsMutuallyExclusive("bits", "json")
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		re, err := o.compile(args[0])
		if err != nil {
			return err
		}
		s, err := a.subject(cmd, args[1:], o)
		if err != nil {
			return err
		}
		code, err := re.Bits(s.text)
		switch {
		case err != nil:
			return a.misfit(re, s, err)
		case *bits:
			fmt.Fprintln(a.out, code)
			return nil
		}
		v, err := re.Parse(s.text)
		if *json {
			a.out.Write(append(values.AppendJSON(nil, v), '\n'))
		} else {
			draw.Tree(a.out, v, 0)
		}
		return err
	}
	return cmd
}

// misfit reports that s does not match.
func (a *app) misfit(re *posix.Regexp, s subject, err error) error {
	e, ok := errors.AsType[*posix.NoMatchError](err)
	if !ok {
		return err
	}
	at := lexer.Excerpt{Before: s.text[:e.Offset], After: s.text[e.Offset:]}
	line, column := 1+strings.Count(at.Before, "\n"), 1+utf8.RuneCountInString(at.Before[strings.LastIndexByte(at.Before, '\n')+1:])
	e.Offset += s.mark
	a.point(exitMisfit, fmt.Sprintf("%s:%d:%d: %v", s.name, line, column, e), at)
	if trimmed, found := strings.CutSuffix(s.text, "\n"); found {
		if _, err := re.Bits(strings.TrimSuffix(trimmed, "\r")); err == nil {
			a.say(exitMisfit, `Only the final newline spoils the match: end the pattern in \r?\n, or use printf or --text.`)
		}
	}
	return nil
}
