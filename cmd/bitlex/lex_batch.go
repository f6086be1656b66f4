package main

import "github.com/bitlex/bitlex/lexer"

// A batch is full at either of these. That is enough work to be worth handing over, and little enough
// that its text and its output stay in a core's cache.
const (
	batchTokens = 2 << 10
	batchBytes  = 64 << 10
)

// A batch with more text than this has a long token or line. It is printed before the scan goes on, and
// its memory is let go, so that there is never more than one such.
const longBatchBytes = 4 * batchBytes

// A batch is a job of the pipeline: some tokens in a row, and what is to be printed for them. If records
// are wanted, it has all the tokens that end on a line or none of them.
type batch struct {
	tokens    []lexer.Token
	positions []lexer.Position // positions holds those of the tokens, if they are printed.
	textBytes int

	out      []byte
	badLines []badLine
}

// A badLine is the tokens of a line in which a text does not convert. They print nothing.
type badLine struct {
	from, to int // These are indices in the batch's tokens.
	printed  int // printed is the length of the output that comes before the line.
	err      error
}

// take counts some tokens, and has them printed unless only counts are wanted. They stay in one batch.
func (l *tokeniser) take(tokens ...lexer.Token) {
	if l.count {
		for _, t := range tokens {
			l.counts.add(t.Rule())
		}
		return
	}
	if len(tokens) == 0 {
		return
	}
	b := l.batches.job()
	b.tokens = append(b.tokens, tokens...)
	for _, t := range tokens {
		l.counts.add(t.Rule())
		start, end := t.Span()
		b.textBytes += end - start
		if l.showsPositions() {
			// Positions are quickest in the order of the text, so the workers do not ask for them.
			b.positions = append(b.positions, t.Pos())
		}
	}
	if b.textBytes > longBatchBytes {
		l.batches.drain()
	} else if b.textBytes >= batchBytes || len(b.tokens) >= batchTokens {
		l.batches.submit()
	}
}

func (l *tokeniser) showsPositions() bool { return l.json || !l.records.wanted() }

// deliver prints a batch, unless an earlier one has ended the input, and empties it.
func (l *tokeniser) deliver(b *batch) {
	if l.batches.failure == nil {
		l.batches.failure = l.printBatch(b)
		l.records.rejects.flush()
	}
	if b.textBytes > longBatchBytes {
		*b = batch{}
		return
	}
	clear(b.tokens) // Each keeps a window of the input.
	*b = batch{tokens: b.tokens[:0], positions: b.positions[:0], out: b.out[:0]}
}

// printBatch prints a batch and reports its bad lines. If the flags do not ask to go on after one,
// it stops there and returns the error.
func (l *tokeniser) printBatch(b *batch) error {
	next, printed := 0, 0
	for _, bad := range b.badLines {
		l.out.Write(b.out[printed:bad.printed])
		l.account(b.tokens[next:bad.from])
		if !l.goesOn() {
			return bad.err
		}
		l.report(l.name, bad.err)
		for _, t := range b.tokens[bad.from:bad.to] {
			l.ledger.addToken(t, false)
		}
		next, printed = bad.to, bad.printed
	}
	l.out.Write(b.out[printed:])
	l.account(b.tokens[next:])
	return nil
}

// account gives the ledger some tokens that have been printed.
func (l *tokeniser) account(tokens []lexer.Token) {
	if !l.records.wanted() {
		return
	}
	for _, t := range tokens {
		l.ledger.addToken(t, l.records.givesRecords(t.Rule()))
	}
}
