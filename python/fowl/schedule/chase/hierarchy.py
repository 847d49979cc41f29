"""A whole hierarchy from the chase: proofs from below, and minimal models from above."""

import math
import time
from collections.abc import Callable
from functools import partial

from fowl.engines import processes
from fowl.engines.cluster import Cluster
from fowl.logic.sentences import Selection
from fowl.logic.symbols import Symbol
from fowl.owl.java import chase
from fowl.owl.java.chase import Classified, Hierarchy
from fowl.owl.java.numbering import Numbering
from fowl.schedule.asking import Asker
from fowl.schedule.chase.facts import Fact, chase_facts, code_of, steps_in
from fowl.schedule.evidence import doubts_about
from fowl.schedule.hierarchy.told import leaves_first
from fowl.schedule.knowledge import Knowledge

_SHARE_FOR_A_CLUSTER = 0.8
_DOING = "Classes settled"


def chase_classes(
    asker: Asker, whole: Selection, known: Knowledge, wants_subsumers: bool
) -> dict[Symbol, set[Symbol]]:
    """Records what it establishes. Returns the subsumers that no model has ruled out.

    Those bound what a prover could show, even where a caveat keeps the models from counting.
    """
    classes = leaves_first(known.parents, known.classes)
    number = {each: position for position, each in enumerate(classes)}
    task = Hierarchy(
        code_of(whole, Numbering(each.name for each in classes)),
        [[number[parent] for parent in known.parents[each]] for each in classes],
        [number[each] for each in known.empty],
        wants_subsumers,
        range(len(classes)),
        steps_in(asker.seconds_to_chase(len(whole.sentences))),
        math.inf,
    )
    if asker.cluster:
        replies = _on_cluster(asker, asker.cluster, task)
    else:
        report = partial(asker.options.report, _DOING, total=len(classes))
        replies = [_follow(task, processes.cores(), asker.is_stopped, report)]
    left: dict[Symbol, set[Symbol]] = {}
    for reply in filter(None, replies):
        if "failure" in reply:
            known.note([f"chase gave no answer: {reply['failure']}"])
            continue
        _record_proofs(asker, reply, classes, known)
        for first, *others in reply["inhabited"]:
            subsumers = {classes[each] for each in others}
            left[classes[first]] = left.get(classes[first], subsumers) & subsumers
    has_model = any(reply and reply.get("end") == "MODEL" for reply in replies)
    if has_model and (doubts := doubts_about(whole)):
        known.note(doubts)
    elif has_model:
        asker.evidence.add("model")
        known.inhabit(left)
        for each, subsumers in left.items() if wants_subsumers else ():
            known.narrow(each, subsumers)
    assert left.keys().isdisjoint(known.empty), "a model and a proof contradict each other"
    return left


def _record_proofs(
    asker: Asker, reply: Classified, classes: list[Symbol], known: Knowledge
) -> None:
    known.is_contradictory |= reply["end"] == "REFUTED"
    for child, parent in reply["proved"]:
        known.parents[classes[child]] = known.parents[classes[child]] | {classes[parent]}
    for each, *_ in reply["empty"]:
        known.empty.setdefault(classes[each], None)
    if known.is_contradictory or reply["proved"] or reply["empty"]:
        asker.evidence.add("proof")


def _follow(
    task: Hierarchy, threads: int, is_stopped: Callable[[], bool], report: Callable[[int], None]
) -> Classified | None:
    running = chase.classify(task, threads)

    def is_due() -> bool:
        report(running.progress()[0])
        return is_stopped()

    return running.wait(is_due)


def _on_cluster(asker: Asker, cluster: Cluster, task: Hierarchy) -> list[Classified | None]:
    """Each thread of the cluster gets a run of classes. It ends in time to send back its work."""
    seconds = min(asker.remaining * _SHARE_FOR_A_CLUSTER, asker.options.timeout)
    size = math.ceil(len(task.share) / cluster.threads) or 1
    shares = [task.share[start : start + size] for start in range(0, len(task.share) or 1, size)]

    def send(share: range) -> Classified | None:
        work = partial(_on_worker, task._replace(share=share), seconds)
        return cluster.run(work, seconds, asker.is_stopped)

    return asker.each(send, shares, "Sharing out the classes")


def _on_worker(task: Hierarchy, seconds: float) -> Classified | None:
    deadline = time.monotonic() + seconds
    return _follow(task, 1, lambda: time.monotonic() > deadline, lambda settled: None)


def chase_members(asker: Asker, whole: Selection, known: Knowledge) -> None:
    classes = {each.name: each for each in known.classes}
    individuals = {each.name: each for each in known.individuals}
    found = chase_facts(asker, whole, list(classes))
    known.is_contradictory |= found.is_contradictory

    def members_in(facts: list[Fact]) -> dict[Symbol, set[Symbol]]:
        members: dict[Symbol, set[Symbol]] = {each: set() for each in known.classes}
        for kind, one in facts:
            if one in individuals:
                members[classes[kind]].add(individuals[one])
        return members

    for kind, members in members_in(found.proved).items():
        known.admit(members, kind)
    known.note(found.doubts)
    if found.doubtful is not None and not found.doubts:
        known.has_model = True
        for kind, members in members_in(found.doubtful).items():
            known.narrow_members(kind, members)
