package difftest

import (
	"fmt"

	"github.com/bitlex/bitlex/bitcode"
	"github.com/bitlex/bitlex/internal/base/quote"
	"github.com/bitlex/bitlex/posix"
	"github.com/bitlex/bitlex/syntax"
	"github.com/bitlex/bitlex/values"
)

// A Verdict is what [Judge] says of a value.
type Verdict struct {
	Valid bool   // it is a parse of the text
	POSIX bool   // and it is the POSIX one
	Why   string // if not
}

// Judge says whether v is a parse of the whole of text by re, and whether it is the
// POSIX one.
func Judge(re *posix.Regexp, text string, v values.Value) Verdict {
	bits, err := bitcode.Encode(re.Expr(), v)
	if err != nil {
		return Verdict{Why: err.Error()}
	}
	decoded, err := bitcode.Decode(re.Expr(), bits, text)
	if err != nil {
		return Verdict{Why: err.Error()}
	}
	if !values.Equal(decoded, v) {
		return Verdict{Why: "the value has other characters than the text, or other names than the pattern"}
	}
	best, _ := re.Parse(text)
	why := divergence(re.Expr(), best, v, 0, 1)
	return Verdict{true, why == "", why}
}

// divergence says where v first departs from best, or returns "". Both are values
// of e from the given offset, and the first group in e has the given number.
func divergence(e *syntax.Expr, best, v values.Value, at, group int) string {
	if could, took := values.Flatten(best), values.Flatten(v); could != took {
		what := quote.Short(e.String())
		if e.Op() == syntax.OpGroup {
			what = fmt.Sprint("group ", group)
		}
		return fmt.Sprintf("%s could take %s, but took %s at %d: %s", what, quote.Short(could), quote.Short(took), at, ruleLongest)
	}
	switch subs := e.Subs(); e.Op() {
	case syntax.OpGroup:
		if e.Name() != "" {
			best, v = best.(values.Rec).Value, v.(values.Rec).Value
		}
		return divergence(subs[0], best, v, at, group+1)
	case syntax.OpSeq:
		for ; len(subs) > 1; subs = subs[1:] {
			a, b := best.(values.Seq), v.(values.Seq)
			if why := divergence(subs[0], a.First, b.First, at, group); why != "" {
				return why
			}
			best, v, at, group = a.Second, b.Second, at+len(values.Flatten(a.First)), group+subs[0].NumGroups()
		}
		return divergence(subs[0], best, v, at, group)
	case syntax.OpAlt:
		for ; len(subs) > 1; subs, group = subs[1:], group+subs[0].NumGroups() {
			a, first := best.(values.Left)
			if b, same := v.(values.Left); first && same {
				best, v = a.Value, b.Value
				break
			} else if first || same {
				return fmt.Sprintf("%s could take %s at %d, but a later alternative did: %s", quote.Short(subs[0].String()), quote.Short(values.Flatten(v)), at, ruleFirst)
			}
			best, v = best.(values.Right).Value, v.(values.Right).Value
		}
		return divergence(subs[0], best, v, at, group)
	case syntax.OpRepeat:
		a, b := best.(values.Stars), v.(values.Stars)
		for i := range min(len(a), len(b)) {
			if why := divergence(subs[0], a[i], b[i], at, group); why != "" {
				return why
			}
			at += len(values.Flatten(a[i]))
		}
		if len(a) != len(b) {
			return fmt.Sprintf("%s has an empty round at %d: %s", quote.Short(e.String()), at, ruleNotEmpty)
		}
	}
	return ""
}
