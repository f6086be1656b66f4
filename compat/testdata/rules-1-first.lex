# Version 1 has also gained the option first-match.
option first-match
MARK       = \x{feff}
IF         = if
NAME       = [a-z]*
OP one-of  <= < <<
NUMBER     = \d|\d\d|-(?=\d)
BAD error("a lone minus") = -
SPACE skip = \s+(?!\S)|\s
OPEN push(tag) = @

mode tag
TAG      = [A-Z]++
BACK pop = (?=[^A-Z])
