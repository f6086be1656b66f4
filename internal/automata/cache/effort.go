package cache

// These weigh a computed step against what a backtracking matcher spends on one byte.
const (
	stepEffort    = 16
	keyWordEffort = 2
)

// Effort estimates the time that has gone into computing the steps that the tables of b did not
// know. Its unit is about what a backtracking matcher spends on one byte. It never falls.
func (b *Budget) Effort() int64 { return b.effort.Load() }

// countEffort counts a computed step that led to a key of so many words.
func (b *Budget) countEffort(keyWords int) { b.effort.Add(stepEffort + keyWordEffort*int64(keyWords)) }
