option ere bytes newline crlf
LINE = ^.+$
END skip = [[:space:]]+
