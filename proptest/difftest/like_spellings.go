package difftest

import "slices"

// engineFeatures are those that every engine of a [Like] has.
const engineFeatures = commonFeatures | Names | Lazy | Properties

// engineRows are written alike for every engine.
var engineRows = slices.Concat(commonRows, extendedRows, []row{
	{character, Brackets, list(`[\]a] [a\-c] [\\] [\^a] [^\n] [\x61-\x63] [[] [a[] [a-c-e]`), `]-\^[`},
	{character, Escapes, list(`\] \} \/ \t \n \r \f \x61`), "]}/\t\n\r\f"},
	{character, Shorthands, list(`\d \D [\d] [^\W] [\s\d] [^\Sa] [\w-] [\s\S]`), "_09 -\t"},
	// The engines differ on which of these are spaces, which end a line, and which are letters of a word.
	{character, Shorthands | Unicode, list(`\s \S [^\s] .`), "\v\f\r\u0085\u00a0\u2028\ufeff"},
	{character, Folding | Shorthands, list(`\w \W [^\w] [\W]`), "kſ\u212aé"},
	{assertion, Folding | Words, list(`\b \B`), "kſ\u212aé"},
	{assertion, Anchors | Flags, list(`^ $`), "\n\r"},
	{character, Properties, list(`\p{L} \P{L} \p{Nd} [\p{Nd}a] [^\p{L}] \p{Any}`), "AéÉσ世0٣-"},
	{capturing, Names, list(`(?<NAME>`), ""},
	{grouping, Names, list(`(?:`), ""},
	{mistake, Invalid, list(`a) (?:*a) a** [b-a] \y (?z) (?<>a) [a-\d]`), ""},
})

// backtrackerRows are for ECMAScript and PCRE.
var backtrackerRows = []row{
	{lookahead, Looks, list(`(?= (?!`), ""},
	{lookbehind, Looks, list(`(?<= (?<!`), ""},
	// These refer to a group that may be unset, that comes later, or that is still open.
	{suffix, BackReferences | Names | Repeats | Alternatives, list(`(?<r>a)?\k<r> (?:\k<r>b|(?<r>a))+ (?<r>a|b\k<r>)+`), ""},
	{character, Brackets, list(`[\b]`), "\b"},
	{character, Escapes, list(`\cJ \ci`), "\n\t"},
	{mistake, Invalid, list(`^* \b+ [\d-x] \k<none> (?<1a>a) \99`), ""},
}

// perlRows are for PCRE and Go.
var perlRows = slices.Concat(posixBracketRows, []row{
	{character, Escapes, list(`] } \- \_ \a \x{62} \141 \Q*\E`), "]}-_\a*"},
	{character, Escapes | Unicode, list(`\xe9 \x{4e16} \x{1F600}`), "é世"},
	{assertion, Escapes | Anchors, list(`\A \z`), "\n"},
	{character, NamedClasses, list(`[[:^alpha:]] [[:word:]] [[:ascii:]] [^[:^digit:]]`), "0_-"},
	{character, Properties, list(`\pL \PL \p{^L} \pN`), "Aéσ世0٣-"},
	{capturing, Names, list(`(?P<NAME>`), ""},
	{grouping, InlineFlags, list(`(?i: (?s: (?m: (?-i: (?im-s:`), "\nAB"},
	{prefix, InlineFlags, list(`(?i) (?s) (?m) (?is)`), "\nAB"},
	{prefix, InlineFlags | Lazy, list(`(?U)`), ""},
	{mistake, Invalid, list(`\x{110000} \u0061`), ""},
})

var ecmaScriptSpellings = spellings{
	name:          "ECMAScript",
	features:      engineFeatures | Looks | BackReferences,
	usual:         engineFeatures | Looks | BackReferences,
	groupsInLooks: true,
	rows: slices.Concat(engineRows, backtrackerRows, []row{
		{suffix, BackReferences | Names | Looks, list(`(?<=\k<r>(?<r>.)) (?<=(?<r>.)\k<r>)`), ""},
		{character, Brackets, list(`[] [^]`), "\n]"},
		{character, Escapes, list(`\v \0 \u0061 \u{62}`), "\v\x00"},
		{character, Escapes | Unicode, list(`\xe9 \u4e16 \u{1F600} \ud83d\ude00 \ud83d [\u{1F600}-\u{1F64F}]`), "é世😀"},
		{character, Properties, list(`\p{Lu} \P{Ll} [^\p{Lu}] \p{gc=Ll} \p{Script=Greek} \P{sc=Han}`), "AéÉσ世0"},
		{mistake, Invalid, list(`] } a{ a{,2} \- \a \01 \pL \u{110000} (?=a)* (?<=a)? (?i) (?P<n>a) (?>a) a++ [[:alpha:]]`), ""},
	}),
}

var pcreSpellings = spellings{
	name:             "PCRE",
	features:         engineFeatures | Looks | BackReferences | Atomic | NamedClasses | InlineFlags,
	usual:            engineFeatures | Looks | BackReferences | Atomic | NamedClasses | InlineFlags,
	groupsInLooks:    true,
	fixedLookbehinds: true,
	rows: slices.Concat(engineRows, backtrackerRows, perlRows, []row{
		{character, Escapes, list(`\e \o{141}`), "\x1b"},
		{character, Shorthands, list(`\h \H \v \V \N [\h\v]`), " \t\n\r\v"},
		{suffix, Shorthands, list(`\R \R+ \R\n`), "\n\r\v"},
		{assertion, Escapes | Anchors, list(`\Z \G`), "\n"},
		{character, Properties, list(`\p{sc:Greek} \P{sc:Han}`), "Aσ世"},
		{suffix, BackReferences | Names, list(`(?'r'.)\g{-1} (?P<r>.)(?P=r) (?<r>.)\k{r}`), ""},
		{grouping, Atomic, list(`(?>`), ""},
		{possessive, Atomic, list(`+`), ""},
		{mistake, Invalid, list(`(?<=a*) (?<!a|b+) a{65536} [:alpha:] [[.a.]] \x{d800} (?<n>a)(?<n>b)`), ""},
	}),
}

var goSpellings = spellings{
	name:     "Go",
	features: engineFeatures | NamedClasses | InlineFlags,
	usual:    engineFeatures | NamedClasses | InlineFlags,
	rows: slices.Concat(engineRows, perlRows, []row{
		{character, Brackets | Shorthands, list(`[\d-x]`), "0-x"},
		{character, Escapes, list(`\v \000`), "\v\x00"},
		{character, Properties, list(`\p{Lu} \P{Ll} [^\p{Lu}] \p{Greek} \P{Han}`), "AéÉσ世0"},
		{mistake, Invalid, list(`(?=a) (?<!a) (?>a) a++ (a)\1 a{1001} (a{100}){11} \Z \e [\b]`), ""},
	}),
}

var likeSpellings = map[Like]*spellings{ECMAScript: &ecmaScriptSpellings, PCRE: &pcreSpellings, Go: &goSpellings}
