package difftest

import (
	"slices"
	"strings"

	"github.com/bitlex/bitlex/syntax"
)

// A spellings is the table from which the patterns of one syntax are drawn.
type spellings struct {
	name     string   // as a message gives it
	features Features // all that the syntax has
	usual    Features // those that are drawn if none are named
	rows     []row
	// basic says that operators are written as in BRE: \( \) \{ \} \|, and counts for + and ?.
	basic bool
	// fixedLookbehinds says that the body of a lookbehind must have one length.
	fixedLookbehinds bool
	// groupsInLooks says that a group in a look may capture.
	groupsInLooks bool
}

// A row has some spellings of one kind.
type row struct {
	role  role
	needs Features // The row is drawn only if all of these are.
	texts []string
	// near has characters for inputs, on both sides of what the texts match. A class that has neither
	// one of these nor a, b or c gets the ends of its ranges, which may differ by version of Unicode.
	near string
}

// A role says where a spelling may stand.
type role uint8

const (
	character  role = iota // It matches one character, and may be repeated.
	assertion              // It matches a place, and is repeated only inside a group.
	prefix                 // It stands only at the start of a pattern.
	suffix                 // It stands only at the end of a pattern.
	mistake                // It makes a pattern invalid, at whose end it stands.
	capturing              // It opens a group that captures. NAME in it stands for a new name.
	grouping               // It opens a group that does not capture.
	lookahead              // It opens a lookahead.
	lookbehind             // It opens a lookbehind.
	possessive             // It follows a repeat, and makes that atomic.
)

func (cfg Config) spellings() *spellings {
	if s := likeSpellings[cfg.Like]; s != nil {
		return s
	}
	switch cfg.Dialect {
	case syntax.Default:
		return &defaultSpellings
	case syntax.ERE:
		return &extendedSpellings
	}
	return &basicSpellings
}

// list returns the spellings that s has between its spaces.
func list(s string) []string { return strings.Fields(s) }

// commonFeatures are those that every syntax has.
const commonFeatures = Standard | Empty | Words | Unicode | Flags | Brackets | Escapes | Shorthands | Folding |
	LargeCounts | LongTexts | Invalid

