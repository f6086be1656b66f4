# CSV (RFC 4180). An empty field has no token.
QUOTED  = "(?P<text>([^"]|"")*)"
FIELD   = [^",\r\n]+
COMMA   = ,
NEWLINE = \r?\n
