"""The one way into the ledger."""

from collections.abc import Collection, Mapping, Set

from fowl.errors import ProverError, SoundnessError
from fowl.kernel import claims
from fowl.kernel.claims import Claim
from fowl.kernel.ledger import Ledger
from fowl.kernel.records import Records, Warrant
from fowl.kernel.reports import CONCLUSIVE
from fowl.logic.symbols import Symbol


def admit(ledger: Ledger, claim: Claim, warrant: Warrant) -> None:
    """Enters the claim with its warrant, unless it adds nothing.

    Raises SoundnessError if the warrant cannot support it, or if it contradicts an entry.
    """
    _require_support(ledger, claim, warrant)
    records = ledger._records
    if rival := _rival(ledger, claim):
        if rival.evidence not in CONCLUSIVE:
            raise ProverError(f"The provers disagree: a {warrant.evidence} overrules a bare word.")
        if warrant.evidence in CONCLUSIVE:
            raise SoundnessError(
                f"a {warrant.evidence} contradicts a {rival.evidence}: {type(claim).__name__}"
            )
    elif _index(ledger, claim, warrant):
        records.entries.append((claim, warrant))


def _require_support(ledger: Ledger, claim: Claim, warrant: Warrant) -> None:
    name = type(claim).__name__
    if warrant.is_refutation != isinstance(claim, claims.Proved):
        raise SoundnessError(f"{name} was claimed on the opposite answer")
    if warrant.is_refutation and warrant.theory not in ledger.lineage:
        raise SoundnessError(f"{name} was claimed on a proof from another theory")
    if not (warrant.is_refutation or (warrant.is_whole and warrant.theory == ledger.lineage[-1])):
        raise SoundnessError(f"{name} was claimed on a model of less than the theory")
    if isinstance(claim, claims.Inconsistent | claims.Empty) and not warrant.used:
        raise SoundnessError(f"{name} was claimed without its axioms")


def _rival(ledger: Ledger, claim: Claim) -> Warrant | None:
    """That of an entry which the claim contradicts."""
    records = ledger._records
    match claim:
        case claims.Inconsistent():
            return records.model
        case claims.Empty(kind):
            return records.inhabited.get(kind)
        case claims.Subsumptions(parents):
            for child in parents.keys() & records.inhabited.keys():
                new = parents[child] - ledger.above(child)
                if not new <= records.possible.get(child, new) or new & records.denied.get(
                    child, set()
                ):
                    return _weakest(records, claims.SubsumersAtMost, claims.NotSubsumed)
        case claims.Memberships(members):
            for kind in members.keys() & records.possible_members.keys():
                if not members[kind] - records.members[kind] <= records.possible_members[kind]:
                    return _weakest(records, claims.MembersAtMost)
        case claims.NotSubsumed(child, parent) if parent in ledger.above(child):
            return _weakest(records, claims.Subsumptions)
    if isinstance(claim, claims.Proved):
        return None
    empty = (records.empty[each] for each in _instantiated(claim) if each in records.empty)
    return records.contradiction or next(empty, None)


def _weakest(records: Records, *sorts: type[Claim]) -> Warrant | None:
    """Of the entries of these sorts, the one that is likeliest to be at fault."""
    warrants = [warrant for claim, warrant in records.entries if isinstance(claim, sorts)]
    return min(warrants, key=lambda each: each.evidence in CONCLUSIVE, default=None)


def _instantiated(claim: Claim) -> Collection[Symbol]:
    """The classes that the claim gives an instance."""
    match claim:
        case claims.Inhabited(classes):
            return classes
        case claims.SubsumersAtMost(possible):
            return possible.keys()
        case claims.NotSubsumed(child):
            return [child]
    return []


def _index(ledger: Ledger, claim: Claim, warrant: Warrant) -> bool:
    """Returns whether the claim adds anything."""
    records, is_new = ledger._records, False
    if not warrant.is_refutation:
        inhabited = [each for each in _instantiated(claim) if each not in records.inhabited]
        is_new = bool(inhabited) or not records.model
        records.model = records.model or warrant
        records.inhabited.update(dict.fromkeys(inhabited, warrant))
    match claim:
        case claims.Inconsistent():
            is_new, records.contradiction = (
                not records.contradiction,
                records.contradiction or warrant,
            )
        case claims.Empty(kind):
            is_new = records.empty.setdefault(kind, warrant) is warrant
        case claims.Subsumptions(parents):
            is_new = _widen(records.parents, parents)
        case claims.Memberships(members):
            for kind, individuals in members.items():
                above = ledger.above(kind) if individuals else ()
                is_new |= _widen(records.members, dict.fromkeys(above, individuals))
        case claims.NotSubsumed(child, parent):
            is_new |= _widen(records.denied, {child: {parent}})
        case claims.SubsumersAtMost(possible):
            is_new |= _narrow(records.possible, possible)
        case claims.MembersAtMost(possible):
            is_new |= _narrow(records.possible_members, possible)
        case claims.Entailed() | claims.NotEntailed():
            is_new = True
    return is_new


def _widen(table: dict[Symbol, set[Symbol]], more: Mapping[Symbol, Set[Symbol]]) -> bool:
    is_new = False
    for key, values in more.items():
        if not values <= table.setdefault(key, set()):
            table[key] |= values
            is_new = True
    return is_new


def _narrow(table: dict[Symbol, Set[Symbol]], bounds: Mapping[Symbol, Set[Symbol]]) -> bool:
    is_new = False
    for key, bound in bounds.items():
        if key not in table or not table[key] <= bound:
            table[key] = table[key] & bound if key in table else bound
            is_new = True
    return is_new
