# The tokens of GraphQL. The rules are in the order of gqlparser's kinds, and as there a comment is a token.
let integer  = -?(?:0|[1-9][0-9]*)
let fraction = \.[0-9]+
let exponent = [eE][-+]?[0-9]+
let hex      = [0-9A-Fa-f]
let escape   = \\(?:["\\/bfnrt]|u{hex}{4}|u\{{hex}+\})

IGNORED skip = [ \t\r\n,\x{feff}]+
_ each-of ! $ & ( ) ... : = @ [ ] { } |
NAME         = [A-Za-z_][A-Za-z0-9_]*
INT          = {integer}
FLOAT        = {integer}(?:{fraction}{exponent}?|{exponent})
STRING       = "(?:[^"\\\r\n]|{escape})*"
BLOCK_STRING = (?s)"""(?:\\"""|.)*?"""
COMMENT      = #[^\r\n]*
