# What version 1 has gained since the first release.
option multiline
let name =
    \p{XID_Start}       # as UAX #31 has it
    \p{XID_Continue}*

mode *
SPACE skip = \s+

mode main list
CALL            = {name}(?=\()
NAME            = (?x) {name} (?!\u003a)
OPEN push(list) = \(

mode main
TITLE = ^#.*$
END at-end

mode list
UNCLOSED peek pop = ;
OPEN_AT_END pop at-end

mode main
SEMICOLON = ;
