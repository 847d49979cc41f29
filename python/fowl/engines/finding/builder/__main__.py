"""Reads formulas as JSON, one a line, and prints a model or gives up.

The arguments are the file and, if there is one, the limit of work.
"""

import gc
import json
import math
import sys
from pathlib import Path

from fowl.engines.finding.builder.search import find_model
from fowl.limits import allow_deep_formulas, limit_memory
from fowl.logic.plain import from_json

if __name__ == "__main__":
    gc.disable()
    allow_deep_formulas()
    limit_memory()
    with Path(sys.argv[1]).open(encoding="ascii") as lines:
        formulas = [from_json(json.loads(line)) for line in lines]
    work = float(sys.argv[2]) if sys.argv[2:] else math.inf
    found = find_model(formulas, work)
    if found.tables:
        print("% SZS status Satisfiable\n% SZS output start FowlModel")
        print(f"{json.dumps(found.tables)}\n% SZS output end FowlModel")
    else:
        print(f"% SZS status {'ResourceOut' if found.work >= work else 'GaveUp'}")
