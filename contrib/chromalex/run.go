package chromalex

import (
	"strings"
	"unicode/utf8"

	"github.com/alecthomas/chroma/v2"

	"github.com/bitlex/bitlex/internal/scan/firstmatch"
)

// A run lexes one text, as a chroma.LexerState would. Its offsets count bytes.
type run struct {
	lexer   *accelerated
	program *program
	matcher firstmatch.Matcher
	closed  bool

	text string
	pos  int
	end  int // No match starts here or later. It leaves out a newline that EnsureNL has added.

	firstState string
	state      *state // This is the state of the last match.
	// shared holds the stack, and is what mutators and emitters are given. Its other fields are
	// filled in only for those that are Go code.
	shared chroma.LexerState
	// place is the last offset to have been counted in runes.
	place struct{ bytes, runes int }

	groups    []string // This is scratch for groupsOf.
	queue     []output // These come from the last match.
	taken     int      // So many of them have been given out.
	sublexers map[string]chroma.Lexer
}

// An output is one token, or else an iterator over some.
type output struct {
	token chroma.Token
	more  chroma.Iterator
}

func newRun(a *accelerated, registry *chroma.LexerRegistry, options chroma.TokeniseOptions, text string) *run {
	if options.EnsureLF {
		text = strings.ReplaceAll(text, "\r\n", "\n")
		text = strings.ReplaceAll(text, "\r", "\n")
	}
	if !utf8.ValidString(text) {
		// Chroma works on runes, so each bad byte comes out as U+FFFD.
		text = string([]rune(text))
	}
	r := &run{lexer: a, program: a.program(), text: text, end: len(text), firstState: options.State}
	if !options.Nested && a.Config().EnsureNL && !strings.HasSuffix(text, "\n") {
		r.text += "\n"
	}
	r.shared = chroma.LexerState{Lexer: a.original, Registry: registry, Stack: []string{options.State}}
	r.matcher.Open(r.program.machine, r.text)
	return r
}

// next is the chroma.Iterator of r.
func (r *run) next() chroma.Token {
	for {
		if r.taken < len(r.queue) {
			if t := r.dequeue(); isShown(t) {
				return t
			}
			continue
		}
		if r.pos >= r.end || len(r.shared.Stack) == 0 {
			return r.finish()
		}
		if t := r.step(); isShown(t) {
			return t
		}
	}
}

// isShown reports whether a token that an emitter has made is passed on.
func isShown(t chroma.Token) bool { return t.Type != chroma.Ignore && t != chroma.EOF }

// dequeue returns the next token of the queue, or EOF as it passes the end of an iterator.
func (r *run) dequeue() chroma.Token {
	out := &r.queue[r.taken]
	t := out.token
	if out.more != nil {
		t = out.more()
	}
	if out.more == nil || t == chroma.EOF {
		r.taken++
	}
	return t
}

// finish returns as an error any text that is left when the stack is empty, and then EOF.
func (r *run) finish() chroma.Token {
	if !r.closed {
		r.closed = true
		r.matcher.Close()
	}
	if len(r.shared.Stack) > 0 || r.pos >= len(r.text) {
		return chroma.EOF
	}
	rest := r.text[r.pos:]
	r.pos = len(r.text)
	return chroma.Token{Type: chroma.Error, Value: rest}
}

// step takes one match. It returns its token if it has just one. Otherwise it queues them, and returns EOF.
func (r *run) step() chroma.Token {
	r.enterTopState()
	start := r.pos
	n, end := r.matcher.Match(r.state.all, start)
	var groups []string
	for n != firstmatch.NoRule && !r.program.rules[n].exact {
		if groups = r.matchByRegexp2(n); groups != nil {
			end = start + len(groups[0])
			break
		}
		n, end = r.matcher.Match(r.state.after[n], start)
	}
	if n == firstmatch.NoRule {
		return r.recover()
	}
	r.pos = end
	rule := &r.program.rules[n]
	if rule.Mutator != nil {
		if err := rule.Mutator.Mutate(&r.shared); err != nil {
			panic(err) // That is how a chroma.Iterator fails.
		}
	}
	if rule.emitter.kind == oneToken {
		return chroma.Token{Type: rule.emitter.tokenType, Value: r.text[start:end]}
	}
	r.queue, r.taken = r.queue[:0], 0
	if !rule.emitter.needsGroups() {
		r.emit(&rule.emitter, r.text[start:end])
		return chroma.EOF
	}
	if groups == nil {
		groups = r.groupsOf(n, start)
	}
	r.emitGroups(rule, groups)
	return chroma.EOF
}

func (r *run) enterTopState() {
	name := r.shared.Stack[len(r.shared.Stack)-1]
	r.shared.State = name
	if r.state != nil && r.state.name == name {
		return
	}
	r.state = r.program.states[name]
	if r.state == nil {
		panic("unknown state " + name)
	}
}

// recover deals with a character at which no rule matches. A newline leads back to the first state,
// and any other is an error.
func (r *run) recover() chroma.Token {
	if r.text[r.pos] == '\n' && r.state.name != r.firstState {
		r.shared.Stack = []string{r.firstState}
		return chroma.EOF
	}
	_, width := utf8.DecodeRuneInString(r.text[r.pos:])
	r.pos += width
	return chroma.Token{Type: chroma.Error, Value: r.text[r.pos-width : r.pos]}
}

// groupsOf returns the texts of the groups in the match of an exact rule that has just been taken.
// They last until the next call.
func (r *run) groupsOf(rule, start int) []string {
	offsets := r.matcher.Groups(rule, start, r.pos)
	r.groups = r.groups[:0]
	for i := 0; i < len(offsets); i += 2 {
		r.groups = append(r.groups, r.text[max(offsets[i], 0):max(offsets[i+1], 0)])
	}
	return r.groups
}

// matchByRegexp2 returns the groups of a rule's match at r.pos, or nil. As in chroma, a match that
// runs out of time is no match.
func (r *run) matchByRegexp2(rule int) (groups []string) {
	pos := r.runePos()
	match, err := r.program.rules[rule].regexp().FindRunesMatchStartingAt(r.runes(), pos)
	if err != nil || match == nil || match.RuneIndex != pos {
		return nil
	}
	for _, g := range match.Groups() {
		groups = append(groups, g.String())
	}
	return groups
}

func (r *run) runes() []rune {
	if r.shared.Text == nil {
		r.shared.Text = []rune(r.text)
	}
	return r.shared.Text
}

// runePos returns r.pos in runes.
func (r *run) runePos() int {
	r.place.runes += utf8.RuneCountInString(r.text[r.place.bytes:r.pos])
	r.place.bytes = r.pos
	return r.place.runes
}

// moveTo sets r.pos from an offset in runes.
func (r *run) moveTo(runePos int) {
	runes := r.runes()
	from, to := r.runePos(), min(runePos, len(runes))
	if to >= from {
		r.pos += len(string(runes[from:to]))
	} else {
		r.pos -= len(string(runes[to:from]))
	}
	r.place.bytes, r.place.runes = r.pos, to
}
