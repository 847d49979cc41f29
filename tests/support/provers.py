"""Stand-ins for provers, and a problem that keeps the real ones busy."""

# Only infinite models, and no saturation ends.
ENDLESS = """fof(a, axiom, ![X]: ?[Y]: less(X,Y)). fof(b, axiom, ![X]: ~less(X,X)).
fof(c, axiom, ![X,Y,Z]: ((less(X,Y) & less(Y,Z)) => less(X,Z))).
fof(d, axiom, ![X,Y]: (less(X,Y) => ?[Z]: (less(X,Z) & less(Z,Y) & 'Pump'(intake))))."""
GIVING_UP = "echo '% SZS status GaveUp'"


def fake(write, name, script):
    path = write(name, f"#!/bin/sh\n{script}\n")
    path.chmod(0o755)
    return f"{name}={path}"
