// Package search is the one place that chooses how to find a pattern's matches: what to skip,
// which automaton to run from where, and when each is worth building. It never writes to a text.
// Its choices change only the time that an answer takes, never the answer.
//
// # The strategy
//
// There are two ways to find the leftmost match.
//
// An anchored search asks whether a match starts at one given place. Trying each place in turn
// finds both bounds of a match in one pass, and on most texts a wrong place fails within a
// character or two. But it can be quadratic: a*b reads all of "aaaa…" from every place.
//
// An unanchored search lets a match begin at every place at once. It reads the text only once to
// find where the match ends, but it needs a second pass, backward, to find where it starts.
//
// So a search tries anchored searches first, and charges the failed ones to an allowance. The
// allowance grows by one for each byte that the search moves on, and by a little for each match.
// While it is overdrawn, the search is unanchored. Either way, a prefilter may first skip text in
// which no match can start.
//
// # Why it stays linear
//
// The invariant is that an anchored search begins only when the allowance has paid for all the
// earlier failures. The allowance earned is linear in the text, and the last failure reads the
// text at most once, so all the failures together are linear too. Two kinds of anchored search
// need no allowance: the only one of a pattern such as ^a, and those in a window (see below),
// which start where a match is known to start.
//
// A successful search may also read far past its match, as a*b|a does on "aaaa…". When all
// matches are wanted, that could happen for each of them. So once much has been read in vain, the
// outcomes of such passes go into a memo, at which later passes stop.
//
// # Special cases
//
//   - A short text is refused, before any automaton is built, if it is shorter than any match,
//     lacks a required literal, or has no match of the pattern's relaxation (relax.go).
//   - If every match is the whole text, a text that is longer than any match is refused too.
//   - A plain literal needs no automaton (literal.go).
//   - A pattern with a large count and no choices (straight.go), and a large set of words
//     (words.go), do without one until they have spent as much as it would cost.
//   - An anchored literal takes one comparison (affix.go), and a lone class two vector searches
//     (class.go).
//   - Matches that lie close together are found in a loop of their own (dense.go).
//   - A glance tries the places of a short text by known steps alone, and a search is set up only
//     if that cannot decide (glance.go).
//   - If every match ends where the text does, one backward pass finds it (fromend.go).
//   - With large counters, an unanchored search finds all the starts in a part of the text, called
//     a window, at once (window.go).
//
// A plan (plan.go) says which of these means the pattern and the question permit. The text decides
// the rest: the allowance and the prefilter each switch a means off while it costs more than it saves.
package search
