# The tokens of Python 3.12, with the names that its module tokenize gives them.
# A hook adds INDENT and DEDENT after a MARGIN: see main.go.
option crlf

let break    = \r\n?|\n
let blanks   = [ \t\f]+
let escape   = \\(?:\r\n|(?s:.))
let prefix   = (?i:[rub]|br|rb)?
let raw      = (?i:fr|rf)
let digits   = [0-9](?:_?[0-9])*
let decimal  = (?:{digits}(?:\.{digits}?)?|\.{digits})(?:[eE][-+]?{digits})?

# At the start of a logical line. One with no code has no margin.
mode line
SPACE skip                    = {blanks}(?=[#\r\n])
SPACE skip                    = {blanks}\z
COMMENT                       = #[^\r\n]*
NL                            = {break}
MARGIN skip switch(code)      = {blanks}
MARGIN skip peek switch(code) = (?s).
MARGIN skip at-end

mode code
NEWLINE switch(line) = {break}
NEWLINE switch(line) at-end

mode brackets field
NL = {break}

mode brackets
OP pop one-of ) ] }

mode code brackets
OP one-of : :=

# In the braces of an f-string, and then in the format after their colon.
mode field
OP switch(format) one-of :
OP one-of !

mode field format
OP pop one-of }

mode format
FSTRING_MIDDLE = [^{}]+
OP push(field) one-of {

mode code brackets field
SPACE skip = {blanks}|\\{break}
COMMENT    = #[^\r\n]*
KEYWORD one-of
    False None True and as assert async await break class continue def del elif else except
    finally for from global if import in is lambda nonlocal not or pass raise return try while
    with yield
NAME   = [_\p{XID_Start}]\p{XID_Continue}*
NUMBER = {decimal}[jJ]?
NUMBER = (?i)0x(?:_?[0-9a-f])+|0o(?:_?[0-7])+|0b(?:_?[01])+
STRING = {prefix}'(?:{escape}|[^\\'\r\n])*'
STRING = {prefix}"(?:{escape}|[^\\"\r\n])*"
STRING = {prefix}'''(?:{escape}|[^\\])*?'''
STRING = {prefix}"""(?:{escape}|[^\\])*?"""
OP push(brackets) one-of ( [ {
OP one-of
    + - * ** / // % @ << >> & | ^ ~ < > <= >= == != , . ... ; = ->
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

mode single double long_single long_double
FSTRING_MIDDLE = \\N\{[-\w ]+\}

mode single double long_single long_double raw_single raw_double raw_long_single raw_long_double
FSTRING_MIDDLE = (?:[^{}\\'"\r\n]|\{\{|\}\}|\\\r\n|\\[^{}N])+
FSTRING_MIDDLE one-of \ ' "
OP push(field) one-of {
