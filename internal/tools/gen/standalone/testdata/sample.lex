# These rules use all that a generated scanner can do.
SPACE skip       = [ \n]+
CALL             = [a-z]+(?=[ ]*\()
PAIR             = (?P<key>[a-z]+)=(?P<value>[0-9]+)(,(?P<value>[0-9]+))*
WORD             = [a-zé]+
NUMBER           = [0-9]+(?![a-z])
OPEN push(main)  = \(
CLOSE pop        = \)
QUOTE push(text) = "
TAG              = <(?P<name>[^ ]+) (?P<left>[aé]+)(?P<right>[aé]*)\b=>
NAME = @[A-Za-z]+
CHAR = '[^'\x00-\x1f]*'
END at-end

mode text
TEXT      = [^"]+
QUOTE pop = "
