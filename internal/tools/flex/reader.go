package flex

import (
	"fmt"
	"strings"

	"github.com/bitlex/bitlex/internal/base/quote"
)

// A spec is a specification that has been read. Places are offsets in its text.
type spec struct {
	text        string
	definitions map[string]*definition
	modes       []mode // INITIAL is the first
	modeNumbers map[string]int
	rules       []*rule
	code        []span // C outside the rules section
	entryCode   []span // C in it that is no action, and runs when yylex is called
	notes       []note // that concern no rule
	leftovers   []leftover
	prefix      string // what %option prefix puts in place of yy

	ignoreCase, noDefault, lexCompat, posixCompat bool
}

type span struct{ start, end int }

// A leftover is code outside the rules that the rule file keeps as a comment.
type leftover struct {
	message string
	code    span
}

type mode struct {
	name      string
	exclusive bool
}

type definition struct {
	name     string
	value    span
	comments []string
	parsed   map[flags]*parsedDefinition
}

// A reader keeps its first fault, and reads no further.
type reader struct {
	*spec
	at       int
	fault    *fault
	comments []string // that wait for the next definition or rule
	spliced  int      // bytes of definitions that were read as text
	pairs    int      // see maxPairs
}

func read(text string, opts Options) (*spec, error) {
	tooLong := len(text) > MaxSize
	text = strings.ReplaceAll(strings.TrimPrefix(text, "\ufeff"), "\r\n", "\n")
	if !strings.Contains(text, "\n") {
		text = strings.ReplaceAll(text, "\r", "\n") // as old Macs end lines
	}
	r := &reader{spec: &spec{text: text, ignoreCase: opts.IgnoreCase, definitions: map[string]*definition{},
		modes: []mode{{name: "INITIAL"}}, modeNumbers: map[string]int{"INITIAL": 0}}}
	if tooLong {
		r.exceed(0, "a specification may have %d MiB", MaxSize>>20)
	} else if at := strings.IndexByte(text, 0); at >= 0 {
		r.fail(at, `a NUL byte: save the file as UTF-8 rather than UTF-16, and write \0 in a pattern`)
	}
	r.readDeclarations()
	r.readRules()
	if r.fault != nil {
		return nil, r.locate(r.fault)
	}
	r.code = append(r.code, span{r.at, len(text)})
	return r.spec, nil
}

func (r *reader) fail(at int, format string, args ...any) {
	if r.fault == nil {
		r.fault = &fault{at, ErrSyntax, fmt.Sprintf(format, args...)}
	}
}

func (r *reader) exceed(at int, format string, args ...any) {
	if r.fault == nil {
		r.fault = &fault{at, ErrLimit, fmt.Sprintf(format, args...)}
	}
}

func (r *reader) more() bool { return r.fault == nil && r.at < len(r.text) }

func (r *reader) rest() string { return r.text[r.at:] }

// sees ignores case, as flex does in its own keywords.
func (r *reader) sees(s string) bool {
	return len(r.rest()) >= len(s) && strings.EqualFold(r.rest()[:len(s)], s)
}

func (r *reader) eat(s string) bool {
	found := r.sees(s)
	if found {
		r.at += len(s)
	}
	return found
}

func (r *reader) skip(chars string) bool {
	from := r.at
	r.at = len(r.text) - len(strings.TrimLeft(r.rest(), chars))
	return r.at > from
}

func (r *reader) atLineEnd() bool { return r.rest() == "" || r.sees("\n") }

// line reads the rest of the line and its newline, and returns the first.
func (r *reader) line() span {
	from := r.at
	line, after, _ := strings.Cut(r.rest(), "\n")
	r.at = len(r.text) - len(after)
	return span{from, from + len(line)}
}

func (s *spec) slice(of span) string { return s.text[of.start:of.end] }

func isDigit(c byte) bool { return '0' <= c && c <= '9' }

func isLetter(c byte) bool { return 'a' <= c|0x20 && c|0x20 <= 'z' }

func startsName(c byte) bool { return isLetter(c) || c == '_' }

func continuesName(c byte) bool { return startsName(c) || isDigit(c) || c == '-' }

func (r *reader) name() string {
	from := r.at
	if r.more() && startsName(r.text[r.at]) {
		for r.more() && continuesName(r.text[r.at]) {
			r.at++
		}
	}
	return r.text[from:r.at]
}

// upTo reads through the end of what opened at from, and returns what lies before.
func (r *reader) upTo(end string, from int) span {
	n := strings.Index(r.rest(), end)
	if n < 0 {
		r.fail(from, "this %s has no %s", r.text[from:from+2], strings.Replace(end, "\n%}", "%} at the start of a line", 1))
		return span{r.at, r.at}
	}
	r.at += n + len(end)
	return span{r.at - len(end) - n, r.at - len(end)}
}

