// Package recognise finds where matches end and where they start. It knows nothing of groups, and
// does not choose where to look. It only reads the text that it is given, and keeps none of it.
//
// # The idea
//
// A thread is an expression that the rest of the text has yet to match. A character replaces each
// thread by its partial derivatives, and a match ends wherever some thread matches the empty text.
// For ab|ac*, the character a leads to the two threads b and c*. The second matches the empty
// text, so a match ends there.
//
// A state is a list of threads. The invariant is that its threads together match exactly the
// texts that would complete a match which is under way. No thread is listed twice, so the pattern
// bounds the size of a state.
//
// Perl's match ends where the order of the alternatives says, which a set of threads cannot tell.
// For that there is a second machine, whose threads keep their order: see [Recogniser.InitGreedy].
// A lexer may have rules of both kinds, and then a machine that runs both: see [Recogniser.AddRules].
//
// # The types
//
// A [Recogniser] is the lazy automaton of such states, and goroutines share it. A [Cursor] is one
// goroutine's way into it. A [Pass] is the progress of one search through one text, and can pause
// for more text. A [Memo] keeps many passes over one text from reading the same part again and again.
//
// [Looks] has an automaton for the body of each look, and [Answers] runs those on one text, for the
// steps that ask.
package recognise
