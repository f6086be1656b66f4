package lexer

// This file holds what is special to error rules, which are those with a [Rule].Error.

// Message returns the message of the error rule that matched t, or else "". Such a token comes
// only from a scanner that recovers, and its kind is [Unmatched].
func (t Token) Message() string {
	if t.Rule() < 0 {
		return ""
	}
	return t.src.rules[t.Rule()].Error
}

// A rejection is the message of an error rule. To errors.Is, it is [ErrRejected].
type rejection string

func (r rejection) Error() string { return string(r) }
func (r rejection) Unwrap() error { return ErrRejected }

// errorNames reports, for each name, whether only error rules have it.
func (lx *Lexer) errorNames() map[string]bool {
	only := map[string]bool{}
	for _, r := range lx.rules {
		soFar, seen := only[r.Name]
		only[r.Name] = r.Error != "" && (soFar || !seen)
	}
	return only
}