// comment reads a comment if there is one, and keeps its lines.
func (r *reader) comment() bool {
	if !r.eat("/*") {
		return false
	}
	for line := range strings.Lines(r.slice(r.upTo("*/", r.at-2))) {
		line = strings.Trim(line, " \t\n*")
		if line != "" {
			r.comments = append(r.comments, line)
		}
	}
	return true
}

func (r *reader) takeComments() (comments []string) {
	comments, r.comments = r.comments, nil
	return comments
}

// addCode joins adjacent lines, since a comment or a macro may span them.
func addCode(code []span, next span) []span {
	if n := len(code); n > 0 && code[n-1].end+1 == next.start {
		code[n-1].end = next.end
		return code
	}
	return append(code, next)
}

// readDeclarations reads the first section and its %%.
func (r *reader) readDeclarations() {
	for r.more() {
		switch from := r.at; {
		case r.eat("%%"):
			r.line()
			r.comments = nil
			return
		case r.eat("\n"):
		case r.sees(" ") || r.sees("\t"):
			r.code = addCode(r.code, r.line())
		case r.comment():
			r.skip(" \t")
		case r.eat("%"):
			r.readDirective(from)
			r.comments = nil
		case r.eat("#"):
			r.skip(" \t")
			if !r.sees("line") {
				r.fail(from, "C code must be indented, or between %%{ and %%}")
			}
			r.line()
		default:
			r.readDefinition()
		}
	}
	r.fail(r.at, "expected a line of %%%% before the rules; is this a flex specification?")
}

func (r *reader) readDirective(from int) {
	if r.eat("{") {
		r.code = append(r.code, r.upTo("\n%}", from))
		r.line()
		return
	}
	switch word := strings.ToLower(r.name()); {
	case word == "top":
		r.skip(" \t")
		if !r.sees("{") {
			r.fail(r.at, "expected { after %%top")
		}
		top := r.readCode()
		r.code = append(r.code, span{min(top.start+1, top.end), top.end})
	case word == "option":
		r.readOptions()
	case word == "pointer", word == "array", word != "" && strings.Contains("aceknopr", strings.TrimRight(word, "0123456789")):
		r.line() // These only size lex's tables.
	case strings.HasPrefix(word, "s"), strings.HasPrefix(word, "x"):
		r.declareModes(word[0] == 'x')
	default:
		r.fail(from, "unknown directive %s", quote.Short("%"+word))
	}
}

func (r *reader) declareModes(exclusive bool) {
	for r.skip(" \t"); r.more() && !r.atLineEnd(); r.skip(" \t") {
		if r.comment() {
			continue
		}
		from := r.at
		if name := r.name(); name == "" {
			r.fail(from, "expected the name of a start condition")
		} else if len(r.modes) == maxModes {
			r.exceed(from, "a specification may have %d start conditions", maxModes)
		} else if _, known := r.modeNumbers[name]; !known {
			r.modeNumbers[name], r.modes = len(r.modes), append(r.modes, mode{name, exclusive})
		}
	}
}

// readOptions passes over those that only shape the C code.
func (r *reader) readOptions() {
	line := r.slice(r.line())
	parts := strings.Split(line, `"`)
	for i, part := range parts {
		if isQuoted := i%2 == 1; isQuoted {
			if strings.HasSuffix(strings.TrimRight(parts[i-1], "= \t"), "prefix") {
				r.prefix = part
			}
			continue
		}
		for word := range strings.FieldsSeq(strings.ToLower(part)) {
			on := true
			for strings.HasPrefix(word, "no") {
				word, on = word[2:], !on
			}
			switch word {
			case "caseless", "case-insensitive":
				r.ignoreCase = on
			case "caseful", "case-sensitive":
				r.ignoreCase = !on
			case "default":
				r.noDefault = !on
			case "lex-compat":
				r.lexCompat = on
			case "posix-compat", "posix":
				r.posixCompat = on
			}
		}
	}
}

// readDefinition leaves the pattern unparsed: as in flex, its meaning depends on
// where it is used, and an unused one may be anything.
func (r *reader) readDefinition() {
	from := r.at
	name := r.name()
	r.skip(" \t")
	value := r.line()
	value.end = value.start + len(strings.TrimRight(r.slice(value), " \t\r"))
	switch {
	case name == "":
		r.fail(from, "expected a definition, a %% directive or %%%%")
	case value.start == value.end:
		r.fail(from, "the definition of %s has no pattern", quote.Short(name))
	case r.definitions[name] != nil:
		r.fail(from, "%s is defined twice", quote.Short(name))
	}
	r.definitions[name] = &definition{name, value, r.takeComments(), map[flags]*parsedDefinition{}}
}
