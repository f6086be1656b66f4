# go.lex, and a rule that makes each name read ahead through brackets and blanks, and most back up.
let exponent = [eE][-+]?[0-9_]+
let hex      = 0[xX][0-9a-fA-F_]*(\.[0-9a-fA-F_]*)?([pP][-+]?[0-9_]+)?
let decimal  = [0-9][0-9_]*(\.[0-9_]*)?{exponent}?|\.[0-9][0-9_]*{exponent}?

SPACE skip = [ \t\r\n]+
COMMENT    = //[^\n]*|/\*([^*]|\*+[^*/])*\*+/
KEYWORD    = break|case|chan|const|continue|default|defer|else|fallthrough|for|func|go|goto|if|import|interface|map|package|range|return|select|struct|switch|type|var
IDENT      = [\pL_][\pL\p{Nd}_]*
NUMBER     = ({hex}|0[bBoO][0-7_]+|{decimal})i?
STRING     = "([^"\\\n]|\\.)*"|`[^`]*`
CHAR       = '([^'\\\n]|\\.)+'
OPERATOR   = ([-+*/%&|^<>=!:]|<<|>>|&\^)=?|&&|\|\||<-|\+\+|--|\.\.\.|[()\[\]{},.;~]
CALL       = \w+\(\)|\w+[ ]+\w+\(\)
