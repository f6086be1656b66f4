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
func SetSharedCacheBytes(bytes int) (previous int) { return cache.SetSharedBytes(bytes) }
