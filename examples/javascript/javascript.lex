# The tokens of JavaScript. A / may start a regular expression or divide, and the mode says which.
# A hook sets the mode after each token: see context.go.
option crlf unicode-lines

let inline  = [^\r\n\x{2028}\x{2029}]
let unicode = \\u(?:[0-9a-fA-F]{4}|\{[0-9a-fA-F]+\})
let first   = [$_\p{ID_Start}]|{unicode}
let later   = {first}|[\p{ID_Continue}\x{200c}\x{200d}]
let escape  = \\(?:\r\n|(?s:.))
let digits  = [0-9](?:_?[0-9])*
let whole   = 0|[1-9](?:_?[0-9])*
let decimal = (?:(?:{whole}|0[0-7]*[89][0-9]*)(?:\.{digits}?)?|\.{digits})(?:[eE][-+]?{digits})?
let based   = 0(?i:x[0-9a-f](?:_?[0-9a-f])*|o[0-7](?:_?[0-7])*|b[01](?:_?[01])*)
# An old octal number, such as 01, has no fraction and no exponent.
let number  = {decimal}|{whole}n|{based}n?|0[0-7]+
let class   = \[(?:[^\]\\\r\n\x{2028}\x{2029}]|\\{inline})*\]
let atom    = [^*/\[\\\r\n\x{2028}\x{2029}]|\\{inline}|{class}
let text    = \$*(?:[^$`\\{]|{escape})|\{

# A statement may start here, or an operand must. In the mode either, the longer token wins.
mode operand either
REGEXP = /{atom}(?:{atom}|\*)*/{later}*

# An operand has just ended.
mode operator either
PUNCT one-of / /=

# After a dot, no word is a keyword.
mode operand operator either
KEYWORD one-of
    break case catch class const continue debugger default delete do else export extends false
    finally for function if import in instanceof new null return super switch this throw true try
    typeof var void while with

mode operand operator either property
SPACE skip = [\t\v\f\r\n\p{Zs}\x{feff}\x{2028}\x{2029}]+
COMMENT    = (?://|\A#!|<!--){inline}*
COMMENT    = (?s)/\*.*?\*/
NAME         = {first}{later}*
PRIVATE_NAME = #{first}{later}*
NUMBER       = {number}
BAD_NUMBER   = {number}(?:{first}|[0-9])
STRING       = '(?:{escape}|[^\\'\r\n])*'
STRING       = "(?:{escape}|[^\\"\r\n])*"
TEMPLATE_START push(template) one-of `
OPEN push(operand)            one-of ( {
CLOSE pop                     one-of ) }
PUNCT push(operand)           one-of [
PUNCT pop                     one-of ]
PUNCT = \?\.(?![0-9])
PUNCT one-of
    ; => . ++ -- , : ? ... ! ~ < > <= >= == != === !==
    = + - * ** % << >> >>> & | ^ && || ??
    += -= *= **= %= <<= >>= >>>= &= |= ^= &&= ||= ??=

# The start of a comment that is never closed is no division.
mode operator either
OPEN_COMMENT one-of /*

mode template
TEMPLATE_END pop           one-of `
SUBSTITUTION push(operand) one-of ${
TEMPLATE_TEXT = {text}+
TEMPLATE_TEXT = (?:{text}+\$*|\$+)(?=`|\$\{)
