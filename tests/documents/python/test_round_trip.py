"""Any formula that is inserted has the same value when Python runs it, and when we read it back."""

import runpy

import numpy as np
import pytest
import sympy as sp
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from symode.documents import writing
from symode.documents.model import Statement
from symode.notation import to_sympy
from symode.notation.functions import KNOWN
from symode.notation.python.scientific import ROUTINES
from symode.notation.tree import Call, Constant, Name, Negative, Number, Power, Product, Quotient, Relation, Sum
from tests.documents.python.marking import SCIPY, SYMPY, python

SYMBOLIC = f"{SYMPY}ode = y(t).diff(t) - 1\n"
NUMERICAL = f"{SCIPY}def dydt(t, y):\n    return 1\n"
T = Name("t")
POINT = sp.Rational(7, 10)


def larger(trees):
    several = st.lists(trees, min_size=2, max_size=3).map(tuple)
    positive = st.sampled_from([T, Number("2"), Constant("pi"), Sum((T, Number("1"))), Quotient(Number("1"), T)])
    exponents = st.sampled_from([T, Negative(T), Negative(Number("2")), Quotient(Number("1"), Number("3"))])
    return st.one_of(
        st.builds(Sum, several),
        st.builds(Product, several),
        st.builds(Negative, trees),
        st.builds(Quotient, trees, positive),
        st.builds(Power, positive, exponents),
        st.builds(Power, trees, st.just(Number("2"))),
        st.builds(Call, st.sampled_from(["sin", "atan", "Abs", "erf"]), st.tuples(trees)),
    )


TREES = st.recursive(st.sampled_from([T, Number("1"), Number("3"), Constant("e")]), larger, max_leaves=8)


def written(text, tree, folder):
    """What the program defines once `y = tree` is inserted, and the tree that reads back."""
    document = python(text)
    statement = Statement("solution", (Relation(Name("y"), tree),))
    after = writing.edited(text, writing.insert(document, document.problems[0], [statement]))
    (folder / "script.py").write_text(after)
    [claim] = python(after).problems[0].claims
    return runpy.run_path(str(folder / "script.py")), claim.relations[0].right


def value(tree):
    return complex(to_sympy.expression(tree).replace(sp.erfcinv, lambda z: sp.erfinv(1 - z)).subs("t", POINT).evalf())


@settings(max_examples=60)
@given(TREES)
def test_sympy_code_is_exact(tmp_path_factory, tree):
    tree = Sum((tree, Name("C1")))
    names, back = written(SYMBOLIC, tree, tmp_path_factory.getbasetemp())
    assert not names["solution"].atoms(sp.Float)
    for result in (names["solution"].rhs, to_sympy.expression(back)):
        assert abs((result - to_sympy.expression(tree)).subs({"t": POINT, "C1": 1}).evalf(30)) < 1e-20


@settings(max_examples=60)
@given(TREES)
def test_numpy_code_has_the_same_value(tmp_path_factory, tree):
    assume(abs(value(tree)) < 1e6)
    names, back = written(NUMERICAL, tree, tmp_path_factory.getbasetemp())
    assert names["y_exact"](np.array([0.7])) == pytest.approx([value(tree)], abs=1e-9)
    assert value(back) == pytest.approx(value(tree), abs=1e-9)


REWRITTEN = "cot sec csc coth sech csch acot asec acsc acoth asech acsch log cbrt root sinc"
REWRITTEN += " li Li expint polylog uppergamma lowergamma"


@pytest.mark.parametrize("name", sorted({*ROUTINES, *REWRITTEN.split()}))
def test_each_function_means_the_same_in_scipy_and_sympy(tmp_path, name):
    last = Sum((T, Number("1"))) if name in ("acosh", "asec", "acsc", "acoth", "li", "Li") else T
    for arity in KNOWN[name].arities[:2]:
        others = [Number(str(n + 2)) for n in range(arity - 1)]
        if name == "LambertW" and others:
            tree = Call(name, (Negative(Quotient(T, Number("3"))), Negative(Number("1"))))
        else:
            tree = Call(name, (last, *others) if name in ("Heaviside", "log", "root") else (*others, last))
        names, back = written(NUMERICAL, tree, tmp_path)
        assert names["y_exact"](np.array([0.7])) == pytest.approx([value(tree)], rel=1e-7)
        assert value(back) == pytest.approx(value(tree), rel=1e-7)
