option bre
PAIRS = \(ab\)\{2\}
PLUS = +
