package main

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/bitlex/bitlex/internal/base/alias"
	"github.com/bitlex/bitlex/internal/base/quote"
	"github.com/bitlex/bitlex/internal/tools/draw"
	"github.com/bitlex/bitlex/lexer"
	"github.com/bitlex/bitlex/values"
)

// A tokenPrinter is a worker that makes the output of batches. It only reads its tokeniser.
type tokenPrinter struct {
	*tokeniser
	formatter *formatter
	outliners []*draw.Outliner // outliners holds, by rule, those that have been needed.
	parse     values.Tree      // parse is that of the current token.
	starts    []int            // starts has where the output of each token of the batch starts.
}

func (l *tokeniser) newWorker() func(*batch) {
	p := &tokenPrinter{tokeniser: l, formatter: l.records.newFormatter(), outliners: make([]*draw.Outliner, len(l.rules))}
	return p.fill
}

// fill makes the output of a batch.
func (p *tokenPrinter) fill(b *batch) {
	out := b.out
	starts := slices.Grow(p.starts[:0], len(b.tokens))[:len(b.tokens)]
	for i := 0; i < len(b.tokens); {
		starts[i] = len(out)
		var err error
		out, err = p.appendToken(out, b, i)
		if err == nil {
			i++
			continue
		}
		bad := badLine{from: lineStart(b.tokens, i), to: lineEnd(b.tokens, i)}
		bad.err = p.placed(err, b.tokens[bad.from:bad.to], i-bad.from)
		bad.printed = starts[bad.from]
		b.badLines = append(b.badLines, bad)
		out = out[:bad.printed]
		i = bad.to
	}
	b.out = out
	p.starts = starts
}

// appendToken appends token i of a batch, in the form that the flags ask for. After an error, what
// it has appended is of no use.
func (p *tokenPrinter) appendToken(out []byte, b *batch, i int) ([]byte, error) {
	t := b.tokens[i]
	switch {
	case t.Rule() >= 0 && p.rules[t.Rule()].Skip:
		return out, nil
	case p.json:
		return p.appendJSON(out, t, b.positions[i])
	case !p.records.wanted():
		return p.appendText(out, t, b.positions[i]), nil
	case !p.records.givesRecords(t.Rule()):
		return out, nil
	}
	t.Tree(&p.parse)
	return p.formatter.appendLine(out, p.name, t.Rule(), &p.parse)
}

// placed gives its place to the error of a text that does not convert, in token i of a line.
func (p *tokenPrinter) placed(err error, line []lexer.Token, i int) error {
	x := excerptOf(line[i])
	at := 0
	if field, ok := errors.AsType[*values.FieldError](err); ok {
		at = field.Offset - x.base
	}
	around := excerptAt(x.text, at)
	if !p.posix { // The POSIX split leaves out the skipped tokens.
		around.Before = joinTexts(line[:i]) + around.Before
		around.After += joinTexts(line[i+1:])
	}
	return &lexer.Error{Pos: p.options.positionAfter(line[i].Pos(), x.text, at), Excerpt: around, Err: err}
}

func joinTexts(tokens []lexer.Token) string {
	var text strings.Builder
	for _, t := range tokens {
		text.Write(t.Bytes())
	}
	return text.String()
}

// excerptOf returns the text of t. The command never changes its input, so that needs no copy.
func excerptOf(t lexer.Token) excerpt {
	raw := t.Bytes()
	start, _ := t.Span()
	return excerpt{text: alias.String(raw), base: start}
}

func (p *tokenPrinter) showsTree(t lexer.Token) bool { return p.tree && t.Kind() != lexer.Unmatched }

func (p *tokenPrinter) appendJSON(b []byte, t lexer.Token, pos lexer.Position) (_ []byte, err error) {
	x := excerptOf(t)
	w := jsonWriter{append(b, '{')}
	if p.file != "" {
		w.stringMember("file", p.file)
	}
	w.stringMember("name", t.Name())
	if message := t.Message(); message != "" {
		w.stringMember("message", message)
	}
	w.placeMembers(x.text, pos)
	if p.showsTree(t) {
		w.treeMember("value", t.Value())
		w.key("groups")
		w.groups(x, t.Captures().Children, 0)
	}
	if p.records.wanted() {
		t.Tree(&p.parse)
		w.key("record")
		w.buf, err = p.formatter.appendObject(w.buf, t.Rule(), &p.parse)
	}
	w.endObject()
	return w.line(), err
}

func (p *tokenPrinter) appendText(b []byte, t lexer.Token, pos lexer.Position) []byte {
	x := excerptOf(t)
	b = appendFile(b, p.file)
	b = appendPosition(b, pos)
	b = append(b, '\t')
	b = append(b, t.Name()...)
	b = append(b, '\t')
	b = quote.AppendGo(b, x.text)
	if message := t.Message(); message != "" {
		b = append(b, '\t')
		b = append(b, quote.Terminal(message)...)
	}
	b = append(b, '\n')
	if p.showsTree(t) {
		b = append(b, '\t')
		b = append(b, t.Value().String()...)
		b = append(b, '\n')
		b = x.appendGroups(b, t.Captures().Children, "\t")
	}
	if p.outline && t.Kind() != lexer.Unmatched {
		b = p.appendOutline(b, t)
	}
	return b
}

func (p *tokenPrinter) appendOutline(b []byte, t lexer.Token) []byte {
	rule := t.Rule()
	e := p.rules[rule].Expr
	if e.NumGroups() == 0 {
		return b
	}
	if p.outliners[rule] == nil {
		p.outliners[rule] = draw.NewOutliner(e.GroupNames())
	}
	t.Tree(&p.parse)
	return p.outliners[rule].Append(b, &p.parse)
}

// printCounts prints a total for each name, in the order in which the rules first give the names.
func (l *tokeniser) printCounts() {
	var names []string
	totals := map[string]int{}
	add := func(name string, n int) {
		if _, seen := totals[name]; !seen {
			names = append(names, name)
		}
		totals[name] += n
	}
	for i, r := range l.lx.Rules() {
		if !r.Skip && r.Error == "" {
			add(r.Name, l.counts.of(i))
		}
	}
	if l.recover {
		add("ERROR", l.errorTokens())
	}
	for _, name := range names {
		fmt.Fprintf(l.out, "%s\t%d\n", name, totals[name])
	}
}
