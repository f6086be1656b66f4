// Package flat holds an annotated derivative as a list of threads, and computes the next one from
// it without building a tree. It knows no text, and keeps no derivative that it has computed.
//
// # A derivative as a list
//
// A derivative changes only the left side of each sequence. So after a few steps an expression is
// a tree of alternatives and sequences whose right-hand sides are still pieces of the pattern.
// This is (a|ab)(c|bc) after it has read a:
//
//	root               node E
//	 └─ SEQ (c|bc)     node R
//	     └─ ALTS
//	         ├─ ONE    thread R
//	         └─ b      thread B
//
// A frame is an expression that is still to match, and the frame that comes after it. Its depth
// is the length of that chain. Here there are three:
//
//	E, depth 1: the end
//	R, depth 2: (c|bc), then E
//	B, depth 3: b, then R
//
// Each leaf of the tree is a thread, and is named by the frame of all that it has left to match.
// Each SEQ above the leaves is a node, and is named by the frame of its right-hand side; the root
// is the node E. So R names both the SEQ and the ONE, which has nothing left but what follows the SEQ.
// A [State] lists the threads from left to right, which is best first, each with
// the depth of the deepest node that it shares with the thread before. That is the whole tree, but
// for its bits. The tree above is
//
//	R (shares 0), B (shares 2)
//
// # The step
//
// The derivative of r·s by c is (r\c)·s and then, if r can be empty, s\c. The order is what makes
// the match POSIX: every way for r to go on comes before any way that starts on s. And s\c is
// taken only once, for the best way in which r can be empty.
//
// [Frames.Step] does that to the list. It takes the threads in order. A thread derives its frame,
// and if that can be empty it moves up to the frame after, and so on. But when it reaches a node
// that the next thread shares, it must not derive that node yet. It waits there, unless an earlier
// thread already does. The node closes with the last thread under it, and is then derived for the
// thread that waits. So the invariant is:
//
//	When a node is derived, all the threads under it have been, and it is derived for the first
//	of them that could reach it without taking a character.
//
// In the example, with b as the next character:
//
//  1. Thread 0 is at R. The next thread shares that node, so it waits.
//  2. Thread 1 derives B. That gives the new thread R. B cannot be empty, so it goes no further.
//  3. No thread is left under R, so R closes, and is derived for thread 0. That gives a new thread
//     C, which is c and then E. R cannot be empty either, so nothing reaches E and accepts.
//
// The next state is R (shares 0), C (shares 1), and their parents are threads 1 and 0. Both can
// take a c, and the first wins, so abc is parsed as ab and c.
//
// Three rules keep the list short. A frame that the step has derived before could only repeat
// threads, and is passed over. A thread that is already in the new state could never win, and is
// dropped. So is one that differs from an earlier thread only in a counter, if the earlier one's
// covers it. So a step visits each frame at most once, and is linear in the pattern, with counters
// expanded. Its result is that of Prune(Simp(Derivative(a))), which proofs/ shows of a model of it,
// and a test of this code.
//
// # Where the derivatives come from
//
// The step never looks inside an expression. It asks for a frame's head derivative: the threads
// that the first part of its expression leads to on one input, as a list of edges. Packages
// annotated and simp compute each of those once, and the frame keeps it. Each edge carries the bits
// or the tags that lie on its path. A tag is a number for the start or the end of a group.
//
// A head derivative may depend on a look that the input has no answer to. The step then says which
// it wants, and its client takes it again with an input that has the answer.
//
// # Perl's choice
//
// Perl's choice is the same step with no node shared. No thread then waits, so in the example
// thread 0 derives R at once, C comes first, and abc is parsed as a and bc. A thread that reaches
// E drops all those after it. And as a lazy repeat prefers to be empty, a head derivative has a
// second list of edges, which come after all that the frames above it give.
package flat
