# A web server's log in the combined format: one token a request.
# Each query parameter is a round of the group "param".
let word   = [^ \r\n]+
let quoted = [^"\r\n]*
let param  = (?P<param>(?P<key>[^=& "]+)(?:=(?P<value>[^& "]*))?)
let target = (?P<path>[^? "]+)(?:\?(?:{param}&?)*)?

SPACE skip = [ \t\r\n]+
REQUEST    = (?P<host>{word}) {word} (?P<user>{word}) \[(?P<time>[^]\r\n]+)] "(?P<method>[A-Z]+) {target} HTTP/[0-9.]+" (?P<status>[0-9]{3}) (?P<size>[0-9]+|-) "{quoted}" "{quoted}"
