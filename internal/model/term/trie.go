package term

import "github.com/bitlex/bitlex/syntax"

// ManyAlternatives is the length past which a list of alternatives is treated as
// a list of words.
const ManyAlternatives = 16

// A branch is the factors of one alternative. Those that are equal are the same pointer.
type branch []*Term

// Vector returns the union of some expressions, each [Tagged] with its index.
func Vector(exprs []*syntax.Expr) *Term {
	branches := new(Converter).branches(exprs)
	for i := range branches {
		branches[i] = append(branches[i], Tagged(One, i))
	}
	return trie(branches)
}

// branches returns the branch of each expression, with room for one more factor.
func (cv *Converter) branches(exprs []*syntax.Expr) []branch {
	branches := make([]branch, len(exprs))
	var factors []*Term
	for i, e := range exprs {
		factors = cv.appendFactors(factors[:0], e)
		branches[i] = append(make(branch, 0, len(factors)+1), factors...)
	}
	return branches
}

// appendFactors appends the terms whose concatenation is e, in the order in which they are read.
func (cv *Converter) appendFactors(factors []*Term, e *syntax.Expr) []*Term {
	if e.Op() != syntax.OpSeq && e.Op() != syntax.OpGroup {
		return append(factors, cv.Term(e))
	}
	subs := e.Subs()
	for i, sub := range subs {
		if cv.Reverse {
			sub = subs[len(subs)-1-i]
		}
		factors = cv.appendFactors(factors, sub)
	}
	return factors
}

// trie returns the union of some branches. While they are many, those with the same first factor
// share it, so that no derivative holds a thread for each word of a dictionary.
func trie(branches []branch) *Term {
	if len(branches) <= ManyAlternatives {
		alternatives := make([]*Term, len(branches))
		for i, b := range branches {
			alternatives[i] = b.term()
		}
		return Alt(alternatives...)
	}
	var alternatives, heads []*Term
	var tails [][]branch
	numbers := map[*Term]int{} // This gives the index of a head in heads, and of what follows it in tails.
	for _, b := range branches {
		if len(b) == 0 {
			alternatives = append(alternatives, One)
			continue
		}
		n, known := numbers[b[0]]
		if !known {
			n = len(heads)
			numbers[b[0]] = n
			heads = append(heads, b[0])
			tails = append(tails, nil)
		}
		tails[n] = append(tails[n], b[1:])
	}
	for n, head := range heads {
		alternatives = append(alternatives, Cat(head, trie(tails[n])))
	}
	return Alt(alternatives...)
}

// leastWord is the length from which a run of classes in a branch is held as words. Those are
// quicker to build than a node for each class, but their derivatives take room in a cache.
const leastWord = 4

// term returns the concatenation of b.
func (b branch) term() *Term {
	t := One
	for len(b) > 0 {
		run := 0 // This counts the classes at the end of b.
		for run < min(len(b), wordLength) && b[len(b)-1-run].isClass() {
			run++
		}
		if run >= leastWord {
			t = Cat(word(b[len(b)-run:]), t)
			b = b[:len(b)-run]
		} else {
			t = Cat(b[len(b)-1], t)
			b = b[:len(b)-1]
		}
	}
	return t
}
