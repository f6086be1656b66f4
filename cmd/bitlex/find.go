package main

import (
	"bufio"
	"io"
	"os"
	"strings"
	"unicode/utf8"

	"github.com/spf13/cobra"

	"github.com/bitlex/bitlex/internal/quote"
	"github.com/bitlex/bitlex/lexer"
	"github.com/bitlex/bitlex/posix"
	"github.com/bitlex/bitlex/values"
)

type findRun struct {
	*app
	*options
	json, captures, whole bool
	colour                colourChoice

	patterns
	file  string // to print, if there are several
	found bool
	index []int
}

type colourChoice uint8

const (
	colourAuto colourChoice = iota
	colourAlways
)

func (a *app) find() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "find PATTERN [FILE...]",
		Short: "Print the matches of a pattern, with their groups",
		Long: `Find searches each line of each FILE, or of standard input, and prints every match
as line:column:text, with its groups below. As grep does, it exits with 0 if it
found a match, 1 if none, and 2 on an error.

With -e or -f, every argument is a FILE. With -f or several patterns, a match is
line:column:#number:text, where the patterns are numbered from 1 as given.`,
		Example: `  bitlex find --captures '(([a-z]+)=([0-9]+)&?)+' examples/access.log`,
	}
	f := &findRun{app: a, options: addOptions(cmd)}
	addGreedy(cmd, f.options)
	f.addFlags(cmd)
	cmd.Args = f.wantsArgument
	cmd.Flags().BoolVar(&f.json, "json", false, "print an object a match")
	cmd.Flags().BoolVar(&f.captures, "captures", false, "print every round of each group, not only the last")
	cmd.Flags().BoolVar(&f.whole, "whole", false, "search each file as a whole, not line by line")
	addChoice(cmd, &f.colour, "color", "when to colour the groups", "auto", "always", "never")
	cmd.RunE = func(_ *cobra.Command, args []string) (err error) {
		if args, err = f.read(a, args, f.options); err != nil {
			return err
		}
		if err = f.patterns.compile(f.options); err != nil {
			return err
		}
		if f.colour == colourAuto && isTerminal(a.stdout) && os.Getenv("NO_COLOR") == "" {
			f.colour = colourAlways
		}
		a.eachInput(args, f.options, func(name string, r io.Reader) error {
			if len(args) > 1 {
				f.file = name
			}
			return f.searchFile(r)
		})
		if !f.found {
			a.exit = max(a.exit, exitMisfit)
		}
		return nil
	}
	return cmd
}

func (f *findRun) searchFile(r io.Reader) error {
	pos := lexer.Position{Line: 1, Column: 1}
	if f.whole {
		text, err := readAll(r)
		if err == nil {
			text, pos.Offset = f.cutMark(text)
			f.search(text, pos)
		}
		return err
	}
	for in := bufio.NewReaderSize(r, 64<<10); ; pos.Line++ {
		line, err := in.ReadString('\n')
		if err != nil && err != io.EOF {
			return err
		}
		if pos.Line == 1 {
			line, pos.Offset = f.cutMark(line)
		}
		if line == "" {
			return nil
		}
		text, ended := strings.CutSuffix(line, "\n")
		if ended && (!f.Bytes || f.CRLF) {
			text = strings.TrimSuffix(text, "\r")
		}
		if f.search(text, pos); err != nil {
			return nil
		}
		pos.Offset += len(line)
	}
}

// search prints the matches in a text that starts at pos.
func (f *findRun) search(text string, pos lexer.Position) {
	base := pos.Offset
	for i, m := range f.set.All(posix.Input{Text: text}) {
		start, _ := m.Span()
		passed := text[pos.Offset-base : start]
		if last := strings.LastIndexByte(passed, '\n'); last >= 0 {
			pos.Line, pos.Column, passed = pos.Line+strings.Count(passed, "\n"), 1, passed[last+1:]
		}
		if pos.Offset = base + start; f.Bytes {
			pos.Column += len(passed)
		} else {
			pos.Column += utf8.RuneCountInString(passed)
		}
		f.found = true
		f.print(excerpt{text: text}, f.groups(f.set.Regexp(i), m), pos, f.list[i].number)
	}
}

// groups returns group 0, with every round below it, or else each group's last.
func (f *findRun) groups(re *posix.Regexp, m posix.Result) values.Capture {
	if f.captures {
		return m.Captures()
	}
	f.index = m.AppendIndex(f.index[:0])
	all := make([]values.Capture, len(f.index)/2)
	for g, name := range re.SubexpNames() {
		all[g] = values.Capture{Group: g, Name: name, Start: f.index[2*g], End: f.index[2*g+1]}
	}
	all[0].Children = all[1:]
	return all[0]
}

func (f *findRun) print(x excerpt, m values.Capture, pos lexer.Position, number int) {
	b, shift := f.out.AvailableBuffer(), pos.Offset-m.Start
	if f.json {
		if b = append(b, '{'); f.file != "" {
			b = append(appendString(b, `"file":`, f.file), ',')
		}
		if f.numbered {
			b = append(appendInt(b, `"pattern":`, number), ',')
		}
		b = appendPlace(b, x.of(m), pos)
		f.out.Write(append(x.appendCaptures(append(b, `,"groups":`...), m.Children, shift), "}\n"...))
		return
	}
	if f.file != "" {
		b = append(b, quote.Terminal(f.file)+":"...)
	}
	b = append(appendInt(appendInt(b, "", pos.Line), ":", pos.Column), ':')
	if f.numbered {
		b = append(appendInt(b, "#", number), ':')
	}
	if f.colour == colourAlways {
		b = x.appendColoured(b, m)
	} else {
		b = append(b, quote.Terminal(x.of(m))...)
	}
	f.out.Write(x.appendOutline(append(b, '\n'), m.Children, "\t"))
}

// appendColoured appends the text of m, each part in its innermost group's colour.
func (x excerpt) appendColoured(b []byte, m values.Capture) []byte {
	colours := make([]byte, m.End-m.Start)
	var paint func(values.Capture)
	paint = func(c values.Capture) {
		for i := c.Start; i < c.End; i++ {
			colours[i-m.Start] = "123456"[c.Group%6]
		}
		for _, inner := range c.Children {
			paint(inner)
		}
	}
	paint(m)
	for from, to := 0, 0; from < len(colours); from = to {
		for to < len(colours) && colours[to] == colours[from] {
			to++
		}
		b = append(append(b, "\x1b[1;3"...), colours[from], 'm')
		b = append(b, quote.Terminal(x.of(m)[from:to])+"\x1b[m"...)
	}
	return b
}
