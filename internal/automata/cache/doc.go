// Package cache remembers the steps of a [Machine], and so makes a lazy automaton of it. It
// knows nothing of what a state means, and reads text only to pass a run of bytes.
//
// # The idea
//
// A Machine can compute the step from any state on any class of characters, but slowly. To it,
// a state is a key: a list of numbers. The cache gives each key that it meets a row in a table,
// with one transition for each class. A transition starts out unknown. The first search that
// needs it asks the Machine and fills it in, and from then on that step is one load.
//
// # The table
//
// A table is one slice of 32-bit words, with no pointers. A state's ID is the index of its row,
// so the transition for a class is the word at ID + class. Say that there are two classes, a and
// b, and that a search has read "a" from the state with the key [7] to that with the key [8 9].
// The words then hold this, among other things:
//
//	index  20    21      22    23       24   25    26      27       28       29 30
//	word   0     1       27    Unknown  7    0     2       Unknown  Unknown  8  9
//	       loop  length  on a  on b     key  loop  length  on a     on b     key
//	                     ^ state 22                        ^ state 27
//
// The top bits of a [Transition] are flags. If its [Layout] asks for them, a row also has a label
// and a record for each transition, each one stride further on than the last.
//
// # Large alphabets
//
// A list of Chinese words has thousands of classes, and each state meets few of them. So if many
// classes hold wide characters, a row has columns only for the classes of single bytes. The other
// transitions are sparse. Each takes the next free column of a row that belongs to no state, and a
// hash table finds it there by its state and its class. So every transition has an index, with its
// label and its record at the usual distance. A client may add the class of a byte to an ID, and
// asks [Cursor.Index] for any other class. Steps that depend on a look are sparse too: see ask.go.
//
// # Sharing between goroutines
//
// Goroutines share an [Automaton], and each walks it with its own [Cursor]. Readers take no lock.
// Writers hold the table's mutex, and keep to three rules:
//
//  1. Only transitions, loops and notes change once written, and only atomically. Keys, labels
//     and records never do.
//  2. A writer stores all that a transition refers to before it stores the transition. So a
//     reader that loads a known transition can read its label, its record and its next state.
//  3. A table grows by copying. Writers then write only to the new copy.
//
// A cursor keeps the copy that it last saw. Suppose that one goroutine grows the table and fills
// in the transition from state 22 on b, to a new state 33 that lies past the end of the old copy.
// A second goroutine that still holds the old copy finds Unknown there, never 33. It takes that
// for a miss, loads the current copy, and finds the transition. Old words merely know less.
//
// # A full cache
//
// All the automata of a pattern share one [Budget]. When that is all but spent they are wiped: each
// drops its table, and its Machine too, and the next search starts new ones. Nothing is
// overwritten, so a search that is under way goes on safely in the old table, until its next miss.
// There it finds the table [Cursor.Stale], and calls [Cursor.Renew], which carries its one current
// state over to the new table. The garbage collector frees the old table once the last search has
// left it, and until then new states cost more, so that old tables do not pile up. A budget that
// cannot hold even one step is stretched: see budget.go.
//
// # One pool for the process
//
// Budgets that name no size also share a pool. The time between two wipes of a budget is an epoch,
// and each epoch leases from the pool a little more than it holds. Only a miss can outgrow a lease,
// so only a miss takes the pool's lock. A warm search just counts itself, up to a small number.
//
// When the leases add up to more than the pool, it first takes back those of patterns that have
// been collected: it refers to epochs weakly. Then it evicts the epochs that were used least. To a
// search, an eviction looks like a wipe. But it is no sign that the pattern has too many states,
// so the next table may again grow without credit while it is small.
//
// What a pattern builds once and never drops, such as its terms, cannot be evicted. [Budget.Keep]
// counts it all the same, which leaves less of the pool for tables.
//
// # Running uncached
//
// Some patterns meet a new state at almost every character, and to store those costs more than it
// saves. So once a table is no longer small, or after any wipe, states must be paid for with
// credit, which is earned by using known transitions. With no credit, [Cursor.Follow] still gives
// the right step, but keeps its key in the cursor and not in the table. Such a state is uncached.
// Its ID names a row whose transitions always stay unknown, so that a client's inner loop needs no
// test for it.
package cache
