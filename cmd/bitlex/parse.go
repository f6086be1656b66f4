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
	"github.com/bitlex/bitlex/internal/tools/draw"
	"github.com/bitlex/bitlex/internal/tools/textfile"
	"github.com/bitlex/bitlex/posix"
	"github.com/bitlex/bitlex/values"
)

// A parser is the state of the parse subcommand.
type parser struct {
	*app
	*options
	bits, json, outline bool
}

func (a *app) parse() *cobra.Command {
	cmd := &cobra.Command{
		Use:     "parse PATTERN [FILE]",
		Short:   "Draw the parse tree of a whole text",
		Long:    "Parse matches PATTERN against the whole of FILE, standard input or --text, and draws\nthe POSIX parse tree.",
		Example: "  bitlex parse '(x|y|xy)*' --text xy",
		Args:    cobra.RangeArgs(1, 2),
	}
	p := &parser{app: a, options: addOptions(cmd)}
	addFragments(cmd, p.options)
	addText(cmd)
	cmd.Flags().BoolVar(&p.bits, "bits", false, "print the tree's bit code")
	cmd.Flags().BoolVar(&p.json, "json", false, "print the tree as JSON")
	cmd.Flags().BoolVar(&p.outline, "outline", false, "draw only the named groups and the texts between them")
	addGreedy(cmd, p.options)
	cmd.MarkFlagsMutuallyExclusive("bits", "json", "outline")
	cmd.RunE = p.run
	return cmd
}

func (p *parser) run(cmd *cobra.Command, args []string) error {
	re, err := p.compile(args[0], p.options)
	if err != nil {
		return err
	}
	files := args[1:]
	if p.Greedy && p.bits && !cmd.Flag("text").Changed {
		// The lean-log parser keeps none of the text, but takes only small counters.
		if lean, err := greedy.New(re.Expr()); err == nil {
			p.eachInput(files, p.options, func(name string, r io.Reader) error { return p.streamBits(lean, name, r) })
			return nil
		}
	}
	s, err := p.subject(cmd, files, p.options)
	if err != nil {
		return err
	}
	err = p.print(re, s.text)
	if misfit, ok := errors.AsType[*posix.NoMatchError](err); ok {
		p.reportMisfit(re, s, misfit)
		return nil
	}
	return err
}

// print parses a text, and prints the result in the form that the flags ask for.
func (p *parser) print(re *posix.Regexp, text string) error {
	switch {
	case p.bits:
		code, err := re.Bits(text)
		if err != nil {
			return err
		}
		p.printBits(code)
	case p.outline:
		var parse values.Tree
		if err := re.Tree(text, &parse); err != nil {
			return err
		}
		p.out.Write(draw.NewOutliner(re.SubexpNames()).AppendRooted(nil, &parse))
	default:
		v, err := re.Parse(text)
		if err != nil {
			return err
		}
		p.printTree(v)
	}
	return nil
}

func (p *parser) printTree(v values.Value) {
	if !p.json {
		draw.Tree(p.out, v, draw.AllChildren)
		return
	}
	p.out.Write(values.AppendJSON(nil, v))
	p.out.WriteByte('\n')
}

// printBits makes no text of the code, which would be eight times as large.
func (p *parser) printBits(code bitcode.Bits) {
	for bit := range code.All() {
		if bit {
			p.out.WriteByte('1')
		} else {
			p.out.WriteByte('0')
		}
	}
	p.out.WriteByte('\n')
}

// streamBits keeps none of the input, so it cannot show the line that does not fit.
func (p *parser) streamBits(lean *greedy.Parser, name string, r io.Reader) error {
	in := bufio.NewReader(r)
	start, _ := in.Peek(len(textfile.BOM)) // An error comes back with the next read.
	_, bomLength := p.cutBOM(string(start))
	in.Discard(bomLength)
	code, err := lean.Bits(in)
	if e, ok := errors.AsType[*posix.NoMatchError](err); ok {
		e.Offset += bomLength
		p.say(exitMisfit, name+": "+e.Error())
		_, err := in.Peek(1)
		if err == io.EOF && e.Found == "\n" && e.EndExpected {
			p.say(exitMisfit, finalNewline)
		}
		return nil
	}
	if err != nil {
		return err
	}
	p.printBits(code)
	return nil
}

const finalNewline = `Only the final newline spoils the match: end the pattern in \r?\n, or use printf or --text.`

// reportMisfit shows where s stops fitting the pattern.
func (p *parser) reportMisfit(re *posix.Regexp, s subject, e *posix.NoMatchError) {
	at := excerptAt(s.text, e.Offset)
	inChars := *p.options
	inChars.Bytes = false // The column is in characters, even with --bytes.
	pos := inChars.positionAfter(fileStart, s.text, e.Offset)
	e.Offset += s.bomLength
	p.point(exitMisfit, fmt.Sprintf("%s:%v: %v", s.name, pos, e), at)
	if fitsButForNewline(re, s.text) {
		p.say(exitMisfit, finalNewline)
	}
}

// fitsButForNewline reports whether text ends in a line ending, and matches without it.
func fitsButForNewline(re *posix.Regexp, text string) bool {
	trimmed, found := strings.CutSuffix(text, "\n")
	if !found {
		return false
	}
	_, err := re.Bits(strings.TrimSuffix(trimmed, "\r"))
	return err == nil
}
