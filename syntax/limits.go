package syntax

import "cmp"

// The limits on a pattern. Each has its own [ErrorCode].
const (
	MaxSize         = 4 << 20   // bytes of pattern, fragments expanded
	MaxNesting      = 1000      // parentheses inside one another
	MaxCount        = 100_000   // one count of a repeat
	maxPOSIXCount   = 32_767    // one count in ERE and BRE: glibc's RE_DUP_MAX
	maxCountProduct = 1_000_000 // the counts of nested repeats, multiplied
)

const (
	// maxNodes is the most that a pattern of MaxSize can give: "|" or "(|)"
	// makes under two nodes a byte.
	maxNodes = 2 * MaxSize
	// maxRanges bounds the distinct classes of a pattern to 32 MiB. A short
	// class such as [\pLx] holds some 700 ranges.
	maxRanges = 4 << 20
	// maxReference is the last group that a back-reference can name, as it has one digit.
	maxReference = 9
)

// A fault is an [ErrorCode] that a tree can have, in one byte.
type fault uint8

const (
	noFault fault = iota
	badAssertion
	badCount
	badName
	badType
	countLimit
	nestingLimit
	productLimit
	sizeLimit
	groupInLook
	emptyInAtomic
	groupInAtomicCount
	booleanInAtomic
	atomicLimit
)

var faultCodes = [...]ErrorCode{
	badAssertion: ErrUnsupported, badCount: ErrBadCount, badName: ErrBadName, badType: ErrBadType, countLimit: ErrCountLimit,
	nestingLimit: ErrNestingLimit, productLimit: ErrProductLimit, sizeLimit: ErrSizeLimit,
	groupInLook: ErrLookaround, emptyInAtomic: ErrAtomicEmpty, groupInAtomicCount: ErrAtomicCount,
	booleanInAtomic: ErrGreedyBoolean, atomicLimit: ErrAtomicLimit,
}

// finish sums up the operands of e. The sums saturate just past their limits.
func finish(e *Expr) *Expr {
	e.size = 1
	e.product = 1
	for _, sub := range e.subs {
		depth := sub.depth
		if e.op == OpGroup || needsParens(e.op, sub) {
			depth++
		}
		e.depth = min(max(e.depth, depth), MaxNesting+1)
		e.size = min(e.size+sub.size, maxNodes+1)
		e.groups = min(e.groups+sub.groups, maxNodes+1)
		e.product = max(e.product, sub.product)
		e.bytes = e.bytes || sub.bytes
		e.hasLazy = e.hasLazy || sub.hasLazy
		e.hasAssert = e.hasAssert || sub.hasAssert
		e.hasLook = e.hasLook || sub.hasLook
		e.hasAtomic = e.hasAtomic || sub.hasAtomic
		e.hasReference = e.hasReference || sub.hasReference
		e.fault = cmp.Or(e.fault, sub.fault)
	}
	if body := e.Body(); body != nil {
		// Only whether a body matches counts, so it makes no difference which of its repeats are lazy.
		e.depth = min(body.depth+1, MaxNesting+1)
		e.size = min(body.size+1, maxNodes+1)
		e.bytes = body.bytes
		e.hasAtomic = body.hasAtomic
		e.fault = cmp.Or(e.fault, body.fault)
	}
	if e.op == OpRepeat && e.fault == noFault {
		e.product = int32(min(int64(e.product)*int64(max(e.min, e.max, 1)), maxCountProduct+1))
	}
	switch {
	case e.fault != noFault:
	case e.depth > MaxNesting:
		e.fault = nestingLimit
	case e.size > maxNodes:
		e.fault = sizeLimit
	case e.product > maxCountProduct:
		e.fault = productLimit
	}
	return e
}

// Check returns an [*Error] if e, built in code, is past a limit or has a bad
// count or name, a back-reference, or if lazy is false, a lazy repeat or an atomic group.
func (e *Expr) Check(lazy bool) error {
	if e.hasReference && e.fault == noFault {
		return &Error{Code: ErrBackReference}
	}
	return e.check(lazy)
}

// CheckBackReferences is [Expr.Check] for a matcher that can run back-references. Each must name
// a group that has closed, and they go with neither &, ~ nor lazy repeats.
func (e *Expr) CheckBackReferences() error {
	if err := e.check(false); err != nil {
		return err
	}
	if !e.hasReference {
		return nil
	}
	var checker referenceChecker
	if code := checker.check(e); code != "" {
		return &Error{Code: code}
	}
	return nil
}

// A referenceChecker goes through an expression from left to right.
type referenceChecker struct {
	closed []bool // closed says, for each group that has opened, whether it has closed.
}

// check returns the code of the first fault in e, or "".
func (c *referenceChecker) check(e *Expr) ErrorCode {
	opened := len(c.closed)
	switch e.op {
	case OpAnd, OpNot:
		return ErrReferenceMix
	case OpBackReference:
		group, _ := e.Reference()
		if group < 1 || group > min(opened, maxReference) || !c.closed[group-1] {
			return ErrBadReference
		}
	case OpGroup:
		c.closed = append(c.closed, false)
	}
	for _, sub := range e.subs {
		if code := c.check(sub); code != "" {
			return code
		}
	}
	if e.op == OpGroup {
		c.closed[opened] = true
	}
	return ""
}

// HasBackReferences reports whether e has a back-reference.
func (e *Expr) HasBackReferences() bool { return e.hasReference }

func (e *Expr) check(lazy bool) error {
	if e.fault != noFault {
		return &Error{Code: faultCodes[e.fault]}
	}
	if e.hasLazy && !lazy {
		return &Error{Code: ErrLazyRepeat}
	}
	if e.hasAtomic && !lazy {
		return &Error{Code: ErrPossessive}
	}
	return nil
}

// HasLazyRepeats reports whether e has a lazy repeat.
func (e *Expr) HasLazyRepeats() bool { return e.hasLazy }

// HasAssertions reports whether what e matches can depend on the context.
func (e *Expr) HasAssertions() bool { return e.hasAssert }

// HasLookaround reports whether e has a look with a body.
func (e *Expr) HasLookaround() bool { return e.hasLook }

// HasAtomicGroups reports whether e has an atomic group or a possessive repeat.
func (e *Expr) HasAtomicGroups() bool { return e.hasAtomic }
