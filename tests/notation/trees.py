"""Hypothesis strategies for syntax trees, and for text that is nearly mathematics."""

from hypothesis import strategies as st

from symode.notation.functions import KNOWN
from symode.notation.scope import Scope
from symode.notation.tree import (
    Call,
    Constant,
    Derivative,
    Integral,
    Name,
    Negative,
    Number,
    PlusMinus,
    Power,
    Product,
    Quotient,
    Sum,
)

_PARAMETERS = ("a", "d", "C1", "E", "alpha", "gamma", "y_0", "k_on", "Km", "mass")
SCOPE = Scope(frozenset("y"), frozenset("x"), frozenset({"f", "R"}), frozenset(_PARAMETERS))

_leaves = st.one_of(
    st.sampled_from(("x", "y", *_PARAMETERS)).map(Name),
    st.sampled_from(("0", "1", "2", "3", "0.50", ".5", "1e-3")).map(Number),
    st.sampled_from(("e", "pi", "I")).map(Constant),
    st.builds(Derivative, st.just(Name("y")), st.sampled_from((None, "x")), st.integers(1, 4)),
)


def _branches(trees):
    several = st.lists(trees, min_size=2, max_size=3).map(tuple)
    functions = [function for function in KNOWN.values() if function.arities[0] < 4 and function.name != "Subs"]
    known = st.sampled_from(functions).flatmap(
        lambda function: st.builds(Call, st.just(function.name), st.tuples(*[trees] * function.arities[0]))
    )
    return st.one_of(
        several.map(Sum),
        several.map(Product),
        trees.map(Negative),
        trees.map(PlusMinus),
        st.builds(Quotient, trees, trees),
        st.builds(Power, trees, trees),
        known,
        st.builds(Call, st.sampled_from(("f", "R")), st.tuples(trees), st.integers(0, 2)),
        st.builds(
            Derivative, trees.filter(lambda tree: not isinstance(tree, Constant)), st.just("x"), st.integers(1, 2)
        ),
        st.builds(Integral, trees, st.just("x"), st.none(), st.none() | trees),
        st.builds(Integral, trees, st.just("u"), trees, trees),
    )


trees = st.recursive(_leaves, _branches, max_leaves=12)

_FRAGMENTS = (
    *"xyeft()[]{}|'^_,=<+-*/±!. \n#:∫√²′\u0307012",
    *("y'", "dy/dx", "dx", "dy", "sin", "int(", "diff(", "y(0) =", "hint:", "assume ", "function ", "symmetry: "),
)
texts = st.one_of(st.text(), st.lists(st.sampled_from(_FRAGMENTS), max_size=30).map("".join))
