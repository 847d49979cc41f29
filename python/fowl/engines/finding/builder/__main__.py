"""Reads formulas as JSON, one a line, and prints a model or gives up."""

import gc
import json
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
        found = find_model([from_json(json.loads(line)) for line in lines])
    print(f"% SZS status {'Satisfiable' if found else 'GaveUp'}")
    if found:
        print(f"% SZS output start FowlModel\n{json.dumps(found)}\n% SZS output end FowlModel")
