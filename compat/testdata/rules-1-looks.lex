# Version 1 has also gained looks anywhere in a rule or a fragment, and atomic groups.
let called = [a-z]+(?= *\()
FIELD      = (?<=\.)[a-z]+
CALL       = {called}
NAME       = (?!end\b)[a-z]+
END        = end
NUMBER     = (?>\d|\d\d)!
TAG        = <.*?>(?!>)
OTHER skip = [ .(\d]
