# A web server's log in the combined format of Apache and nginx: one token a request.
# Each query parameter is a round of the group "param". A backslash starts an escape, such as \" or \x16.
# A line may end in one more quoted field, as nginx's does. One with a field before the host is refused.
let host   = [\w.-]+|[0-9A-Fa-f]*:[0-9A-Fa-f]*:[0-9A-Fa-f:.]*(?:%[\w.-]+)?|unix:
let usual  = [0-9a-f]*(?:\.[\w.-]+|:[0-9a-f]*:[0-9a-f:]*)
let ident  = -|[A-Za-z_][\w.-]*
let word   = [^ \r\n\x00]+
let escape = \\["\\a-z]
let text   = (?:[^"\\\r\n\x00]|\\[^\r\n\x00])*
let value  = (?:[^& "\\\r\n\x00]+|{escape})*
let param  = (?P<param>(?P<key>(?:[^=& "\\\r\n\x00]+|{escape})+)(?:=(?P<value>{value}))?)
let target = (?P<path>(?:[^? "\\\r\n\x00]+|{escape})+)(?:\?(?:{param}|&|={value})*)?
let http   = (?P<method>[A-Z][A-Z_-]*) {target}
let time   = \[(?P<time:time(02/Jan/2006:15:04:05 -0700)>[^][\r\n\x00]+)]
let reply  = (?P<status:int>[0-9]{3}|-) (?P<size:int>[0-9]+|-) "{text}" "{text}"(?: "{text}")?

# A user's name may have spaces, but no word of it is a lone -, which is the mark of another field.
let char   = [^ "\\\r\n\x00]|\\[^\r\n\x00]
let name   = (?:[^- "\\\r\n\x00]|\\[^\r\n\x00]|-{char}){char}*
let user   = -|""|{name}?(?: {name}?)*

# A log that was emptied while the server had it open starts with NULs.
SPACE skip = [ \t\r\n\x00]+

# The first rule takes the usual lines, which are quicker to parse. The second takes any host, user and request.
REQUEST = (?P<host>{usual}) - (?P<user>{word}) {time} "{http} HTTP/[0-9.]+" {reply}
REQUEST = (?P<host>{host}) {ident} (?P<user>{user}) {time} "(?:{http}(?: HTTP/[0-9.]+)?|{text})" {reply}
