"""`validate` against BFO from a cold cache: the whole process, and the stages of a large run."""

import time
from itertools import pairwise

import fowl
from benchmarks.measuring import FOWL, once
from conformance.material import BFO_AXIOMS, ONTOLOGIES, ROOT

FILES = {
    "ward": ROOT / "examples/ward.omn",
    "ogms": ONTOLOGIES / "ogms/ogms.owl",
    "nfdicore": ONTOLOGIES / "nfdicore/nfdicore-full.owl",
}
CCO = ONTOLOGIES / "cco/CommonCoreOntologiesMerged.ttl"
_STAGE = "Stage: "


def run() -> None:
    upper = ["--upper", "bfo", "--upper-dir", str(BFO_AXIOMS), "--offline", "--no-cache"]
    for name, path in FILES.items():
        found = once([*FOWL, "validate", str(path), *upper])
        assert found.status == 0, name
        print(f"{name:12} {found.seconds:6.1f} s {found.megabytes:5.0f} MB", flush=True)
    starts = {"loading": time.monotonic()}

    def note(news) -> None:
        if news.message.startswith(_STAGE):
            starts[news.message.removeprefix(_STAGE)] = time.monotonic()

    result = fowl.validate(CCO, upper_dir=BFO_AXIOMS, offline=True, cache=False, progress=note)
    starts["end"] = time.monotonic()
    print(f"{'cco':12} {result.seconds:6.1f} s, with {len(result.undecided)} classes open")
    for (stage, began), (_, ended) in pairwise(starts.items()):
        print(f"{'':12} {ended - began:6.1f} s for {stage}")
