"""fowl's own finder of finite models, for theories with many names and shallow structure.

General model finders ground every axiom over the whole domain, which fails beyond a few dozen
elements. This one grounds an axiom only where its conditions have come true, and lets a SAT solver
make the choices. It is a heuristic: every model is checked against the original formulas before it
is reported, and a failure to find one means nothing.
"""
