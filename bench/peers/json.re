// json.lex for re2go. A final NUL saves it all checks for the end of the text.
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

	["] ([^"\\\x00-\x1f] | "\\" (["\\/bfnrt] | "u" [0-9a-fA-F]{4}))* ["] { kind = 1; goto token }
	"-"? ("0" | [1-9][0-9]*) ("." [0-9]+)? ([eE] [-+]? [0-9]+)?          { kind = 2; goto token }
	"true" | "false" | "null"                                            { kind = 3; goto token }
	[{}[\]:,]                                                            { kind = 4; goto token }
	[ \t\r\n]+ { goto next }
	*          { return count, sum }
	*/
	}
token:
	count, sum = count+1, sum+start+3*at+7*kind
	goto next
}
