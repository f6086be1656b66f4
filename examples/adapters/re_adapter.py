"""Lets bitlex difftest try Python's re:

    bitlex difftest --compare span -- python3 examples/adapters/re_adapter.py
"""
import json
import re
import sys

for line in sys.stdin:
    case = json.loads(line)
    try:
        match = re.search(case["pattern"].encode(), case["input"].encode())
        want = match.regs if match else "nomatch"
    except re.error as error:
        want = f"error:{error}"
    print(json.dumps({"want": want}), flush=True)
