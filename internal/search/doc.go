// Package search is the one place that chooses how to find a pattern's matches. It never writes to
// a text. Its choices change only the time that an answer takes, never the answer.
//
// # Strategies
//
// A strategy (strategy.go) is one way to search. Asked about a text from some offset on, it answers
// that there is a match, that there is none, or that the next strategy must go on from some place.
//
// The facts about a pattern (facts.go) decide its plan for each question (plan.go), which is a list
// of strategies. A search asks them in order, until one decides. The last one always does.
//
//	screen.go     lengths, required  refuse a text without searching it
//	skip.go       skip               asks the prefilter for the first place to try
//	literal.go    plainLiteral       finds a pattern that is one text
//	class.go      loneClass          finds a pattern that is one class, or a run of it
//	backtrack.go  backtracker        answers with nothing built, until building would have been cheaper
//	relax.go      relaxation         refuses a short text by a pattern with fewer states
//	trial.go      trial              leaves a likely place to the parser, if groups are wanted
//	fromstart.go  fromStart          runs once, if every match starts where the text does
//	fromend.go    fromEnd            runs once, backward, if every match ends where the text does
//	anywhere.go   anywhere           finds any other match, by a prefilter and the lazy automata
//
// A series of searches, for all the matches in a text, shares one scan (scan.go).
//
// The groups of a match are then left to package parse.
//
// A place is an offset at which a character starts, or the end of the text.
package search
