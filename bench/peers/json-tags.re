// json.lex for re2go, with a tag at each end of each named group. A final NUL saves it all
// checks for the end of the text.
package main

func work(text []byte) func() (count, sum int) {
	s := string(text) + "\x00"
	return func() (count, sum int) { return scan(s) }
}

func scan(s string) (count, sum int) {
	var at, mark, start int
	var s1, e1, s2, e2, s3, e3 int
	/*!stags:re2c format = "var @@ int\n"; */
next:
	start = at
	{
	/*!re2c
	re2c:yyfill:enable      = 0;
	re2c:tags               = 1;
	re2c:define:YYCTYPE     = byte;
	re2c:define:YYPEEK      = "s[at]";
	re2c:define:YYSKIP      = "at++";
	re2c:define:YYBACKUP    = "mark = at";
	re2c:define:YYRESTORE   = "at = mark";
	re2c:define:YYSTAGP     = "@@{tag} = at";
	re2c:define:YYSTAGN     = "@@{tag} = -1";
	re2c:define:YYSHIFTSTAG = "@@{tag} += @@{shift}";

	["] ([^"\\\x00-\x1f] | "\\" (["\\/bfnrt] | "u" [0-9a-fA-F]{4}))* ["] { goto token }
	@s1 "-"? ("0" | [1-9][0-9]*) @e1 ("." @s2 [0-9]+ @e2)? ([eE] @s3 [-+]? [0-9]+ @e3)? {
		sum += s1 + s2 + s3 + 3*(e1+e2+e3)
		goto token
	}
	"true" | "false" | "null" | [{}[\]:,] { goto token }
	[ \t\r\n]+ { goto next }
	*          { return count, sum }
	*/
	}
token:
	count, sum = count+1, sum+start+3*at
	goto next
}