// commonRows are written alike in every syntax.
var commonRows = []row{
	{character, Classes, list(`[ab] . [^a] [a-c] [bc] .`), ""},
	{character, Brackets, list(`[a-] [-a] [^-a] [^a-] [a^] [*.] [$+?] [(|)] [{}] [a-a] [aa] [a-bb-c] [^a-bx-z] [0-9a] [+--] [--/]`), "-^*.,0x"},
	{character, Escapes, list(`\. \* \[ \\ \^ \$`), `.*[\^$`},
	{character, Shorthands, list(`\w \W \s \S`), "_0 -\t"},
	{assertion, Words, list(`\b \B`), " "},
	{character, Words, []string{" "}, " "},
	{character, Flags, []string{"\n", "A"}, "\nAB"},
	// K, k and the Kelvin sign fold together, and differ in length.
	{character, Unicode, list("é 世 k \u212a [é-世] \ufffd 😀 [^é]"), "éÉ世K\u212a"},
	{character, Folding, list(`é É [é] [^é] [à-ï]`), "éÉ"},
	{character, Folding, list(`σ ς Σ [σ] ж [А-Я]`), "σςΣжЖ"},
	{character, Folding, list("k \u212a s ſ [j-l] [^k]"), "kK\u212asSſ"},
	{mistake, Invalid, list(`[a [^ [a-c \`), ""},
}

// posixBracketRows have what POSIX's brackets share with those of Go and PCRE.
var posixBracketRows = []row{
	{character, Brackets, list(`[]] []a] [^]] [^]a] []-] []-a] [[] [a[]`), "][-^"},
	{character, NamedClasses, list(`[[:alpha:]] [[:upper:]] [[:lower:]] [[:alnum:]] [[:digit:]] [[:xdigit:]] [^[:alpha:]]
		[^[:digit:]] [a[:digit:]] [[:digit:]a] [[:digit:][:upper:]] [[:alpha:]-]`), "09AFGZfgz_"},
	{character, NamedClasses, list(`[[:space:]] [[:blank:]] [[:punct:]] [[:print:]] [[:graph:]] [[:cntrl:]] [^[:space:]]`), " \t\v!_~\x7f"},
	{mistake, Invalid, list(`[] [^] [[:foo:]] [[:alpha:]`), ""},
}

// extendedRows are written alike in every syntax but BRE.
var extendedRows = []row{
	{assertion, Anchors, list(`^ $`), ""},
	{character, Escapes, list(`\( \) \+ \? \{ \|`), "()+?{|"},
	{capturing, 0, list(`(`), ""},
	{mistake, Invalid, list(`(a ((a) a{2,1}`), ""},
}

// posixRows are for ERE and BRE.
var posixRows = []row{
	{character, Brackets, list(`[\] [\a] [a\] [^\] [\n]`), `\n`},
	{character, Collating, list(`[[.a.]] [[=a=]] [^[=a=]] [[.a.]-c] [a-[.c.]] [[.-.]a] [a[.].]] [[=a=][=b=]]`), "-].="},
	{character, Escapes, list(`] }`), "]}"},
	{assertion, Words, list(`\< \>`), " "},
}

// posixFeatures are those that POSIX defines for ERE, in the C locale.
const posixFeatures = Standard | Flags | Brackets | NamedClasses | Collating | Escapes | LargeCounts | LongTexts | Invalid

var extendedSpellings = spellings{
	name:     "ERE",
	features: commonFeatures | posixFeatures | Boolean | BackReferences,
	usual:    posixFeatures,
	rows: slices.Concat(commonRows, posixBracketRows, extendedRows, posixRows, []row{
		{suffix, Escapes, list(`)`), ")"},
	}),
}

var basicSpellings = spellings{
	name:     "BRE",
	features: extendedSpellings.features,
	usual:    posixFeatures &^ Alternatives,
	basic:    true,
	rows: slices.Concat(commonRows, posixBracketRows, posixRows, []row{
		// POSIX leaves it open whether ^ and $ are anchors at the ends of a group.
		{prefix, Anchors, list(`^`), ""},
		{suffix, Anchors, list(`$`), ""},
		{character, Escapes, list(`( ) + ? { |`), "()+?{|"},
		{prefix, Escapes, list(`* a^ $a`), "*^$"},
		{capturing, 0, list(`\(`), ""},
		{mistake, Invalid, list(`\(a a\) a\{1 a\{2,1\} a\{1,2,3\}`), ""},
		{mistake, Invalid | BackReferences, list(`\(a\9\)`), ""},
	}),
}

// A matcher for the default dialect is often a few lines around a MustCompile, so the usual cases
// have no options and no invalid patterns.
var defaultSpellings = spellings{
	name:     "the default dialect",
	features: commonFeatures | Names | Boolean | Lazy | BackReferences | Looks | Atomic | NamedClasses | Properties | InlineFlags,
	usual:    posixFeatures &^ (Flags | Collating | Invalid),
	rows: slices.Concat(commonRows, posixBracketRows, extendedRows, []row{
		{character, Shorthands, list(`[\]a] [a\-c] [\\] [\^a] [^\n] [\x61-\x63] [[:^alpha:]] [[:word:]] [[:ascii:]]`), `]-\^0_`},
		{character, Escapes, list(`] }`), "]}"},
		{character, Shorthands, list(`\] \} \- \t \n \x61 \x{62} \141 \Q*\E`), "]}-\t\n*"},
		{character, Shorthands | Unicode, list(`\xe9 \u00e9 \u{4e16} \x{1F600}`), "é世"},
		{assertion, Shorthands | Anchors, list(`\A \z`), ""},
		{character, Shorthands, list(`\d \D [\d] [^\W] [\s\d] [^\Sa] [\w-]`), "_09 -\t"},
		{character, Properties, list(`\pL \p{Lu} \p{Ll} \PL \p{Greek} \P{Greek} \p{^Lu} [\p{Nd}a] [^\p{Lu}] \p{sc=Han}`), "AéÉσ世0٣-"},
		{capturing, Names, list(`(?P<NAME> (?<NAME>`), ""},
		{grouping, Names, list(`(?:`), ""},
		{grouping, InlineFlags, list(`(?i: (?s: (?m: (?-i: (?im-s:`), "\nAB"},
		{prefix, InlineFlags, list(`(?i) (?s) (?m) (?is)`), "\nAB"},
		{prefix, InlineFlags | Lazy, list(`(?U)`), ""},
		{prefix, InlineFlags | Unicode, list(`(?u)`), "é٣"},
		{lookahead, Looks, list(`(?= (?!`), ""},
		{lookbehind, Looks, list(`(?<= (?<!`), ""},
		{grouping, Atomic, list(`(?>`), ""},
		{possessive, Atomic, list(`+`), ""},
		{mistake, Invalid, list(`a) (*a) a** [b-a] \y (?z) (?P<>a) \x{110000} \p{Foo}`), ""},
	}),
}

// basicOperators writes the operators of ERE as BRE has them.
var basicOperators = strings.NewReplacer("(", `\(`, ")", `\)`, "{", `\{`, "}", `\}`, "+", `\{1,\}`, "?", `\{0,1\}`,
	"|", `\|`, "&", `\&`, "~", `\~`)

// operators spells text, in which every special character is an operator of ERE.
func (s *spellings) operators(text string) string {
	if s.basic {
		return basicOperators.Replace(text)
	}
	return text
}
