# A rule may be named include, too.
include = @
include rules-1-bre.lex
include "rules-1-bre.lex"
