package cache

import (
	"runtime"
	"sync/atomic"

	"github.com/bitlex/bitlex/internal/model/rewrite"
	"github.com/bitlex/bitlex/syntax"
)

// Keep counts against the pool something that has been built from e, and that no wipe drops. It is
// estimated at so many bytes for each node of e, and counts until b is collected. A budget with
// its own Bytes bounds only its tables, and counts nothing.
func (b *Budget) Keep(e *syntax.Expr, bytesPerNode int) {
	if b.Bytes != 0 {
		return
	}
	b.keptOnce.Do(func() {
		b.kept = new(atomic.Int64)
		runtime.AddCleanup(b, forgetKept, b.kept)
	})
	bytes := int64(rewrite.Nodes(e)) * int64(bytesPerNode)
	b.kept.Add(bytes)
	process.kept.Add(bytes)
	runtime.KeepAlive(b) // The cleanup must not run before both counts have risen.
}

func forgetKept(kept *atomic.Int64) { process.kept.Add(-kept.Load()) }

// forTables returns what the pool has left for tables. That is at least half of it, as a program
// with very many patterns would otherwise have no cache at all.
func (p *pool) forTables() int64 {
	all := p.bytes()
	return max(all-p.kept.Load(), all/2)
}
