// Package literal finds the literals that a pattern's matches must hold. It reads only the
// pattern's tree: it never sees a text, and builds no automaton.
//
// Every answer errs on one side. A match always holds what the package says, but a text that holds
// it need not match. So an analysis may give up wherever the pattern is too large or too vague, and
// assertions count as empty.
//
// The package answers three questions. Take (foo|bar)\d+baz as an example.
//
// Which exact text does every match hold? [ExactPrefix] gives the text that all start with, here
// none. [Extractor.LongestExact] gives the longest run of fixed characters, here "baz".
//
// Which literals are required, in any place? [RequiredOf] gives a few sets, and a match holds a
// literal of each: here "baz" after a digit, one of "foo" and "bar", and a digit. It reads
// the pattern once and allocates once, so that it pays even for one short text.
//
// What should a search look for, and how far before that may the match start? An [Extractor] reads
// the pattern as a sequence of parts: here (foo|bar), \d+, b, a and z. A cut is a place between two
// parts. For a cut it lists the prefixes, which are the ways in which the rest can begin: at the
// first cut, foo\d\d, foo\db and so for bar. From the prefixes of the best cut it makes a
// [Fingerprint] of three rare bytes, or [Needles], which are whole short literals and may come from
// another cut in each branch. A [Streak] serves a pattern such as \d{8} that has no literal. The
// [Lead] then bounds what a match can hold before the cut.
//
// Where there is a choice, the literal that is likely to be rarest wins. One table of guessed byte
// frequencies decides that. A share is the fraction of a text's places at which something is
// expected to occur.
package literal
