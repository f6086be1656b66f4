package difftest

import (
	"cmp"
	"errors"
	"iter"
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"

	"github.com/bitlex/bitlex/internal/testkit/sample"
	"github.com/bitlex/bitlex/posix"
	"github.com/bitlex/bitlex/syntax"
)

// All yields the cases that cfg stands for: the same ones each time, though a later release may
// draw others from the same seed. It leaves out the features that [Config.Check] refuses.
func (cfg Config) All() iter.Seq[Case] {
	switch {
	case cfg.Replay != nil:
		return cfg.replayed
	case cfg.Exhaustive > 0:
		return cfg.enumerated
	}
	return cfg.random
}

func (cfg Config) replayed(yield func(Case) bool) {
	for _, c := range cfg.Replay {
		c.Tree = c.Tree || cfg.Compare == CompareTree
		if !yield(c) {
			return
		}
	}
}

func (cfg Config) enumerated(yield func(Case) bool) {
	f := cfg.Drawn()
	c := cfg.blankCase(f)
	for e := range sample.AllPatterns(sample.Features(f), cfg.Exhaustive) {
		for _, e := range sample.AllReferring(sample.Features(f), e) {
			c.Pattern = cfg.spellings().operators(e.String())
			if libertiesOf(c, e)&unportable != 0 {
				continue
			}
			for _, c.Input = range sample.AllTexts(4) {
				if !yield(c) {
					return
				}
			}
		}
	}
}

func (cfg Config) random(yield func(Case) bool) {
	f := cfg.Drawn()
	src := rand.New(rand.NewPCG(cfg.Seed, 0)).IntN
	for left := cmp.Or(cfg.Cases, 10_000); left > 0; {
		c, ok := cfg.draw(src, f)
		if !ok || c.explodesLike() {
			continue
		}
		if !yield(c) {
			return
		}
		left--
	}
}

// blankCase returns a case with the options that all those of cfg share.
func (cfg Config) blankCase(f Features) Case {
	if cfg.Like != 0 {
		return Case{Like: cfg.Like, Tree: cfg.Compare == CompareTree}
	}
	opts := posix.Options{Dialect: cfg.Dialect, Boolean: f.has(Boolean)}
	opts.Bytes = cfg.Dialect != syntax.Default && !f.hasAny(Unicode|Folding)
	return Case{Options: opts, Greedy: cfg.Greedy, Tree: cfg.Compare == CompareTree}
}

// draw returns a random case. It fails on an atomic group of a form that the references refuse.
func (cfg Config) draw(src sample.Source, f Features) (c Case, ok bool) {
	d := drawer{src: src, spellings: cfg.spellings(), features: f}
	if rare := slices.Collect((f & rareFeatures).each()); rare != nil && d.oneIn(2) {
		d.rare = sample.Pick(src, rare...)
	}
	if f.has(Atomic | Boolean) { // No pattern can have both.
		d.features &^= sample.Pick(src, Atomic, Boolean)
	}
	c = cfg.blankCase(f)
	d.surface = c.surface()
	// An engine has back-references by default, and they must not crowd out the rest.
	if cfg.Like != 0 && !d.oneIn(4) {
		d.features &^= BackReferences
	}
	if f.has(Flags) && d.oneIn(3) {
		c.Options.IgnoreCase, c.Options.Newline = d.oneIn(3), d.oneIn(2)
		if cfg.Like == 0 {
			c.NotBOL, c.NotEOL = d.oneIn(4), d.oneIn(4)
		}
		d.near = []string{"\n", "A", "B"}
	} else {
		d.features &^= Flags
	}
	c.Options.IgnoreCase = c.Options.IgnoreCase || d.rare == Folding

	var p piece
	chars, padded := 10, false
	switch kind := src(30); {
	case kind == 0 && f.has(Invalid):
		c.Pattern, c.Input = d.invalidPattern(), "a"
		return c, true
	case kind == 1 && f.has(LargeCounts):
		d.tame, d.repeats = true, 1
		d.features &^= BackReferences | Boolean
		p = sequence(d.expr(1+src(2)), d.largeRepeat())
		chars = 3 * largestCount
	case kind == 2 && f.has(LongTexts):
		d.tame = true
		d.features &^= BackReferences | Boolean
		p, padded = d.pattern(5), true
	case d.features.has(BackReferences):
		p = d.pattern(7)
		chars = 6 // Backtracking, the reference's too, is exponential in that.
	default:
		p = d.pattern(7)
	}

	c.Pattern = namedOpener.ReplaceAllLiteralString(p.model, "(")
	model, err := c.expr()
	c.Pattern = p.text
	if err != nil {
		c.Input = "a"
		return c, !errors.Is(err, syntax.ErrAtomicEmpty) && !errors.Is(err, syntax.ErrAtomicCount)
	}
	c.Input = sample.Haystack(src, model, append([]string{"a", "b", "c"}, d.near...), chars)
	if padded {
		c.Input = padding(src, cfg.backtracks()) + c.Input + sample.Pick(src, "", padding(src, true))
	}
	return c, true
}

// namedOpener matches what opens a group with a drawn name. A model may have a group twice, and an
// engine may refuse a name that is used twice.
var namedOpener = regexp.MustCompile(`\(\?P?<n\d+>`)

// invalidPattern returns a pattern with one mistake, at its end.
func (d *drawer) invalidPattern() string {
	wrong, _, _ := d.spelling(mistake)
	d.features &= Standard
	d.rare = 0
	return d.expr(1+d.src(3)).text + wrong
}

// padding returns a long text. Its length is near a power of two, where an engine that reads blocks
// has its seams. A short one has at most about 128 characters.
func padding(src sample.Source, short bool) string {
	size := sample.Pick(src, 16, 32, 64, 128)
	if !short {
		size *= sample.Pick(src, 1, 1, 4, 32)
	}
	size += src(9) - 6
	unit := sample.Pick(src, "x", "x", "xy z", "xxxxxxa", "xxb")
	if size < 256 { // A run that the pattern can take may cost the square of its length.
		unit = sample.Pick(src, unit, unit, "a", "ab")
	}
	return strings.Repeat(unit, size)[:size]
}
