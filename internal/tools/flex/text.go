package flex

import (
	"slices"

	"github.com/bitlex/bitlex/internal/base/quote"
)

// A textUse holds the first word of an action that does each of these things, or nil.
// If the action returns nothing, a skip rule in its place would lose text.
type textUse struct {
	reader  *word // yytext, or a function that reads it
	echo    *word // an ECHO that the specification has given work to do
	literal *word // a character, or a string as short as one
}

// namesText reports whether w is one of flex's names for the text of the token.
func (p *program) namesText(w word) bool {
	switch w.text {
	case "yytext", "yytext_ptr", "yytext_r", "yyget_text", "YYText":
		return true
	}
	return p.prefix != "" && (w.text == p.prefix+"text" || w.text == p.prefix+"get_text")
}

// textUseOf reads an action, both as it is written and with its macros expanded.
func (p *program) textUseOf(written, expanded words) textUse {
	use := textUse{
		reader: expanded.find(func(w word) bool {
			f := p.functions[w.text]
			return p.namesText(w) || f != nil && f.readsText
		}),
		literal: expanded.find(word.isShortLiteral),
	}
	if p.echoWorks() {
		use.echo = written.find(func(w word) bool {
			return w.text == "ECHO" || p.macros[w.text] != nil && p.macros[w.text].body.has("ECHO")
		})
	}
	return use
}

// isShortLiteral reports whether w could be what an escape stands for. A message is longer.
func (w word) isShortLiteral() bool {
	const longest = len(`"\r\n"`)
	return (w.text[0] == '"' || w.text[0] == '\'') && len(w.text) <= longest && w.text != `""`
}

// echoWorks reports whether ECHO is defined again, as more than a way to do nothing.
func (p *program) echoWorks() bool {
	m := p.macros["ECHO"]
	return m != nil && slices.ContainsFunc(m.body, func(w word) bool {
		return w.isName() && !slices.Contains([]string{"do", "while", "false", "void"}, w.text)
	})
}

// find returns the first word that passes a test, or nil.
func (ws words) find(test func(word) bool) *word {
	if i := slices.IndexFunc(ws, test); i >= 0 {
		return &ws[i]
	}
	return nil
}

// keepText makes a rule whose action returns nothing give a token, if the action uses text.
func (t *translator) keepText(r *rule, m *meaning) {
	switch use := m.text; {
	case use.echo != nil:
		m.leave(use.echo.at, "`ECHO`, which is defined again,", useText)
	case use.reader != nil && t.namesText(*use.reader):
		m.leave(use.reader.at, "an action that reads "+quote.Short(use.reader.text)+" and returns nothing", useText)
	case use.reader != nil:
		m.leave(use.reader.at, quote.Short(use.reader.text)+", which reads `yytext`,", useText)
	case use.literal != nil && t.onlyWhileGathering(r):
		m.leave(use.literal.at, "an action that may add to the text that its mode gathers", useText)
	}
}

// onlyWhileGathering reports whether r applies only in modes that gather text, as that of
// a string does. A literal in its action is then likely to be what an escape stands for.
func (t *translator) onlyWhileGathering(r *rule) bool {
	const initial = 0
	return !r.atEnd && !slices.ContainsFunc(r.modes, func(m int) bool { return m == initial || !t.gathers[m] })
}
