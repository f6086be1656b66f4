package regexp

import (
	"regexp"
	"regexp/syntax"
	"runtime"
	"sync"
	"weak"

	"github.com/bitlex/bitlex/posix"
)

// A source is all that a program is made from.
type source struct {
	expr    string
	flags   syntax.Flags
	longest bool
}

// A program is a compiled source.
type program struct {
	matcher  matcher
	standard func() *regexp.Regexp // standard compiles the source with the standard package, on first use.
}

// programs holds a weak pointer to the program of each source that is in use. Regexps of
// one source share it, so that reflect.DeepEqual finds them equal, as it does standard ones.
var programs sync.Map

// compile returns a Regexp with the shared program of src, which it makes if there is none.
// If another goroutine stores one first, it starts again and takes that.
func compile(src source) (*Regexp, error) {
	for {
		old, known := programs.Load(src)
		if known {
			if p := old.(weak.Pointer[program]).Value(); p != nil {
				return &Regexp{src, p}, nil
			}
			programs.CompareAndDelete(src, old)
		}
		p, err := src.compile()
		if err != nil {
			return nil, err
		}
		pointer := weak.Make(p)
		_, lostRace := programs.LoadOrStore(src, pointer)
		if !lostRace {
			runtime.AddCleanup(p, func(src source) { programs.CompareAndDelete(src, pointer) }, src)
			return &Regexp{src, p}, nil
		}
	}
}

func (src source) compile() (*program, error) {
	tree, err := syntax.Parse(src.expr, src.flags)
	if err != nil {
		return nil, err
	}
	p := &program{standard: sync.OnceValue(src.compileStandard)}
	var cv converter
	re, err := posix.New(cv.convert(tree), posix.Options{Greedy: true, Longest: src.longest})
	if err != nil || cv.inexact {
		p.matcher = p.standard()
	} else {
		p.matcher = re
	}
	return p, nil
}

// compileStandard compiles src with the standard package. It panics unless src is known to parse.
func (src source) compileStandard() *regexp.Regexp {
	if src.flags == syntax.POSIX {
		return regexp.MustCompilePOSIX(src.expr)
	}
	re := regexp.MustCompile(src.expr)
	if src.longest {
		re.Longest()
	}
	return re
}
