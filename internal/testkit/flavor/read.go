package flavor

import (
	"fmt"
	"regexp"
	"strconv"
	"strings"
	"sync"
	"unicode/utf8"

	"github.com/bitlex/bitlex/internal/base/quote"
	"github.com/bitlex/bitlex/syntax"
)

// A grammar is what an engine's syntax does not share with the others'. Each function reads from
// where the reader stands.
type grammar struct {
	// escape reads what follows a backslash, outside brackets.
	escape func(*reader) *node
	// extension reads what follows "(?", but for "(?:". It returns nil for bare flags.
	extension func(*reader) *node
	// member reads a member of a bracket expression, or an end of a range.
	member func(*reader) member
	// checkRepeat refuses a repeat that the engine does not take.
	checkRepeat func(r *reader, repeat *node, last item)
	// checkBracket, if set, looks at what follows the "[" of a bracket expression.
	checkBracket func(*reader)
	// lineStart and lineEnd give ^ and $.
	lineStart, lineEnd func(multiline bool) anchor

	counts   lazyRegexp // counts matches {n}, {n,} and {n,m}.
	newlines syntax.Set // newlines are what a dot does not match.

	quotes           bool // It has \Q...\E.
	comments         bool // It has (?#...), and passes over a stray \E.
	possessive       bool // It has x*+.
	hasVerbs         bool // It has (*PRUNE) and its like.
	emptyBrackets    bool // [] and [^] are whole, where others take the ] for a member.
	reservedBrackets bool // A stray {, } or ] is an error, and no literal.
	foldsNamedSets   bool // The flag i applies to a class such as \P{Lu} as it does to a range.
	dashAfterSet     bool // The dash in [\d-x] is a member, and no error.
}

// flags are what a pattern can change up to the end of a group.
type flags struct{ fold, multiline, dotAll, swapLazy, spaced bool }

const (
	// maxDepth is the deepest nesting of groups that every engine takes. It is PCRE2's limit.
	maxDepth = 250
	// maxBytes bounds a pattern, as each "[:" looks through the rest for its end.
	maxBytes = 10_000
)

// A reader reads one pattern. After the first fault it stands at the end, so that every loop stops.
type reader struct {
	*grammar
	flags
	pattern, rest string
	err           error
	depth         int
	quoting       bool // quoting says that the reader is inside \Q...\E.
	groups        int  // groups counts those that have opened.
	names         map[string]int
	references    []*node
}

// Read reads a pattern. Its error wraps [ErrInvalid] or [ErrUnknown].
func (f *Flavor) Read(pattern string, opts Options) (*Pattern, error) {
	r := &reader{grammar: &f.grammar, pattern: pattern, rest: pattern, names: map[string]int{}}
	r.fold, r.multiline = opts.IgnoreCase, opts.Multiline
	if len(pattern) > maxBytes || !utf8.ValidString(pattern) {
		return nil, fmt.Errorf("%w: the pattern has over %d bytes, or is not UTF-8", ErrUnknown, maxBytes)
	}
	body := r.alternatives()
	if r.rest != "" {
		r.invalid("a ) that closes nothing")
	}
	r.resolveReferences()
	if r.err != nil {
		return nil, r.err
	}
	return &Pattern{flavor: f, root: around(opGroup, body), groups: r.groups}, nil
}

// fail records the first fault, and returns a stand-in for what was wanted.
func (r *reader) fail(kind error, what string) *node {
	if r.err == nil {
		r.err = fmt.Errorf("%w: %s, in %s", kind, what, quote.Short(r.pattern[:len(r.pattern)-len(r.rest)]))
	}
	r.rest = ""
	return sequence()
}

func (r *reader) invalid(what string) *node { return r.fail(ErrInvalid, what) }
func (r *reader) unknown(what string) *node { return r.fail(ErrUnknown, what) }

func (r *reader) at(s string) bool { return strings.HasPrefix(r.rest, s) }

func (r *reader) eat(s string) (found bool) {
	r.rest, found = strings.CutPrefix(r.rest, s)
	return found
}

// A lazyRegexp is compiled on first use, so that the command starts no slower.
type lazyRegexp func() *regexp.Regexp

// token returns an expression that matches only where the reader stands.
func token(expr string) lazyRegexp {
	return sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`^(?:` + expr + `)`) })
}

// scan consumes a token, if it stands here. It returns the text of its last group that is not empty.
func (r *reader) scan(token lazyRegexp) (text string, found bool) {
	groups := token().FindStringSubmatch(r.rest)
	if groups == nil {
		return "", false
	}
	r.rest = r.rest[len(groups[0]):]
	for _, group := range groups[1:] {
		if group != "" {
			text = group
		}
	}
	return text, true
}

// next consumes a character, which must be there.
func (r *reader) next() rune {
	if r.rest == "" {
		r.invalid("an early end")
	}
	c, width := utf8.DecodeRuneInString(r.rest)
	r.rest = r.rest[width:]
	return c
}

