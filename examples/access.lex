# A web server's log in the combined format of Apache and nginx: one token a request.
# Each query parameter is a round of the group "param". A backslash starts an escape, such as \" or \x16.
let word   = [^ \r\n]+
let escape = \\["\\a-z]
let text   = (?:[^"\\\r\n]|\\[^\r\n])*
let value  = (?:[^& "\\\r\n]+|{escape})*
let param  = (?P<param>(?P<key>(?:[^=& "\\\r\n]+|{escape})+)(?:=(?P<value>{value}))?)
let target = (?P<path>(?:[^? "\\\r\n]+|{escape})+)(?:\?(?:{param}|&|={value})*)?
let http   = (?P<method>[A-Z][A-Z_-]*) {target}
let time   = \[(?P<time>[^][\r\n]+)]
let reply  = (?P<status>[0-9]{3}|-) (?P<size>[0-9]+|-) "{text}" "{text}"

SPACE skip = [ \t\r\n]+

# The first rule takes the usual lines, which are quicker to parse. The second takes any user and any request.
REQUEST = (?P<host>{word}) {word} (?P<user>{word}) {time} "{http} HTTP/[0-9.]+" {reply}
REQUEST = (?P<host>{word}) {word} (?P<user>{text}|"") {time} "(?:{http}(?: HTTP/[0-9.]+)?|{text})" {reply}
