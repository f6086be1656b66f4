// access.lex for re2go, with a tag at each end of each named group. A final NUL saves it all
// checks for the end of the text.
package main

func work(text []byte) func() (count, sum int) {
	s := string(text) + "\x00"
	return func() (count, sum int) { return scan(s) }
}

func scan(s string) (count, sum int) {
	var at, mark, start int
	var s0, s1, s2, s3, s4, s5, s6, s7, s8, s9, e0, e1, e2, e3, e4, e5, e6, e7, e8, e9 int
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

	hex    = [0-9A-Fa-f];
	host   = [0-9A-Za-z_.-]+ | hex* ":" hex* ":" (hex | [:.])* ("%" [0-9A-Za-z_.-]+)? | "unix:";
	ident  = "-" | [A-Za-z_] [0-9A-Za-z_.-]*;
	word   = [^ \r\n\x00]+;
	escape = [\\] ["\\a-z];
	text   = ([^"\\\r\n\x00] | [\\] [^\r\n\x00])*;
	char   = [^ "\\\r\n\x00] | [\\] [^\r\n\x00];
	name   = ([^\x2d "\\\r\n\x00] | [\\] [^\r\n\x00] | "-" char) char*;
	value  = ([^& "\\\r\n\x00] | escape)*;
	param  = @s5 @s6 ([^=& "\\\r\n\x00] | escape)+ @e6 ("=" @s7 value @e7)? @e5;
	target = @s4 ([^? "\\\r\n\x00] | escape)+ @e4 ("?" (param | "&" | "=" value)*)?;
	http   = @s3 [A-Z] [A-Z_-]* @e3 " " target (" HTTP/" [0-9.]+)?;

	@s0 host @e0 " " ident " " @s1 (word | name? (" " name?)*) @e1 " [" @s2 [^[\]\r\n\x00]+ @e2 "] \"" (http | text)
	"\" " @s8 ([0-9]{3} | "-") @e8 " " @s9 ([0-9]+ | "-") @e9 " \"" text "\" \"" text "\"" (" \"" text "\"")? {
		sum += s0 + s1 + s2 + s3 + s4 + s5 + s6 + s7 + s8 + s9 + 3*(e0+e1+e2+e3+e4+e5+e6+e7+e8+e9)
		goto token
	}
	[ \t\r\n]+ { goto next }
	*          { return count, sum }
	*/
	}
token:
	count, sum = count+1, sum+start+3*at
	goto next
}
