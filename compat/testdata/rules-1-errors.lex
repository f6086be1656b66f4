# Version 1 has also gained error rules.
error      = [a-z]+
SPACE skip = \s+
OLD error("write \"!=\", not <>") one-of <>
OPEN push(string) = "

mode string
TEXT      = [^"\n]+
CLOSE pop = "
BROKEN error("a string takes one line") peek pop = \n
CUT pop error("unterminated string") at-end
