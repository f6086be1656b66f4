package search

import (
	"sync"
	"sync/atomic"
	"unicode/utf8"

	"github.com/bitlex/bitlex/internal/base/simd"
	"github.com/bitlex/bitlex/internal/engine/cache"
	"github.com/bitlex/bitlex/internal/engine/flat"
	"github.com/bitlex/bitlex/internal/engine/parse"
	"github.com/bitlex/bitlex/internal/engine/prefilter"
	"github.com/bitlex/bitlex/internal/term"
	"github.com/bitlex/bitlex/syntax"
)

// A Pattern is an expression and all that has been built to match it. Each part is built when a
// search first needs it. Goroutines may share a Pattern.
type Pattern struct {
	// Budget limits the memory of all the pattern's automata, and holds its settings.
	Budget *cache.Budget
	choice flat.Choice
	expr   *syntax.Expr

	plansOnce sync.Once
	plans     [numQuestions]plan
	// minLength is a lower bound on the bytes of a match. It is set with the plans.
	minLength int
	// literal is the search for the pattern's only text. It is set with plans that have asLiteral.
	literal *simd.Literal
	// maxChars is an upper bound on the characters of a match. It is set if the plans have byMaxLength.
	maxChars int64
	// affix is set with plans that have asAffix.
	affix affix
	// class is set with plans that have asClass.
	class *loneClass

	requiredOnce sync.Once
	required     prefilter.Required

	relaxed relaxation
	// straight is set with plans that have asStraight.
	straight *straightStart

	// backtracked counts the steps that the first searches have spent on backtracking.
	backtracked atomic.Int32

	// built is nil until some text has needed the automata.
	built atomic.Pointer[engine]
}

// New returns the Pattern of e, whose caches keep to a budget.
func New(e *syntax.Expr, choice flat.Choice, budget *cache.Budget) *Pattern {
	return &Pattern{Budget: budget, choice: choice, expr: e}
}

// Choice returns which of the ways to match wins.
func (p *Pattern) Choice() flat.Choice { return p.choice }

// Parser returns the parser of p's matches.
func (p *Pattern) Parser() *parse.Parser { return &p.engine().parser }

// WholeParser returns the parser that takes as much of a text as it can.
func (p *Pattern) WholeParser() *parse.Parser { return p.engine().wholeParser }

// engine returns p's automata, which it builds on the first call.
func (p *Pattern) engine() *engine {
	if en := p.built.Load(); en != nil {
		return en
	}
	return p.buildEngine()
}

// buildEngine builds p's automata. If goroutines race to do so, all use the first one's.
func (p *Pattern) buildEngine() *engine {
	p.built.CompareAndSwap(nil, newEngine(p.expr, p.choice, p.Budget))
	return p.built.Load()
}

// requiredLiterals returns the test for the literals that every match contains.
func (p *Pattern) requiredLiterals() *prefilter.Required {
	p.requiredOnce.Do(func() { p.required = prefilter.NewRequired(p.expr) })
	return &p.required
}

// maxScreenedText is the most bytes that are screened for required literals, or with the
// relaxation. In a longer text, screening could read far past an early match.
const maxScreenedText = 1 << 10

// screen makes the cheap tests that can refuse a span, and returns the plan for a question. It
// returns false only if no match starts in the span. The plan that it returns keeps byRelaxing
// only if the relaxation has proved that a match does.
func (p *Pattern) screen(q Question, in *term.Span) (plan, bool) {
	pl := p.plan(q)
	if pl.has(asStraight) {
		pl = p.whileStraight(pl)
	}
	size := len(in.Text) - in.Start
	if size < p.minLength {
		return 0, false
	}
	if pl.has(fromStart) && in.Start > 0 {
		return 0, false
	}
	if pl.has(byMaxLength) && int64(size) > p.maxChars && surelyLonger(in.Text, p.maxChars) {
		return 0, false
	}
	if size > maxScreenedText {
		return pl.without(byRelaxing), true
	}
	if p.worthCheckingLiterals(pl, size) && !p.requiredLiterals().Admits(in.Text[in.Start:]) {
		return 0, false
	}
	if pl.has(byRelaxing) && !p.relaxedExists(in) {
		return 0, false
	}
	if size > p.relaxed.exactUpTo {
		return pl.without(byRelaxing), true
	}
	return pl, true
}

// surelyLonger reports whether a text of more than n bytes plainly has more than n characters.
func surelyLonger(text string, n int64) bool {
	if int64(len(text)) > n*utf8.UTFMax {
		return true
	}
	head := text[:n+1]
	return simd.Span(&simd.ASCII, head) == len(head)
}

// worthCheckingLiterals reports whether to look for the required literals in a short text of a size.
// A pattern that matches only at one end usually fails sooner than that check would, so there the
// check serves only to avoid building or running something more costly.
func (p *Pattern) worthCheckingLiterals(pl plan, size int) bool {
	if !pl.has(byLiterals) {
		return false
	}
	failsSoon := pl.has(fromStart) || pl.has(fromEnd) && size <= maxGlancedText
	return !failsSoon || pl.has(byRelaxing) || p.built.Load() == nil
}

// A Handle, embedded under an unexported name, lets [Of] reach the Pattern of a public type, and
// adds nothing to that type's API.
type Handle struct{ p *Pattern }

// HandleOf returns the handle of p.
func HandleOf(p *Pattern) Handle { return Handle{p} }

func (h Handle) searchPattern() *Pattern { return h.p }

// Of returns the Pattern of what embeds a [Handle].
func Of(h interface{ searchPattern() *Pattern }) *Pattern { return h.searchPattern() }
