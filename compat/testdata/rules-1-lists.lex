# Version 1 has also gained lists of literal texts, lazy repeats and the option unicode-lines.
option unicode-lines
let sign one-of + -
let body = (?s:.*?)

KW each-of if else
_  each-of ( ) +=
OP one-of  * ** \
           || #
COMMENT    = /\*{body}\*/
STRING     = """(?P<long>.*?)"""|"(?:\\.|.)*?"
NUMBER     = {sign}?\d+
SPACE skip = [ \x{2028}]
