"""What ELK's classification establishes."""

from functools import partial

from fowl.engines.reasoners.elk import INCOMPLETE
from fowl.engines.reasoners.taxonomy import Taxonomy, classify, taxonomy_of
from fowl.kernel import claims
from fowl.kernel.reports import Report
from fowl.logic.symbols import Symbol
from fowl.owl.theory import OwlTheory
from fowl.schedule.hierarchy.survey import Survey
from fowl.schedule.scheduler import Scheduler


def elk_taxonomy(scheduler: Scheduler, theory: OwlTheory, with_instances: bool) -> Taxonomy | None:
    scheduler.options.report("Classifying with ELK")
    job = partial(
        classify, "elk", theory, with_instances, scheduler.options.cores, scheduler.clock.is_over
    )
    reply = scheduler.perform(job)
    return taxonomy_of(reply, theory) if reply else None


def derive_with_elk(scheduler: Scheduler, survey: Survey, with_instances: bool) -> None:
    """What ELK derives is proved. What it does not is settled only if it missed nothing."""
    theory, ledger, judge = survey.theory, survey.ledger, scheduler.judge
    says = elk_taxonomy(scheduler, theory, with_instances)
    if says is None:
        return
    _admit_conflicts(scheduler, theory, says)
    if says.is_contradictory:
        return
    proof = judge.rule(_report("Unsatisfiable"), theory.as_owl(), None).warrant
    derived = claims.Subsumptions(says.parents), claims.Memberships(says.instances)
    scheduler.admit(theory, proof, *derived)
    saturation = judge.rule(_report("Satisfiable"), theory.as_owl(), None).warrant
    if says.is_complete and saturation:
        nothing_more = frozenset[Symbol]()
        inhabited = {each: nothing_more for each in ledger.classes if each not in ledger.empty}
        members = dict.fromkeys(ledger.classes if with_instances else (), nothing_more)
        bounds = claims.SubsumersAtMost(inhabited), claims.MembersAtMost(members)
        scheduler.admit(theory, saturation, *bounds)
    elif not scheduler.roster.provers and not scheduler.roster.tableaux:
        survey.note([f"elk gave no answer: {INCOMPLETE}"])


def _admit_conflicts(scheduler: Scheduler, theory: OwlTheory, says: Taxonomy) -> None:
    targets: list[Symbol | None] = [None] if says.is_contradictory else [*says.empty]
    if targets:  # one call to Java for all their axioms
        theory.translation.at(sorted({each for used in says.proofs.values() for each in used}))
    for target in targets:
        if positions := says.proofs.get(target):
            selection = theory.as_owl(positions)
        else:
            selection = theory.bare(theory.module([target.name] if target else []))
        warrant = scheduler.judge.rule(_report("Unsatisfiable"), selection, None).warrant
        scheduler.admit(theory, warrant, claims.Empty(target) if target else claims.Inconsistent())


def _report(szs: str) -> Report:
    return Report(szs, shows_work=True, knows_owl=True)
