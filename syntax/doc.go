// Package syntax parses, builds and prints regular expressions.
//
// An [Expr] keeps the shape that its pattern was written in, because that
// shape decides the parse tree: alternatives are not factored and repeats are
// not unrolled. Expressions are immutable, and goroutines may share them.
//
// The default dialect is that of Go's regexp package, less lazy repeats, and
// with the flag (?u). The others are POSIX's ERE and BRE. See docs/syntax.md.
//
// # What is lacking of Unicode Technical Standard #18
//
// Of level 1, these are lacking:
//
//   - Script_Extensions (scx) and Default_Ignorable_Code_Point. Use Script, or
//     list the characters.
//   - Short names of binary properties, such as Alpha and WSpace, and the prefix
//     Is. Use the long names.
//   - The operators -- and && and nested brackets inside brackets. Use & and ~,
//     with the Boolean option.
//   - Several characters in one escape, as in \u{61 62}. Write \u{61}\u{62}.
//   - \R, and VT, FF, U+0085, U+2028 and U+2029 as ends of lines for ^, $ and
//     the dot. Use a class of those characters.
//   - Unicode's meaning for [[:alpha:]] and its like, in the default dialect.
//     Use \p{Alphabetic} and its like.
//
// Of level 2, these are lacking:
//
//   - Canonical equivalence, and full case folding, by which ß matches SS.
//     Normalise the text first.
//   - Grapheme clusters (\X, \b{g}), and the word boundaries of UAX #29 (\b{w}).
//   - Characters by name (\N{...}), wildcards in values, and further properties,
//     such as Block, Age and Emoji. Use ranges of code points.
//
// # Small differences from POSIX.1-2017 and glibc
//
// In ERE and BRE:
//
//   - A dot matches a NUL, which POSIX excludes.
//   - The product of nested counts has a limit, past which the error is ESIZE.
//     In POSIX only each count has one.
//   - When case is ignored, a range takes its characters and their other cases,
//     so [Z-a] takes _. glibc folds the two ends first, and refuses that range.
//   - The leftmost mistake is reported, by its specific name, such as ECOLLATE
//     for any [.ab.]. POSIX allows BADPAT for all, and libraries differ on a
//     pattern with several faults.
package syntax
