# The tokens of JavaScript. A / may start a regular expression or divide, and the mode says which.
# A hook pushes a mode at each OPEN and TEMPLATE_START: see main.go.
option crlf unicode-lines

let inline  = [^\r\n\x{2028}\x{2029}]
let unicode = \\u(?:[0-9a-fA-F]{4}|\{[0-9a-fA-F]+\})
let first   = [$_\p{ID_Start}]|{unicode}
let later   = {first}|[\p{ID_Continue}\x{200c}\x{200d}]
let escape  = \\(?:\r\n|(?s:.))
let digits  = [0-9](?:_?[0-9])*
let class   = \[(?:[^\]\\\r\n\x{2028}\x{2029}]|\\{inline})*\]
let atom    = [^*/\[\\\r\n\x{2028}\x{2029}]|\\{inline}|{class}
let text    = \$*(?:[^$`\\{]|{escape})|\{

# A statement may start here, or an operand must.
mode statement operand
REGEXP switch(operator) = /{atom}(?:{atom}|\*)*/{later}*

# An operand has just ended.
mode operator
PUNCT switch(operand) one-of / /=

# After if, for, while or with.
mode head
NAME one-of await

# After a dot, no word is a keyword.
mode statement operand operator head
KEYWORD switch(head)      one-of if for while with
KEYWORD switch(statement) one-of break catch continue debugger do else finally try
KEYWORD switch(operator)  one-of false null super this true
KEYWORD switch(operand)   one-of
    case class const default delete export extends function import in instanceof new return
    switch throw typeof var void
NAME switch(operand) one-of await yield

mode statement operand operator head property
SPACE skip = [\t\v\f\r\n\p{Zs}\x{feff}\x{2028}\x{2029}]+
COMMENT    = (?://|\A#!){inline}*
COMMENT    = (?s)/\*.*?\*/
NAME switch(operator)         = {first}{later}*
PRIVATE_NAME switch(operator) = #{first}{later}*
NUMBER switch(operator)       = (?:{digits}(?:\.{digits}?)?|\.{digits})(?:[eE][-+]?{digits})?|{digits}n
NUMBER switch(operator)       = 0(?i:x[0-9a-f](?:_?[0-9a-f])*|o[0-7](?:_?[0-7])*|b[01](?:_?[01])*)n?
STRING switch(operator)       = '(?:{escape}|[^\\'\r\n])*'
STRING switch(operator)       = "(?:{escape}|[^\\"\r\n])*"
TEMPLATE_START          one-of `
OPEN                    one-of ( {
CLOSE pop               one-of ) }
PUNCT switch(operator)  one-of ]
PUNCT switch(statement) one-of ; =>
PUNCT switch(property)  one-of .
PUNCT switch(property)  = \?\.(?![0-9])
PUNCT                   one-of ++ --
PUNCT switch(operand)   one-of
    [ , : ? ... ! ~ < > <= >= == != === !==
    = + - * ** % << >> >>> & | ^ && || ??
    += -= *= **= %= <<= >>= >>>= &= |= ^= &&= ||= ??=

mode template
TEMPLATE_END pop           one-of `
SUBSTITUTION push(operand) one-of ${
TEMPLATE_TEXT = {text}+
TEMPLATE_TEXT = (?:{text}+\$*|\$+)(?=`|\$\{)
