# Every kind of line that version 1 has.
option ignore-case boolean
let digit = [0-9]
let number = {digit}+

SPACE skip = \s+
let        = [a-z]+&~(if)
IF         = if
NUMBER     = {number}(?=\.\.)
NUMBER     = (?P<whole>{number})(\.{digit}*)?
RANGE      = \.\.
OPEN switch(tag) = <
COMMENT skip push(comment) = \(\*

mode comment
COMMENT skip push(comment) = \(\*
COMMENT skip pop           = \*\)
COMMENT skip               = (?s:.)

mode tag
TEXT               = [^>]+
CLOSE switch(main) = >
