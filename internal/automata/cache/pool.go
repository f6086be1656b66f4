package cache

import (
	"cmp"
	"slices"
	"sync"
	"sync/atomic"
	"weak"
)

// A pool bounds the bytes that many budgets hold together. The package comment has the idea.
//
// No other lock is held while mu is taken, and none is taken while it is held.
type pool struct {
	limit atomic.Int64 // Zero means DefaultSharedBytes.
	kept  atomic.Int64 // This is the sum of what its budgets keep: see [Budget.Keep].

	mu       sync.Mutex // It guards the fields below, and all writing to the accounts' leases.
	leased   int64      // This is the sum of the leases.
	accounts []*account // Those that are closed stay here until the next pruning.
	pruneAt  int        // So many accounts call for the next pruning.
}

// process is the pool of all budgets that set no Bytes.
var process pool

// An account is what a pool knows of an epoch. It keeps neither that nor its pattern alive.
type account struct {
	epoch weak.Pointer[epoch]
	lease atomic.Int64 // The epoch may hold so many bytes without asking again.
	uses  atomic.Int32 // This counts searches up to maxUses, and is halved whenever the pool is full.
	state accountState // The pool's mutex guards this.
}

type accountState uint8

const (
	unlisted accountState = iota // The account has had no lease yet.
	open
	closed // The epoch has ended or is about to, and gets no more leases.
)

const (
	// DefaultSharedBytes is what all budgets that set no Bytes may hold together.
	DefaultSharedBytes = 64 << 20
	// leastSharedBytes lets the pool hold a budget that has been stretched.
	leastSharedBytes = maxStretchedBytes

	// maxUses is low, so that a warm search soon stops writing to memory that goroutines share.
	maxUses = 256

	// A lease runs ahead of need by leaseStep bytes and one part in leaseShare, so that few
	// misses take the pool's lock.
	leaseStep  = 2 << 10
	leaseShare = 16

	// clearedShare is the inverse of the share of a full pool that is cleared at once. That
	// spreads the cost of sorting the accounts over many leases.
	clearedShare = 8

	// leastPruneAt spares a pool with few accounts from pruning them often.
	leastPruneAt = 64
)

// SetSharedBytes sets what all budgets that set no Bytes may hold together, and returns the
// earlier limit. Zero means DefaultSharedBytes, and a negative number changes nothing.
func SetSharedBytes(bytes int) (previous int) { return int(process.setLimit(int64(bytes))) }

func (p *pool) bytes() int64 { return cmp.Or(p.limit.Load(), DefaultSharedBytes) }

func (p *pool) setLimit(bytes int64) (previous int64) {
	if bytes < 0 {
		return p.bytes()
	}
	p.mu.Lock()
	previous = p.bytes()
	p.limit.Store(max(cmp.Or(bytes, DefaultSharedBytes), leastSharedBytes))
	evicted := p.makeRoom(nil)
	p.mu.Unlock()
	endAll(evicted)
	return previous
}

// countUse notes that a search has begun.
func (a *account) countUse() {
	if a.uses.Load() < maxUses {
		a.uses.Add(1)
	}
}

// extendLease covers all that e holds, and evicts other epochs if the pool is then too full.
func (p *pool) extendLease(e *epoch) {
	a := e.account
	p.mu.Lock()
	if a.state == unlisted {
		p.list(e)
	}
	if a.state == open {
		bytes := e.bytes.Load()
		lease := bytes + bytes/leaseShare + leaseStep
		p.leased += lease - a.lease.Swap(lease)
	}
	evicted := p.makeRoom(a)
	p.mu.Unlock()
	endAll(evicted)
}

// giveBack closes the account of an epoch that has ended.
func (p *pool) giveBack(a *account) {
	p.mu.Lock()
	defer p.mu.Unlock()
	p.close(a)
}

func endAll(evicted []*epoch) {
	for _, e := range evicted {
		e.end()
	}
}

// The callers of the methods below hold p.mu.

func (p *pool) list(e *epoch) {
	if len(p.accounts) >= p.pruneAt {
		p.prune()
	}
	e.account.epoch = weak.Make(e)
	e.account.state = open
	p.accounts = append(p.accounts, e.account)
}

func (p *pool) close(a *account) {
	if a.state == open {
		p.leased -= a.lease.Load()
	}
	a.state = closed
}

// prune takes back the leases of the patterns that have been collected, and drops closed accounts.
func (p *pool) prune() {
	for _, a := range p.accounts {
		if a.epoch.Value() == nil {
			p.close(a)
		}
	}
	p.accounts = slices.DeleteFunc(p.accounts, func(a *account) bool { return a.state == closed })
	p.pruneAt = max(2*len(p.accounts), leastPruneAt)
}

// makeRoom closes the least used accounts if the pool is too full, and returns their epochs for
// the caller to end. It spares the account that is asking, whose own budget bounds it.
func (p *pool) makeRoom(asking *account) (evicted []*epoch) {
	limit := p.forTables()
	if p.leased <= limit {
		return nil
	}
	p.prune()
	for _, a := range p.rankAndAge() {
		if p.leased <= limit-limit/clearedShare {
			break
		}
		if a.account == asking {
			continue
		}
		p.close(a.account)
		if e := a.epoch.Value(); e != nil {
			evicted = append(evicted, e)
		}
	}
	return evicted
}

// A rankedAccount has a copy of its count of uses, which searches cannot change during a sort.
type rankedAccount struct {
	*account
	usesThen int32
}

// rankAndAge returns the accounts from the least used to the most, and of those that are equal the
// largest first. It halves their counts, so that recent uses weigh most.
func (p *pool) rankAndAge() []rankedAccount {
	ranked := make([]rankedAccount, len(p.accounts))
	for i, a := range p.accounts {
		uses := a.uses.Load()
		ranked[i] = rankedAccount{account: a, usesThen: uses}
		a.uses.Store(uses / 2)
	}
	slices.SortFunc(ranked, func(a, b rankedAccount) int {
		return cmp.Or(cmp.Compare(a.usesThen, b.usesThen), cmp.Compare(b.lease.Load(), a.lease.Load()))
	})
	return ranked
}
