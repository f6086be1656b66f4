package difftest

import (
	"fmt"
	"iter"
	"math/bits"
	"strings"
)

// Features is a set of things that drawn cases may hold, beyond letters, concatenation and groups.
// To ask for one that the dialect or the policy lacks is an error: see [Config.Check].
type Features uint32

// The features.
const (
	Alternatives   Features = 1 << iota // a|b
	Repeats                             // a*, a+ and a?
	Counters                            // a{2,3}
	Classes                             // [ab], [^a] and .
	Anchors                             // ^ and $
	NullableLoops                       // repeats of what can be empty
	Empty                               // () and (a|)
	Words                               // \b and \B
	Unicode                             // characters past ASCII, in UTF-8
	Flags                               // the options: ignore case, newline, not-BOL and not-EOL
	Names                               // named and non-capturing groups
	Boolean                             // & and ~
	Lazy                                // a*?
	BackReferences                      // (a)\1; alone, it adds to the default
	Looks                               // (?=a) and (?<!a)
	Brackets                            // []a], [a-] and [*.]
	Atomic                              // (?>a) and a*+
	NamedClasses                        // [[:alpha:]]
	Collating                           // [[.a.]] and [[=a=]]
	Escapes                             // \*, and special characters where they are ordinary
	Shorthands                          // \w and \S; in the default dialect, \x61 and the other escapes that POSIX lacks
	Properties                          // \p{Greek}
	InlineFlags                         // (?i) and (?s:.)
	Folding                             // ignoring the case of characters past ASCII
	LargeCounts                         // a{17,255}
	LongTexts                           // inputs of up to some thousands of characters
	Invalid                             // patterns that must be refused

	// Standard is the operators that POSIX defines for ERE, in their plainest spellings.
	Standard = Alternatives | Repeats | Counters | Classes | Anchors | NullableLoops
	// All is whatever the dialect and the policy can draw, but for BackReferences. It stays so when
	// features are taken from it.
	All = ^BackReferences

	// wherePossible is the bit by which a set is known to come from All.
	wherePossible Features = 1 << 31
	// enumerated has the features that Config.Exhaustive covers.
	enumerated = Standard | Empty | Words | Boolean | Lazy | BackReferences
)

// featureNames has the name of each feature, in the order of their bits.
var featureNames = [...]string{
	"alternatives", "repeats", "counters", "classes", "anchors", "nullable-loops", "empty", "words", "unicode",
	"flags", "names", "boolean", "lazy", "back-references", "looks", "brackets", "atomic", "named-classes",
	"collating", "escapes", "shorthands", "properties", "inline-flags", "folding", "large-counts", "long-texts", "invalid",
}

func (f Features) has(g Features) bool    { return f&g == g }
func (f Features) hasAny(g Features) bool { return f&g != 0 }

// each yields the features of f, one at a time.
func (f Features) each() iter.Seq[Features] {
	return func(yield func(Features) bool) {
		for i := range featureNames {
			if one := Features(1) << i; f.has(one) && !yield(one) {
				return
			}
		}
	}
}

// String returns the names that the flag --features has for f, with commas between.
func (f Features) String() string {
	var names []string
	for one := range f.each() {
		names = append(names, featureNames[bits.TrailingZeros32(uint32(one))])
	}
	return strings.Join(names, ",")
}

// A FeatureError says that a [Config] asks for a feature that cannot be drawn.
type FeatureError struct {
	Feature Features
	Why     string
}

func (e *FeatureError) Error() string {
	return fmt.Sprintf("the feature %v cannot be drawn: %s", e.Feature, e.Why)
}

// Check returns a [*FeatureError] if cfg asks for a feature that it cannot draw. It also refuses
// a Like with [CompareTree].
func (cfg Config) Check() error {
	if cfg.Like != 0 && cfg.Compare == CompareTree {
		return fmt.Errorf("a match like %v has no tree to compare", cfg.Like)
	}
	if cfg.Replay != nil || cfg.Features.has(wherePossible) {
		return nil
	}
	for one := range cfg.Features.each() {
		if why := cfg.obstacle(one, cfg.wanted()); why != "" {
			return &FeatureError{one, why}
		}
	}
	return nil
}

// Drawn returns the features that the cases of cfg have, with zero and [All] worked out.
func (cfg Config) Drawn() (drawn Features) {
	wanted := cfg.wanted()
	for one := range wanted.each() {
		if cfg.obstacle(one, wanted) == "" {
			drawn |= one
		}
	}
	return drawn
}

func (cfg Config) wanted() Features {
	if cfg.Features&^BackReferences == 0 {
		return cfg.spellings().usual | cfg.Features
	}
	return cfg.Features
}

// obstacle returns why one feature cannot be drawn beside the other wanted ones, or "".
func (cfg Config) obstacle(one, wanted Features) string {
	s := cfg.spellings()
	switch {
	case !s.features.has(one):
		return s.name + " has no such thing"
	case cfg.Exhaustive > 0 && !enumerated.has(one):
		return "an exhaustive run has only " + enumerated.String()
	case one.hasAny(Lazy|Atomic) && !cfg.backtracks():
		return "it needs the greedy choice"
	case one == Lazy && !wanted.hasAny(Repeats|Counters|LargeCounts):
		return "it needs repeats or counters"
	case one == BackReferences && cfg.Greedy && cfg.Like == 0:
		return "it does not go with the greedy choice"
	case one == BackReferences && cfg.Compare == CompareTree:
		return "a match with back-references has no tree to compare"
	case one == BackReferences && wanted.has(Boolean):
		return "it does not go with the feature boolean"
	}
	return ""
}

// backtracks reports whether cfg expects the answers of a backtracking matcher.
func (cfg Config) backtracks() bool { return cfg.Greedy || cfg.Like != 0 }
