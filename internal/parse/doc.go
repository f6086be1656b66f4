// Package parse finds how a match matched: its bits, the offsets of its groups, or its tree. It is
// told where the match starts, except in a stream, which cannot be read twice. It only reads the
// text, and writes only to its own scratch, to its cache, and to the results that it is handed.
//
// # The idea
//
// A thread is one way in which the text so far could be the start of a match. Its path lists the
// choices that it has made, as bits. Or, if only groups are wanted, it lists tags: a tag says that
// a group opens or closes here.
//
// Which threads follow a character depends only on the threads before it, and never on their
// paths. And the path of each new thread is that of one old thread, its parent, followed by a
// constant. So a state is a list of threads without their paths, and can be cached. Each step has
// a record, which holds a move for each new thread: its parent, and what to append.
//
// # The log
//
// A parse takes two passes. The forward pass takes the steps, and logs where their records are.
// It cannot know yet which thread will win. Take (a|ab)(c|bc) on "abc", where the bit 0 chooses
// the left of two alternatives and 1 the right:
//
//	character  new thread  yet to match  parent  appends
//	a          0           (c|bc)        0       0
//	           1           b(c|bc)       0       1
//	b          0           (c|bc)        1       nothing
//	           1           c             0       1
//	c          0           nothing       0       0
//
// On b the threads change places, as POSIX prefers the one whose first group is longer. On c both
// come to the same thing, so only the first is kept. At the end of the text it accepts.
//
// The backward pass then traces it through the log. Thread 0 after c appended 0. Its parent, thread
// 0 after b, appended nothing. That one's parent, thread 1 after a, appended 1. In the order of the
// text that is 1 0: first ab, and then c. The moves of the other threads are never read.
//
// The invariant is that the moves met by tracing a live thread through the log, put after the
// history of the ancestor that this leads to, spell that thread's path.
//
// # The rest
//
// Histories keep the log short: see history.go. Registers find groups with no log at all: see
// registers.go. In a stream, each thread carries its offsets with it: see [StreamState]. And
// before any of this, a [Parser] tries to let the text guide a walk of the pattern, which needs no
// automaton.
package parse
