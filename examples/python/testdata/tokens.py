"""Prints tokenize's tokens, in the form that package peer reads.

The arguments are n and some files. It reads those files, and every nth of the standard library.
Text in f-strings is left out, as are empty NL tokens, and INDENT is made empty.
"""
import io
import json
import keyword
import pathlib
import sys
import sysconfig
import tokenize


def tokens(text):
    for token in tokenize.generate_tokens(io.StringIO(text, newline="").readline):
        name = tokenize.tok_name[token.type]
        if name == "ERRORTOKEN":
            raise SyntaxError(token)
        if name in ("ENDMARKER", "FSTRING_MIDDLE") or name == "NL" and not token.string:
            continue
        if name == "NAME" and keyword.iskeyword(token.string):
            name = "KEYWORD"
        if name == "INDENT" or not token.string:
            yield {"Name": name}
        else:
            yield {"Name": name, "Line": token.start[0], "Text": token.string}


def show(path):
    text = path.read_bytes().decode("utf-8-sig")
    print(json.dumps({"Path": str(path), "Tokens": list(tokens(text))}))


for name in sys.argv[2:]:
    show(pathlib.Path(name))

library = pathlib.Path(sysconfig.get_path("stdlib"))
paths = sorted(path for path in library.rglob("*.py") if "site-packages" not in path.parts)
for path in paths[:: int(sys.argv[1])]:
    try:
        compile(path.read_bytes().decode("utf-8-sig"), path, "exec")
        show(path)
    except (SyntaxError, ValueError):
        pass  # The library's tests have files that are not UTF-8, or that tokenize or Python refuses.
