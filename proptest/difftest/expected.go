package difftest

import "unicode/utf8"

// maxBruteForce is the most characters of an input whose POSIX answer comes from the reference, which
// takes time that is cubic in them.
const maxBruteForce = 24

// Expected returns the answer that [Run] expects to c. That is [Reference]'s, but for an input of over
// 24 characters under the POSIX rules, where it is [Engine]'s.
func Expected(c Case) (Answer, error) {
	a, _, err := expected(c)
	return a, err
}

// expected is [Expected]. It also reports whether backtracking matchers may dispute the answer.
func expected(c Case) (a Answer, disputed bool, err error) {
	if c.Greedy || c.Like != 0 || utf8.RuneCountInString(c.Input) <= maxBruteForce {
		return reference(c)
	}
	if e, err := c.expr(); err != nil || e.HasBackReferences() {
		return reference(c)
	}
	a, err = Engine(c)
	return a, false, err
}
