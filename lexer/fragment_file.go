package lexer

import (
	"errors"
	"sync"

	"github.com/bitlex/bitlex/posix"
	"github.com/bitlex/bitlex/syntax"
)

// Fragments are those of a rule file, for patterns outside it. Goroutines may share them.
type Fragments struct {
	mutex    sync.Mutex
	compiler compiler
}

// LoadFragments reads the fragments of a rule file as [Load] does, and passes over its rules. The
// options are added to the file's own. A fragment is parsed only once a pattern uses it.
func LoadFragments(name string, read func(name string) ([]byte, error), opts posix.Options) (*Fragments, error) {
	f := &Fragments{compiler: compiler{opts: opts}}
	c := &f.compiler
	if err := c.load(name, read); err != nil {
		return nil, err
	}
	if c.opts.Bytes && !opts.Bytes {
		c.fail(place{file: name, line: 1}, errors.New("the fragments are over bytes, so the pattern needs the bytes option too"))
	}
	if len(c.faults) > 0 {
		return nil, c.ruleErrors()
	}
	return f, nil
}

// Read is [syntax.Read] for a pattern in which {name} stands for a fragment. Give its Expr to
// [posix.New]. The error is a [*syntax.Error] for the pattern, or a [RuleErrors] for the fragments.
func (f *Fragments) Read(pattern string, opts syntax.Options) (syntax.Reading, error) {
	f.mutex.Lock()
	defer f.mutex.Unlock()
	c := &f.compiler
	opts.NoContext = true
	uses := fragmentUses{compiler: c, size: len(pattern)}
	read, err := syntax.Read(pattern, opts, func(name, flags string) *syntax.Expr {
		e := uses.resolve(name, flags)
		if e == nil {
			return nil
		}
		// A rule file takes lazy repeats and atomic groups under any options, but a pattern does not.
		if uses.refusal = e.Check(opts.Lazy); uses.refusal != nil {
			return nil
		}
		return e
	})
	if uses.faulty {
		return syntax.Reading{}, c.ruleErrors()
	}
	fault, failed := errors.AsType[*syntax.Error](err)
	if code, refused := errors.AsType[syntax.ErrorCode](uses.refusal); failed && refused {
		fault.Code = code
	}
	return read, err
}
