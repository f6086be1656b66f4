if größe := 0x_fF + 1_0.e-1_0j + .5 + 0o7 + 0b1:
	for x in (1,  # a comment in brackets
2):
		pass

  # a comment at no block's margin
		x **= \
 ...

class C:
    a = r'\'' U"\
" '''a''b\''''  """"x"""  ''
    b = f'{a!r:>{w}} {{"}} \N{BULLET} {a:=5} {(c := 1)} {a != {1: 2}[1]}' rf"\N{a}\{a}"
    c = F"""{a
    }"
"""
    def f() -> None:
        return