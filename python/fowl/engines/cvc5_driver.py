"""Run as a process: gives an SMT-LIB file to cvc5, and prints the result as TPTP provers do."""

import json
import sys
from itertools import product

import cvc5

from fowl.kernel.models.model import ModelTables
from fowl.limits import limit_memory

_OPTIONS = {
    "models": {"finite-model-find": "true", "produce-models": "true"},
    "proofs": {"enum-inst": "true", "produce-unsat-cores": "true"},
}
_MOST_CELLS = 100_000
"""cvc5 is asked for each cell of each table in turn, so a larger model is not read."""


def _name(term: cvc5.Term) -> str:
    return str(term.getSymbol()).removesuffix("'")


def _tables(
    terms: cvc5.TermManager, solver: cvc5.Solver, symbols: cvc5.SymbolManager
) -> ModelTables | None:
    domain = solver.getModelDomainElements(symbols.getDeclaredSorts()[0])
    numbers = {str(element): number for number, element in enumerate(domain)}
    declared = [
        (term, term.getSort().getFunctionArity() if term.getSort().isFunction() else 0)
        for term in symbols.getDeclaredTerms()
    ]
    if sum(len(domain) ** arity for _, arity in declared) > _MOST_CELLS:
        return None
    constants: dict[str, int] = {}
    relations: dict[str, list[tuple[int, ...]]] = {}
    functions: dict[str, list[list[int]]] = {}
    for term, arity in declared:
        for row in product(range(len(domain)), repeat=arity):
            arguments = [domain[number] for number in row]
            applied = terms.mkTerm(cvc5.Kind.APPLY_UF, term, *arguments) if row else term
            value = solver.getValue(applied)
            if value.isBooleanValue():
                if value.getBooleanValue():
                    relations.setdefault(_name(term), []).append(row)
            elif str(value) not in numbers:
                return None
            elif row:
                functions.setdefault(_name(term), []).append([*row, numbers[str(value)]])
            else:
                constants[_name(term)] = numbers[str(value)]
    return {
        "size": len(domain),
        "constants": constants,
        "relations": relations,
        "functions": functions,
    }


def main(file: str, mode: str, resources: str = "0") -> None:
    """`resources` is the limit of work, in cvc5's own units. 0 is none."""
    limit_memory()
    terms = cvc5.TermManager()
    solver, symbols = cvc5.Solver(terms), cvc5.SymbolManager(terms)
    for option, value in (
        _OPTIONS[mode] | {"incremental": "false", "rlimit-per": resources}
    ).items():
        solver.setOption(option, value)
    parser = cvc5.InputParser(solver, symbols)
    parser.setFileInput(cvc5.InputLanguage.SMT_LIB_2_6, file)
    while not (command := parser.nextCommand()).isNull():
        if command.getCommandName() != "check-sat" and "error" in command.invoke(solver, symbols):
            raise SystemExit(f"cvc5 refused {command}")
    result = solver.checkSat()
    form, text = "", ""
    if result.isSat() and mode == "models" and (tables := _tables(terms, solver, symbols)):
        form, text = "FowlModel", json.dumps(tables)
    elif result.isUnsat() and mode == "proofs":
        names = symbols.getNamedTerms()
        core = [names[term] for term in solver.getUnsatCore() if term in names]
        form, text = "ListOfNames", " ".join(name.lstrip("#") for name in core)
    elif result.isUnsat():
        form = "Refutation"  # in this mode it keeps no core
    status = "Satisfiable" if result.isSat() else "Unsatisfiable" if result.isUnsat() else "GaveUp"
    if result.isUnknown() and result.getUnknownExplanation() == cvc5.UnknownExplanation.RESOURCEOUT:
        status = "ResourceOut"
    print(f"% SZS status {status}")
    if form:
        print(f"% SZS output start {form}\n{text}\n% SZS output end {form}")


if __name__ == "__main__":
    main(*sys.argv[1:])
