# Each type that a group's name can carry.
let pair = (?P<key:unescape>[^= ]+)=(?P<value:float>[^ ]*)
LINE = (?P<id:text>#(?P<number:int>\w+)) (?P<a:time>\S+) (?P<b:time(unix)>\d+) (?P<c:time(unixms)>\d+) (?<d:time(Jan _2 15:04,year=2025,location=UTC)>[^;]+);(?P<pairs:map>(?: {pair})*)
