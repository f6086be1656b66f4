package flex

import "github.com/bitlex/bitlex/internal/base/quote"

const (
	useMoveTo = "use Scanner.MoveTo"
	useModes  = "use Scanner.SetMode, PushMode or PopMode"
	useReset  = "use Scanner.Reset, or a Scanner for each input"
	useInput  = "use Scanner.Peek and MoveTo"
	useUnput  = "use Scanner.MoveTo to read text again"
	useText   = "do its work on Token.Text, in the code that calls Scanner.Scan"
	useLength = "cut Token.Text, and use Scanner.MoveTo if the rest is to be read again"
	useReader = "do its work in an io.Reader, and scan that"
)

// steeringCalls says what to use for each of flex's functions that steer.
var steeringCalls = map[string]string{
	"yyless": useMoveTo, "unput": useUnput, "yyunput": useUnput, "input": useInput, "yyinput": useInput,
	"YY_INPUT":   useInput,
	"yymore":     "keep the start of Token.Span and join the next token to it",
	"yy_set_bol": "^ goes by the text, so use Scanner.SetMode",
	"yybegin":    useModes, "yy_push_state": useModes, "yy_pop_state": useModes,
	"yyrestart": useReset, "yy_switch_to_buffer": useReset, "yypush_buffer_state": useReset, "yypop_buffer_state": useReset,
	"yy_scan_string": useReset, "yy_scan_bytes": useReset, "yy_scan_buffer": useReset, "yy_flush_buffer": useReset,
}

// steeringNames is the same for what needs no parentheses.
var steeringNames = map[string]string{
	"BEGIN": useModes, "yy_start": useModes, "YY_FLUSH_BUFFER": useReset, "YY_NEW_FILE": useReset, "yy_c_buf_p": useMoveTo,
	"REJECT":   "use Scanner.MoveTo, and SetMode with a mode that lacks this rule",
	"yyreject": "use Scanner.MoveTo, and SetMode with a mode that lacks this rule",
}

// advice returns what to use for the word at i, if it steers the scanner.
func advice(ws words, i int) string {
	if ws[i].text == "yyleng" && ws.isAssigned(i) && !ws.isMember(i) {
		return useLength
	}
	isCall := ws.is(i+1, "(") && !ws.isMember(i)
	if isCall && steeringCalls[ws[i].text] != "" {
		return steeringCalls[ws[i].text]
	}
	return steeringNames[ws[i].text]
}

// A steering is a use of something of flex's that steers the scanner.
type steering struct {
	name   string
	advice string
}

// String names the use as a warning does.
func (s steering) String() string {
	if s.advice == useLength {
		return "a change of " + quote.Short(s.name)
	}
	return quote.Short(s.name)
}

func changesMode(name string) bool {
	return steeringCalls[name] == useModes || steeringNames[name] == useModes
}
