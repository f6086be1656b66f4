// Package batch finds tokens quickly, where they need nothing special. It knows of a rule
// only what follows its token.
//
// # The folded table
//
// The textbook scanner runs an automaton until it dies, returns to the last accepting state, and
// starts again. Most tokens end right where the automaton dies, and the character that killed it
// starts the next token. The folded table has both of those steps as one entry, so a single loop
// runs through many tokens with no branch between them.
//
// Take the rules WORD = [a-z]+ and NUMBER = [0-9]+(\.[0-9]+)?, whose states are in a word, in a
// number, after the dot, and in a fraction:
//
//	              letter           digit           dot
//	in word       word             END, number     stall
//	in number     END, word        number          after dot
//	after dot     stall            fraction        stall
//	in fraction   END, word        fraction        stall
//
// On "ab12.c" the loop starts in a word, ends that token at the 1, and goes through the number to
// the state after the dot. The c then stalls, as the number has to give its dot back. The loop goes
// back to the last match, "12", and would start a token at the dot. As no rule matches there, the
// batch is the one token "ab", and the scanner goes on by its general way.
//
// The invariant is that a batch holds exactly the tokens that maximal munch would find, up to the
// start of the token in which it stalls.
//
// The table lies in the notes of the recogniser's cache, and is filled as texts need it. So it
// shares that cache's states, its budget and its wipes.
//
// # Three loops
//
// A short stretch is read by one loop, in stretch.go, which waits for each load before it can start
// the next. So a long, calm stretch is cut into lanes that are read at once, in lanes.go. Both can
// back up a little, and put their tokens in a [Queue]. In a short text, and while a parser steers,
// tokens are found one at a time instead, in single.go, which has nothing to set up or to throw away.
package batch
