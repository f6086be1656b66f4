package walk

import (
	"github.com/bitlex/bitlex/internal/model/tree"
)

// The walk by the text is compiled into a program, as recursing on the pattern
// took half as long again. This is the program for the tree of -?[0-9]+(\.[0-9]+)?. An instruction
// goes on to the next line, and fails to "no match", unless it says otherwise.
//
//	   open node              for the sequence
//	   counted [-] 0 to 1     and record its node
//	   run [0-9]              and record its node
//	   open node unless empty for the repeat; with no . next, add it empty and go to C
//	   iterate on [.]         and save checkpoint 0
//	   open node              for the inner sequence
//	   byte .
//	   run [0-9]              and record its node; on failure go to A
//	   close node             and go to B
//	A: restore checkpoint 0
//	B: close node
//	C: close node
//	   match

// An op says what an instruction does.
type op uint8

const (
	// These match a leaf of the pattern, and then record it or else go to fail.
	opByte    op = iota // Match char, of which nothing is recorded.
	opLiteral           // Match literal, which starts with char.
	opChar              // Match one character of class.
	opChars             // Match one character of each of classes.
	opRun               // Match all the characters of class that come next. Min is 0 or 1.
	opCounted           // Match as many as come next, from min to max.
	opEmpty             // Match the empty text.
	opBegin             // Match ^.
	opEnd               // Match $.
	opAssert            // Match the empty text where the look of the part holds.
	opSaveRun           // Do as opCounted, and keep the run in the checkpoint slot.
	opShorten           // Do the opSaveRun in next again, but end it sooner, before a byte in set.

	// These record what is not a leaf.
	opOpenNode        // Begin a node of part.
	opOpenUnlessEmpty // Do so if the next byte is in set. If not, add an empty node and go to exit.
	opCloseNode       // End the innermost open node.
	opSetOffset       // Set the submatch offset with the index slot.
	opUnset           // Unset groups.

	// These choose where to go.
	opBranch       // Go to the target for the next byte, or at the end of the text to exit.
	opLongest      // Go to the first of the longest candidates, or to fail.
	opList         // Do so with the candidates that list has for the text.
	opRuns         // Take the iterations of a loop that are runs, and then do as opIterate.
	opIterate      // Go to exit unless the next byte is in set. If it is, do as opSave.
	opSave         // Save the checkpoint slot, unless that is noCheckpoint.
	opProgress     // Go to exit if no text has been taken since the checkpoint slot.
	opRestore      // Go back to the checkpoint slot, and unset groups.
	opCheckLongest // Give up if the next byte is in set, as there may be a longer match.

	// These end the walk.
	opMatch
	opNoMatch
	opGiveUp
)

// A record says what is kept of a leaf.
type record uint8

const (
	recordNothing    record = iota
	recordNode              // Add a node.
	recordJoinedNode        // Add a node, or lengthen that of the last iteration.
	recordEachNode          // Add a node for each character of an opChars, whose parts follow one another.
	recordGroup             // Set the offsets of the one group that wraps the part.
	recordGroups            // Set the offsets of the groups that wrap the part.
)

// An instruction is one step of a program. Its op says which fields it uses.
type instruction struct {
	op     op
	record record
	char   byte
	// firstWins lets an alternation take the first candidate after which the program matches.
	firstWins bool
	partID    int32

	next, fail, exit *instruction

	part     *tree.Part
	class    *class
	classes  []*class
	literal  string
	min, max int
	slot     int
	group    int // This is the number of the group for recordGroup.
	groups   groupRange
	set      *byteTable

	choices    *choices
	targets    []*instruction // There is one for each of choices.lists.
	candidates []*candidate
	list       *listCode
}

// A groupRange holds the groups from one number up to, but not including, another.
type groupRange struct{ from, to int }

// A candidate is an alternative that starts as some other does. So that nothing need be
// undone, each is first run as a trial, which records nothing. Then the winner's code runs.
type candidate struct {
	trial, code *instruction
	oneLength   bool // All its matches have as many characters.
}

var (
	match    = &instruction{op: opMatch}
	mismatch = &instruction{op: opNoMatch}
	giveUp   = &instruction{op: opGiveUp}
)

const (
	// maxCheckpoints is how many a walk keeps at once. Each walk clears them all, so they are
	// few. A part that is nested deeper still matches, but gives up in place of going back.
	maxCheckpoints = 5
	noCheckpoint   = -1
)
