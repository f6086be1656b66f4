package main

// A bench holds the inputs and the programs that have been made so far.
type bench struct {
	dir       string            // This temporary folder holds their files.
	texts     map[string]string // These are the inputs, by name.
	built     map[string]string // These are the paths of programs, or "" for one that does not build.
	cleanups  []func()          // These stop the workers of the current variant, and remove its files.
	firstLaps map[peerSearch]firstLap
}

func newBench(dir string) *bench {
	return &bench{
		dir:       dir,
		texts:     map[string]string{},
		built:     map[string]string{},
		firstLaps: map[peerSearch]firstLap{},
	}
}

// inputBytes returns the size that -mb asks for.
func inputBytes() int { return int(*megabytes * 1e6) }

// shrunk returns the size of a work that does not grow with -mb. It shrinks with an -mb
// below 1, so that a trial of every row is quick.
func shrunk(size int) int {
	return max(int(float64(size)*min(*megabytes, 1)), 1)
}
