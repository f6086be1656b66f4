package main

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/spf13/cobra"

	"github.com/bitlex/bitlex/bitcode"
	"github.com/bitlex/bitlex/bitcode/greedy"
	"github.com/bitlex/bitlex/cmd/bitlex/internal/draw"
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
	outline := cmd.Flags().Bool("outline", false, "draw only the named groups and the texts between them")
	addGreedy(cmd, o)
	cmd.MarkFlagsMutuallyExclusive("bits", "json", "outline")
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		p, err := a.compile(args[0], o)
		if err != nil {
			return err
		}
		if o.Greedy && *bits && !cmd.Flag("text").Changed {
			// The lean-log parser keeps none of the text, but takes only small counters.
			if g, err := greedy.New(p.Expr()); err == nil {
				a.eachInput(args[1:], o, func(name string, r io.Reader) error { return a.streamBits(g, name, r, o) })
				return nil
			}
		}
		s, err := a.subject(cmd, args[1:], o)
		if err != nil {
			return err
		}
		if *bits {
			code, err := p.Bits(s.text)
			if err == nil {
				a.printBits(code)
			}
			return a.misfit(p, s, err)
		}
		if *outline {
			all, err := p.Captures(s.text)
			if err == nil {
				draw.RootedOutline(a.out, all, excerpt{text: s.text}.of)
			}
			return a.misfit(p, s, err)
		}
		v, err := p.Parse(s.text)
		if err == nil && *json {
			a.out.Write(append(values.AppendJSON(nil, v), '\n'))
		} else if err == nil {
			draw.Tree(a.out, v, 0)
		}
		return a.misfit(p, s, err)
	}
	return cmd
}

// printBits makes no text of the code, which would be eight times as large.
func (a *app) printBits(code bitcode.Bits) {
	for bit := range code.All() {
		if bit {
			a.out.WriteByte('1')
		} else {
			a.out.WriteByte('0')
		}
	}
	a.out.WriteByte('\n')
}

// streamBits keeps none of the input, so it cannot show the line that does not fit.
func (a *app) streamBits(p *greedy.Parser, name string, r io.Reader, o *options) error {
	in := bufio.NewReader(r)
	start, _ := in.Peek(3) // An error comes back with the next read.
	_, mark := o.cutMark(string(start))
	in.Discard(mark)
	code, err := p.Bits(in)
	if e, ok := errors.AsType[*posix.NoMatchError](err); ok {
		e.Offset += mark
		a.say(exitMisfit, name+": "+e.Error())
		if _, err := in.Peek(1); e.Found == "\n" && e.EndExpected && err == io.EOF {
			a.say(exitMisfit, finalNewline)
		}
		return nil
	}
	if err == nil {
		a.printBits(code)
	}
	return err
}

const finalNewline = `Only the final newline spoils the match: end the pattern in \r?\n, or use printf or --text.`

// misfit reports err if it says that s does not match, and else returns it.
func (a *app) misfit(p *posix.Regexp, s subject, err error) error {
	e, ok := errors.AsType[*posix.NoMatchError](err)
	if !ok {
		return err
	}
	at := lexer.Excerpt{Before: s.text[:e.Offset], After: s.text[e.Offset:]}
	pos := (&options{Options: posix.Options{CRLF: s.crlf}}).after(lexer.Position{Line: 1, Column: 1}, s.text, e.Offset)
	e.Offset += s.mark
	a.point(exitMisfit, fmt.Sprintf("%s:%v: %v", s.name, pos, e), at)
	if trimmed, found := strings.CutSuffix(s.text, "\n"); found {
		if _, err := p.Bits(strings.TrimSuffix(trimmed, "\r")); err == nil {
			a.say(exitMisfit, finalNewline)
		}
	}
	return nil
}
