"""Dead-code elimination, from the effects alone. It suits any graph stage.

nanojs program.js --filter='box:python3 examples/filters/dce.py'
"""

import json
import sys

REASONS_TO_STAY = ("writes", "throws", "deoptimizes", "pinned")

for line in sys.stdin:
    function = json.loads(line)
    used: set[str] = set()
    # A definition comes before its uses, so going backwards meets all of those first.
    for block in reversed(function["blocks"]):
        used.update(block["terminator"]["operands"])
        for edge in [*block["terminator"]["edges"], block["handler"]]:
            used.update(edge["arguments"] if edge else [])
        for instruction in block["instructions"][::-1]:
            effects = instruction["effects"]
            if instruction["result"] in used or any(effects[it] for it in REASONS_TO_STAY):
                used.update(instruction["operands"])
            else:
                block["instructions"].remove(instruction)
    print(json.dumps(function), flush=True)
