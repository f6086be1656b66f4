package regexp

import (
	"regexp"
	"regexp/syntax"
	"strings"
)

// A source is all that a Regexp is made from.
type source struct {
	expr    string
	flags   syntax.Flags
	longest bool
}

// compile returns a Regexp that has only what its first searches are likely to need.
func compile(src source) (*Regexp, error) {
	re := newRegexp(src)
	d := re.dispatcher()
	if !worthScreening(src.expr) {
		standard, err := src.compileStandard()
		if err != nil {
			return nil, err
		}
		re.names = standard.SubexpNames()
		d.standard.Store(standard)
		d.balance.Store(-enginePrice)
		return re, nil
	}
	tree, err := syntax.Parse(src.expr, src.flags)
	if err != nil {
		return nil, err
	}
	re.names = tree.CapNames()
	d.engine.Store(newEngine(tree, src.longest))
	d.balance.Store(-automataPrice)
	return re, nil
}

// compileStandard compiles src with the standard package.
func (src source) compileStandard() (*regexp.Regexp, error) {
	if src.flags == syntax.POSIX {
		return regexp.CompilePOSIX(src.expr)
	}
	re, err := regexp.Compile(src.expr)
	if err == nil && src.longest {
		re.Longest()
	}
	return re, err
}

const (
	// A pattern of under minScreenedBytes compiles too quickly for screening to save much.
	minScreenedBytes = 20
	// A pattern of over longPatternBytes compiles so slowly that screening is always worth trying.
	longPatternBytes = 100
	// minWordLetters is how many letters in a row are taken for a literal.
	minWordLetters = 3
)

// worthScreening guesses whether a pattern's literals will refuse most texts, so that it may
// never need compiling. A wrong guess costs only time. It is made from the spelling, because the
// standard package cannot compile a tree, and so would parse the pattern a second time.
func worthScreening(expr string) bool {
	if len(expr) < minScreenedBytes {
		return false
	}
	if len(expr) > longPatternBytes {
		return true
	}
	return !looksAnchored(expr) && !hasLiteralPrefix(expr) && hasWord(expr)
}

// looksAnchored guesses whether every match starts where the text does.
func looksAnchored(expr string) bool { return strings.HasPrefix(strings.TrimPrefix(expr, "(?i)"), "^") }

// hasLiteralPrefix guesses whether every match starts with one literal, which the standard
// package finds as quickly as screening would.
func hasLiteralPrefix(expr string) bool {
	start := strings.TrimLeft(expr, "(")
	return start != "" && isLetter(start[0]) && !strings.Contains(expr, "|")
}

func isLetter(c byte) bool { return 'a' <= c && c <= 'z' || 'A' <= c && c <= 'Z' }

// hasWord reports whether a pattern has several letters in a row that stand for themselves.
func hasWord(expr string) bool {
	letters := 0
	closer := byte(0) // It ends the class, or the group's name, that is being passed over.
	for i := 0; i < len(expr) && letters < minWordLetters; i++ {
		switch c := expr[i]; {
		case c == '\\':
			i++
			letters = 0
		case closer != 0:
			if c == closer {
				closer = 0
			}
		case isLetter(c):
			letters++
		case c == '[':
			closer, letters = ']', 0
		case strings.HasPrefix(expr[i:], "(?P<"):
			closer, letters = '>', 0
		default:
			letters = 0
		}
	}
	return letters == minWordLetters
}
