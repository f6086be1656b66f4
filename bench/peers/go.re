// go.lex for re2go. A final NUL saves it all checks for the end of the text.
package main

func work(text []byte) func() (count, sum int) {
	s := string(text) + "\x00"
	return func() (count, sum int) { return scan(s) }
}

func scan(s string) (count, sum int) {
	var at, mark, start, kind int
next:
	start = at
	{
	/*!re2c
	re2c:yyfill:enable    = 0;
	re2c:define:YYCTYPE   = byte;
	re2c:define:YYPEEK    = "s[at]";
	re2c:define:YYSKIP    = "at++";
	re2c:define:YYBACKUP  = "mark = at";
	re2c:define:YYRESTORE = "at = mark";

	letter   = [A-Za-z_\x80-\xff]; // It decodes no UTF-8, which is to its advantage.
	exponent = [eE] [-+]? [0-9_]+;
	hex      = "0" [xX] [0-9a-fA-F_]* ("." [0-9a-fA-F_]*)? ([pP] [-+]? [0-9_]+)?;
	decimal  = [0-9] [0-9_]* ("." [0-9_]*)? exponent? | "." [0-9] [0-9_]* exponent?;

	"//" [^\n\x00]* | "/" "*" ([^*\x00] | "*"+ [^*/\x00])* "*"+ "/" { kind = 1; goto token }
	"break" | "case" | "chan" | "const" | "continue" | "default" | "defer" | "else" | "fallthrough" |
	"for" | "func" | "go" | "goto" | "if" | "import" | "interface" | "map" | "package" | "range" |
	"return" | "select" | "struct" | "switch" | "type" | "var"      { kind = 2; goto token }
	letter (letter | [0-9])*                                        { kind = 3; goto token }
	(hex | "0" [bBoO] [0-7_]+ | decimal) "i"?                       { kind = 4; goto token }
	["] ([^"\\\n\x00] | "\\" [^\n\x00])* ["] | "`" [^`\x00]* "`"    { kind = 5; goto token }
	[\x27] ([^\x27\\\n\x00] | "\\" [^\n\x00])+ [\x27]               { kind = 6; goto token }
	([-+*/%&|^<>=!:] | "<<" | ">>" | "&^") "="? | "&&" | "||" | "<-" | "++" | "--" | "..." |
	[()[\]{},.;~]                                                   { kind = 7; goto token }
	[ \t\r\n]+ { goto next }
	*          { return count, sum }
	*/
	}
token:
	count, sum = count+1, sum+start+3*at+7*kind
	goto next
}
