"""Lets bitlex difftest try Python's re:

    bitlex difftest --features standard --compare span -- python3 examples/adapters/re_adapter.py
"""
import json
import re
import sys


def answer(case):
    if case.get("notbol") or case.get("noteol"):
        return "unsupported"
    flags = re.MULTILINE if case.get("newline") else re.DOTALL
    if case.get("icase"):
        flags |= re.IGNORECASE
    try:
        match = re.search(case["pattern"].encode(), case["input"].encode(), flags)
    except re.error as error:
        return f"error:{error}"
    return match.regs if match else "nomatch"


for line in sys.stdin:
    print(json.dumps({"want": answer(json.loads(line))}), flush=True)
