"""Small formulas, and models of their vocabulary."""

from hypothesis import strategies as st

from fowl.kernel.models.model import Model
from fowl.logic import formulas as f

TERMS = st.sampled_from([f.X, f.Y])
FORMULAS = st.recursive(
    st.one_of(
        st.builds(f.atom, st.sampled_from(["p", "Q r", "and"]), TERMS),
        st.builds(f.equal, TERMS, TERMS),
        st.builds(f.unequal, TERMS, TERMS),
        st.sampled_from([f.TRUE, f.FALSE, f.atom("nullary")]),
    ),
    lambda inner: st.one_of(
        st.builds(f.negate, inner),
        *(st.builds(join, inner, inner) for join in (f.implies, f.iff)),
        *(st.builds(join, st.lists(inner, max_size=3)) for join in (f.all_of, f.any_of)),
        *(
            st.builds(bind, st.lists(TERMS, min_size=1, max_size=1), inner)
            for bind in (f.forall, f.exists)
        ),
    ),
    max_leaves=8,
).map(lambda body: f.forall([f.X], f.exists([f.Y], body)))
ROWS = st.lists(st.lists(st.integers(0, 1), min_size=1, max_size=1))
MODELS = st.fixed_dictionaries(
    {"p": ROWS, "Q r": ROWS, "and": ROWS, "nullary": st.sampled_from([[], [[]]])}
).map(
    lambda relations: Model({"size": 2, "constants": {}, "relations": relations, "functions": {}})
)
