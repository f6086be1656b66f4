package flavor

import "strings"

// parenthesis reads what follows a "(". It returns nil for bare flags.
func (r *reader) parenthesis() *node {
	switch {
	case r.eat("?:"):
		return r.body()
	case r.eat("?"):
		return r.extension(r)
	case r.hasVerbs && r.at("*") && !r.at("*)"):
		return r.unknown("a verb")
	}
	return r.group()
}

// body reads to the end of a group.
func (r *reader) body() *node {
	if r.depth == maxDepth {
		return r.unknown("groups nested this deep")
	}
	outer := r.flags
	r.depth++
	body := r.alternatives()
	r.depth--
	r.flags = outer
	if !r.eat(")") {
		r.invalid("a missing )")
	}
	return body
}

// group reads the rest of a capturing group.
func (r *reader) group() *node {
	r.groups++
	number := r.groups
	n := around(opGroup, r.body())
	n.group = number
	return n
}

// namedGroup is group for one with a name. If another has that name, the error wraps twice.
func (r *reader) namedGroup(name string, twice error) *node {
	if r.names[name] != 0 {
		return r.fail(twice, "two groups of one name")
	}
	r.names[name] = r.groups + 1
	return r.group()
}

var lookMark = token(`(<?[=!])`)

// look reads a look from after its "(?", or returns nil if none stands here.
func (r *reader) look() *node {
	mark, found := r.scan(lookMark)
	if !found {
		return nil
	}
	return &node{op: opLook, subs: []*node{r.body()}, behind: mark[0] == '<', negated: strings.HasSuffix(mark, "!")}
}

// flagGroup takes the text of "(?i-s:" or "(?i-s)" after its "(?". It reads the body of the first,
// and returns nil for the second.
func (r *reader) flagGroup(text string) *node {
	outer := r.flags
	byLetter := map[rune]*bool{'i': &r.fold, 'm': &r.multiline, 's': &r.dotAll, 'U': &r.swapLazy, 'x': &r.spaced}
	on := true
	for _, letter := range text[:len(text)-1] {
		if letter == '-' {
			on = false
		} else {
			*byLetter[letter] = on
		}
	}
	if strings.HasSuffix(text, ")") {
		return nil
	}
	body := r.body()
	r.flags = outer
	return body
}
