package posix

import "github.com/bitlex/bitlex/internal/automata/cache"

// SetSharedCacheBytes bounds what all patterns, sets and lexers that have no [Options].CacheBytes
// remember together, and returns the earlier bound. Those of package regexp are among them. The
// bound affects only speed. It is 64 MiB at first, and at least 1 MiB. Zero restores the default,
// and a negative number changes nothing, so that the bound can be read.
//
// When the shared cache is full, the patterns that were used least lose their part of it. One
// pattern or lexer may take 8 MiB, or an eighth of the bound if that is more. A pattern that is
// garbage collected gives its part back.
//
// Any goroutine may call SetSharedCacheBytes at any time. A lower bound takes effect at once.
//
// # Memory beside the cache
//
// At its first searches a pattern builds some things that it never drops, which take some hundreds
// of bytes for each of its characters. An estimate of those counts against the shared cache, but
// takes at most half of it. A cache that cannot hold one step of 32 KB or more grows to four such
// steps, and at most to 1 MiB. Each search that is under way holds this much more:
//
//   - Its current state and the scratch for one step take some hundreds of bytes for each thread,
//     which is one of the ways to match that it follows at the same time.
//   - For submatches or a tree, a log of its steps takes 64 KiB. The logged steps that were not
//     cached take about 40 KiB, or 1.3 KiB for each thread if that is more.
//   - Up to the start of the log, each thread keeps the offsets of its groups, or for a tree a bit
//     for each choice.
//   - It keeps states that were dropped while it ran, until it needs a step that they lack. Those
//     are at most one cache of its pattern. A scanner that is not being read keeps its states too.
//
// Searches share dropped states, and new states are built more slowly while any do, so few such
// copies exist at once. With 64 goroutines finding submatches of ((a|b)*)a((a|b){25}) in a cache of
// 1 MiB, the live heap peaks at about 14 MB.
func SetSharedCacheBytes(bytes int) (previous int) { return cache.SetSharedBytes(bytes) }
