# The tokens of Python 3.12, with the names that its module tokenize gives them.
# Hooks add INDENT and DEDENT after a MARGIN, and refuse a BAD_NUMBER: see main.go.
option crlf

let break    = \r\n?|\n
let blanks   = [ \t\f]+
let joint    = \\{break}
let escape   = \\(?:\r\n|(?s:.))
let named    = \\N\{[-\w ]+\}
let prefix   = (?i:[rub]|br|rb)?
let raw      = (?i:fr|rf)
let digits   = [0-9](?:_?[0-9])*
let mantissa = {digits}(?:\.{digits}?)?|\.{digits}
let based    = (?i:0x(?:_?[0-9a-f])+|0o(?:_?[0-7])+|0b(?:_?[01])+)
let number   = {mantissa}(?:[eE][-+]?{digits})?[jJ]?|{based}

# At the start of a logical line. One with no code has no margin. Where backslashes join lines, the
# margin is the first that has any width. The group strict refuses an ambiguous mix of tabs and spaces.
mode line
SPACE skip                    = (?:{blanks}|{joint})+(?=[#\r])
SPACE skip                    = (?:{blanks}|{joint})*(?:[ \t\f]|\\\r?\n)(?=\n)
SPACE skip                    = (?:{blanks}?{joint})*{blanks}\z
SPACE skip push(continuation) = (?:{blanks}?\f)?{joint}
COMMENT                       = #[^\r\n]*
NL                            = {break}
MARGIN skip switch(code)      = (?P<strict>{blanks})
MARGIN skip peek switch(code) = (?s).
MARGIN skip at-end

mode code
NEWLINE switch(line) = {break}
NEWLINE switch(line) at-end

# After a backslash and a line break, the input may not end.
mode continuation
SPACE skip peek pop = (?s).

mode brackets field_single field_double field_long_single field_long_double field_raw_single field_raw_double field_raw_long_single field_raw_long_double
NL = {break}

mode brackets
OP pop one-of ) ] }

mode code brackets
OP one-of : :=

# In the braces of an f-string, and then in the format after their colon. Each kind of f-string has
# modes of its own, as a format cannot hold its closing quote, and has \N{NAME} only if it is not raw.
mode field_single
OP switch(format_single) one-of :
mode field_raw_single
OP switch(format_raw_single) one-of :

mode field_double
OP switch(format_double) one-of :
mode field_raw_double
OP switch(format_raw_double) one-of :

mode field_long_single
OP switch(format_long_single) one-of :
mode field_raw_long_single
OP switch(format_raw_long_single) one-of :

mode field_long_double
OP switch(format_long_double) one-of :
mode field_raw_long_double
OP switch(format_raw_long_double) one-of :

mode field_single field_double field_long_single field_long_double field_raw_single field_raw_double field_raw_long_single field_raw_long_double
OP one-of !
OP pop one-of }

# A line break ends the format of a string that is not long.
mode format_single
NL switch(field_single) = {break}
mode format_raw_single
NL switch(field_raw_single) = {break}
mode format_double
NL switch(field_double) = {break}
mode format_raw_double
NL switch(field_raw_double) = {break}

mode format_single format_raw_single
FSTRING_MIDDLE one-of "

mode format_double format_raw_double
FSTRING_MIDDLE one-of '

mode format_long_single format_raw_long_single
FSTRING_MIDDLE = {break}|"
FSTRING_MIDDLE = '(?!'')

mode format_long_double format_raw_long_double
FSTRING_MIDDLE = {break}|'
FSTRING_MIDDLE = "(?!"")

mode format_single format_double format_long_single format_long_double format_raw_single format_raw_double format_raw_long_single format_raw_long_double
FSTRING_MIDDLE = (?:[^{}\\'"\r\n]|\\\r\n|\\[^{}N])+|\\
OP pop one-of }

mode code brackets field_single field_double field_long_single field_long_double field_raw_single field_raw_double field_raw_long_single field_raw_long_double
SPACE skip = {blanks}
SPACE skip push(continuation) = {joint}
COMMENT    = #[^\r\n]*
KEYWORD one-of
    False None True and as assert async await break class continue def del elif else except
    finally for from global if import in is lambda nonlocal not or pass raise return try while
    with yield
NAME   = [_\p{XID_Start}]\p{XID_Continue}*
NUMBER = {number}
BAD_NUMBER = {number}[_0-9]|{mantissa}[eE][-+]|(?i:0[xob])
STRING = {prefix}'(?:{escape}|[^\\'\r\n])+'
STRING = {prefix}"(?:{escape}|[^\\"\r\n])+"
# Three quotes always open a long string, even one that is never closed.
STRING = {prefix}''(?!')
STRING = {prefix}""(?!")
STRING = {prefix}'''(?:{escape}|[^\\])*?'''
STRING = {prefix}"""(?:{escape}|[^\\])*?"""
OP push(brackets) one-of ( [ {
OP one-of
    + - * ** / // % @ << >> & | ^ ~ < > <= >= == != <> , . ... ; = ->
    += -= *= **= /= //= %= @= <<= >>= &= |= ^=
FSTRING_START push(single)          = [fF]'
FSTRING_START push(double)          = [fF]"
FSTRING_START push(long_single)     = [fF]'''
FSTRING_START push(long_double)     = [fF]"""
FSTRING_START push(raw_single)      = {raw}'
FSTRING_START push(raw_double)      = {raw}"
FSTRING_START push(raw_long_single) = {raw}'''
FSTRING_START push(raw_long_double) = {raw}"""

# In the text of an f-string, which may come as several tokens in a row.
mode single raw_single
FSTRING_END pop one-of '

mode double raw_double
FSTRING_END pop one-of "

mode long_single raw_long_single
FSTRING_END pop one-of '''

mode long_double raw_long_double
FSTRING_END pop one-of """

mode long_single long_double raw_long_single raw_long_double
FSTRING_MIDDLE = {break}

mode single double long_single long_double format_single format_double format_long_single format_long_double
FSTRING_MIDDLE = {named}

mode single double long_single long_double raw_single raw_double raw_long_single raw_long_double
FSTRING_MIDDLE = (?:[^{}\\'"\r\n]|\{\{|\}\}|\\\r\n|\\[^{}N])+
FSTRING_MIDDLE one-of \ ' "

mode single format_single
OP push(field_single) one-of {
mode raw_single format_raw_single
OP push(field_raw_single) one-of {

mode double format_double
OP push(field_double) one-of {
mode raw_double format_raw_double
OP push(field_raw_double) one-of {

mode long_single format_long_single
OP push(field_long_single) one-of {
mode raw_long_single format_raw_long_single
OP push(field_raw_long_single) one-of {

mode long_double format_long_double
OP push(field_long_double) one-of {
mode raw_long_double format_raw_long_double
OP push(field_raw_long_double) one-of {
