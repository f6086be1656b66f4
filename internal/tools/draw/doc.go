// Package draw shows people parse trees, named groups, automata, the steps of a match,
// and places in a text. The command and the playground share it.
//
// It writes only to the writers that it is given, and leaves their errors to the caller.
// It opens no files and keeps no state between calls.
package draw