// number returns the value of some digits, or the greatest that is bounded.
func number(digits string, base int) int {
	n, _ := strconv.ParseInt(digits, base, 32)
	return int(min(n, unbounded-1))
}

// alternatives returns an opAlt, even of one branch.
func (r *reader) alternatives() *node {
	branches := []*node{r.branch()}
	for r.eat("|") {
		branches = append(branches, r.branch())
	}
	return alternation(branches...)
}

// An item is the last thing that a branch has read, which a repeat would apply to.
type item struct {
	firstGroup int  // firstGroup is the number that the item's first group has, or would have.
	repeated   bool // repeated says that the item ends in a repeat.
	flagged    bool // flagged says that bare flags have come after it.
}

func (r *reader) branch() *node {
	var parts []*node
	var last item
	for r.skipFiller(&last); r.rest != "" && (r.quoting || !r.at("|") && !r.at(")")); r.skipFiller(&last) {
		least, most, isRepeat := r.repeatOperator()
		switch {
		case isRepeat && len(parts) == 0:
			return r.invalid("a repeat of nothing")
		case isRepeat:
			parts[len(parts)-1] = r.finishRepeat(repeat(parts[len(parts)-1], least, most), last)
			last = item{firstGroup: last.firstGroup, repeated: true}
		default:
			next := item{firstGroup: r.groups + 1}
			atom := r.atom()
			if atom == nil {
				last = item{firstGroup: last.firstGroup, flagged: true}
				continue
			}
			parts = append(parts, atom)
			last = next
		}
	}
	return sequence(parts...)
}

var (
	comment = token(`\(\?#[^)]*\)|\\E`)
	spacing = token(`[\t-\r \x{85}\x{200e}\x{200f}\x{2028}\x{2029}]+|#.*`)
)

// skipFiller passes over what stands for nothing: comments, spacing, and the marks around a quotation.
func (r *reader) skipFiller(last *item) {
	for skipped := true; skipped; {
		switch {
		case r.quoting:
			skipped = r.eat(`\E`)
			r.quoting = !skipped
		case r.quotes && r.eat(`\Q`):
			r.quoting = true
			last.repeated = last.repeated && r.comments // To Go, even an empty quotation parts two repeats.
		default:
			skipped = r.comments && r.skip(comment) || r.spaced && r.skip(spacing)
		}
	}
}

func (r *reader) skip(token lazyRegexp) bool {
	_, found := r.scan(token)
	return found
}

// repeatOperator reads *, +, ? or a count, if one stands here.
func (r *reader) repeatOperator() (least, most int, found bool) {
	switch {
	case r.quoting:
		return 0, 0, false
	case r.eat("*"):
		return 0, unbounded, true
	case r.eat("+"):
		return 1, unbounded, true
	case r.eat("?"):
		return 0, 1, true
	}
	counts, found := r.scan(r.counts)
	if !found {
		return 0, 0, false
	}
	first, second, hasComma := strings.Cut(counts, ",")
	least = number(first, 10)
	switch {
	case first == "" || strings.ContainsAny(counts, " \t"):
		r.unknown("a count that only some releases take for one")
	case !hasComma:
		return least, least, true
	case second == "":
		return least, unbounded, true
	case number(second, 10) < least:
		r.invalid("counts out of order")
	}
	return least, number(second, 10), true
}

// finishRepeat checks a repeat, and reads the mark that makes it lazy or possessive.
func (r *reader) finishRepeat(n *node, last item) *node {
	r.checkRepeat(r, n, last)
	n.inner = span{last.firstGroup, r.groups + 1}
	if r.comments {
		r.skipFiller(&last)
	}
	if r.possessive && !r.quoting && r.eat("+") {
		return around(opAtomic, n)
	}
	marked := !r.quoting && r.eat("?")
	n.lazy = marked != r.swapLazy
	return n
}

// atom returns nil for bare flags.
func (r *reader) atom() *node {
	c := r.next()
	switch {
	case r.quoting:
	case c == '(':
		return r.parenthesis()
	case c == '[':
		return r.bracket()
	case c == '\\':
		return r.escape(r)
	case c == '^':
		return anchored(r.lineStart(r.multiline))
	case c == '$':
		return anchored(r.lineEnd(r.multiline))
	case c == '.' && r.dotAll:
		return class(anyChar)
	case c == '.':
		return class(r.newlines.Complement())
	case r.reservedBrackets && strings.ContainsRune("{}]", c):
		return r.invalid("a stray bracket")
	}
	return r.single(char(c))
}

func (r *reader) resolveReferences() {
	for _, n := range r.references {
		if n.name != "" {
			n.group = r.names[n.name]
		}
		if n.group < 1 || n.group > r.groups {
			r.invalid("a back-reference to no group")
		}
	}
}

// reference returns a back-reference to a group, by its name if that is not empty.
func (r *reader) reference(group int, name string) *node {
	n := &node{op: opReference, group: group, name: name, fold: r.fold, most: unbounded}
	r.references = append(r.references, n)
	return n
}
