// The log pattern for re2go, on lines that each end in a newline.
package main

import "strings"

func work(text []byte) func() (count, sum int) {
	lines := strings.SplitAfter(string(text), "\n")
	return func() (count, sum int) {
		var groups [2 * YYMAXNMATCH]int
		for _, line := range lines[:len(lines)-1] {
			if match(line, &groups) {
				count++
				for i, offset := range groups {
					sum += (i + 1) * offset
				}
			}
		}
		return count, sum
	}
}

/*!maxnmatch:re2c format = "const YYMAXNMATCH = @@"; */

func match(s string, yypmatch *[2 * YYMAXNMATCH]int) bool {
	var at, mark, yynmatch int
	_, _ = mark, yynmatch
	/*!stags:re2c format = "var @@ int\n"; */
	/*!re2c
	re2c:yyfill:enable      = 0;
	re2c:posix-captures     = 1;
	re2c:define:YYCTYPE     = byte;
	re2c:define:YYPEEK      = "s[at]";
	re2c:define:YYSKIP      = "at++";
	re2c:define:YYBACKUP    = "mark = at";
	re2c:define:YYRESTORE   = "at = mark";
	re2c:define:YYSTAGP     = "@@{tag} = at";
	re2c:define:YYSTAGN     = "@@{tag} = -1";
	re2c:define:YYSHIFTSTAG = "@@{tag} += @@{shift}";

	([^ \n]+) " " ([^ \n]+) " " ([^ \n]+) " [" ([^\]\n]+) "] \"" ([^"\n]*) "\" " ([0-9]{3}) " "
	([0-9]+ | "-") " \"" ([^"\n]*) "\" \"" ([^"\n]*) "\"" { return at == len(s)-1 }
	* { return false }
	*/
}
