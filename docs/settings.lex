# A setting is a key and a list of amounts, such as: retry = 250ms, 2s
let word   = [a-z]+
let amount = (?P<amount>(?P<number>\d+)(?P<unit>{word})?)

SPACE skip   = \s+
COMMENT skip = #.*
SECTION      = \[{word}\]
SETTING      = (?P<key>{word}) *= *{amount}(?:, *{amount})*
