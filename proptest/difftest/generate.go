package difftest

import (
	"cmp"
	"iter"
	"math/rand/v2"
	"regexp"
	"strings"

	"github.com/bitlex/bitlex/internal/testkit/sample"
	"github.com/bitlex/bitlex/posix"
	"github.com/bitlex/bitlex/syntax"
)

// Features is a set of things that generated patterns may hold, beyond letters,
// concatenation and groups. Those that the dialect or the policy lacks are ignored.
type Features uint32

// The features.
const (
	Alternatives  = Features(sample.Alternatives)  // a|b
	Repeats       = Features(sample.Repeats)       // a*, a+ and a?
	Counters      = Features(sample.Counters)      // a{2,3}
	Classes       = Features(sample.Classes)       // [ab], [^a] and .
	Anchors       = Features(sample.Anchors)       // ^ and $
	NullableLoops = Features(sample.NullableLoops) // repeats of what can be empty
	Empty         = Features(sample.Empty)         // () and (a|)
	Words         = Features(sample.Words)         // \b and \B
	Unicode       = Features(sample.Unicode)       // characters past ASCII, in UTF-8
	Flags         = Features(sample.Flags)         // ignore case, newline, not-BOL and not-EOL
	Names         = Features(sample.Names)         // named and non-capturing groups
	Boolean       = Features(sample.Boolean)       // & and ~
	Lazy          = Features(sample.Lazy)          // a*?
	// BackReferences, (a)\1, alone adds to the default. It is ignored with Boolean, Greedy and CompareTree.
	BackReferences = Features(sample.BackReferences)

	// Standard is what POSIX defines for ERE.
	Standard = Alternatives | Repeats | Counters | Classes | Anchors | NullableLoops
)

func (cfg Config) features() sample.Features {
	f := cmp.Or(cfg.Features&^BackReferences, Standard) | cfg.Features
	if cfg.Features&^BackReferences == 0 && cfg.Dialect == syntax.BRE {
		f &^= Alternatives | Anchors
	}
	if cfg.Dialect != syntax.Default {
		f &^= Names | Lazy
	}
	if !cfg.Greedy {
		f &^= Lazy
	}
	if cfg.Greedy || cfg.Compare == CompareTree || f&Boolean != 0 {
		f &^= BackReferences
	}
	const named = BackReferences<<1 - 1
	return sample.Features(f & named)
}

// The generators keep to what the dialects spell alike, but for this.
var spellings = [...]*strings.Replacer{
	syntax.Default: strings.NewReplacer("(?s:.)", ".", `[^\n]`, "."),
	syntax.ERE:     strings.NewReplacer("(?s:.)", ".", `[^\n]`, ".", `\n`, "\n"),
	syntax.BRE: strings.NewReplacer("(?s:.)", ".", `[^\n]`, ".", `\n`, "\n", "(", `\(`, ")", `\)`, "{", `\{`, "}", `\}`,
		"+", `\{1,\}`, "?", `\{0,1\}`, "|", `\|`, "&", `\&`, "~", `\~`),
}

var foldedReference = regexp.MustCompile(`\(\?i:(\\\d)\)`)

func spell(e *syntax.Expr, d syntax.Dialect) string {
	// A case that folds says so by its option.
	return spellings[min(d, syntax.BRE)].Replace(foldedReference.ReplaceAllString(e.String(), "$1"))
}

func (cfg Config) newCase(e *syntax.Expr, input string) Case {
	f := cfg.features()
	opts := posix.Options{Dialect: cfg.Dialect, Boolean: f.Has(sample.Boolean), Bytes: cfg.Dialect != syntax.Default && !f.Has(sample.Unicode)}
	return Case{Pattern: spell(e, cfg.Dialect), Input: input, Options: opts, Greedy: cfg.Greedy, Tree: cfg.Compare == CompareTree}
}

// All yields the cases that cfg stands for: the same ones each time, though a
// later release may draw others from the same seed.
func (cfg Config) All() iter.Seq[Case] {
	return func(yield func(Case) bool) {
		for _, c := range cfg.Replay {
			if c.Tree = c.Tree || cfg.Compare == CompareTree; !yield(c) {
				return
			}
		}
		switch {
		case cfg.Replay != nil:
		case cfg.Exhaustive > 0:
			for e := range sample.AllPatterns(cfg.features(), cfg.Exhaustive) {
				for _, e := range sample.AllReferring(cfg.features(), e) {
					for _, text := range sample.AllTexts(4) {
						if !yield(cfg.newCase(e, text)) {
							return
						}
					}
				}
			}
		default:
			src := rand.New(rand.NewPCG(cfg.Seed, 0)).IntN
			for n := cmp.Or(cfg.Cases, 10_000); n > 0 && yield(cfg.draw(src)); n-- {
			}
		}
	}
}

func (cfg Config) draw(src sample.Source) Case {
	f := cfg.features()
	e := sample.Pattern(src, f, 7)
	like, chars := e, 10
	if f.Has(sample.BackReferences) {
		e, like = sample.Referring(src, f, e)
		chars = 6 // Backtracking, the reference's too, is exponential in that.
	}
	c := cfg.newCase(e, sample.Haystack(src, like, sample.Noise(f), chars))
	if f.Has(sample.Flags) {
		c.Options.IgnoreCase, c.Options.Newline, c.NotBOL, c.NotEOL = src(4) == 0, src(3) == 0, src(6) == 0, src(6) == 0
	}
	return c
}
