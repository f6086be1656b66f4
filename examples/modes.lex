# A small language whose strings hold code, which holds strings, and whose
# comments nest. Each level is a mode on the stack.
SPACE skip                 = [ \t\r\n]+
COMMENT skip push(comment) = /\*
QUOTE push(string)         = "
LBRACE push(main)          = \{
RBRACE pop                 = \}
NAME                       = [\pL_][\pL\d_]*
NUMBER                     = \d+
OPERATOR                   = [-+*/=(),]

mode string
QUOTE pop         = "
LBRACE push(main) = \$\{
TEXT              = ([^"\\$]|\\.)+|\$

mode comment
COMMENT skip push(comment) = /\*
COMMENT skip pop           = \*/
COMMENT skip               = [^*/]+|[*/]
