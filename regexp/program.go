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

type program struct {
	matcher  matcher
	standard func() *regexp.Regexp
}

// programs holds a weak pointer to the program of each source that is in use. Regexps of
// one source share it, so that reflect.DeepEqual finds them equal, as it does standard ones.
var programs sync.Map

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
		if _, lost := programs.LoadOrStore(src, pointer); !lost {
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

// compileStandard must follow a parse that went well.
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
