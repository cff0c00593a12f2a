"""Trees to SymPy and back."""

import pytest
import sympy as sp

from symode.algebra.system import InitialValue
from symode.documents import fragments
from symode.errors import InputError, UnsolvedError
from symode.notation import from_sympy, plain, to_sympy
from symode.notation.functions import HYPERGEOMETRIC, KNOWN

x, u, a, b, C1, Y = sp.symbols("x u a b C1 y")
y = sp.Function("y")(x)
f, F = sp.Function("f"), sp.Function("F")
ODE = fragments.problem("y' = a y + b").ode


def convert(text, **options):
    return to_sympy.expression(fragments.expression(text, ODE), ODE, **options)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("0.1 + 2.5e-1", sp.Rational(7, 20)),
        ("e^x + pi + I", sp.exp(x) + sp.pi + sp.I),
        ("E + N + S + Q + lambda + beta + gamma", sp.Add(*sp.symbols("E N S Q lambda beta gamma"))),
        ("y'' + (x y)'", y.diff(x, 2) + x * y.diff(x) + y),
        ("f'(x) + f'(y)", f(x).diff(x) + f(y).diff(y)),
        ("f'(x^2)", f(x**2).diff(x) / (2 * x)),
        ("int(f(y), y)", sp.Integral(f(u), (u, y))),
        ("intat(f(u), u, x + y)", sp.Integral(f(u), (u, x + y))),
        ("int(f(x), x, 0, x)", sp.Integral(f(x), (x, 0, x))),
        ("hyp2f1(a, b, 2, x)", sp.hyper([a, b], [2], x)),
    ],
)
def test_expression(text, expected):
    assert convert(text) == expected


def test_the_unknown_as_a_plain_symbol():
    assert convert("x y(x) + diff(F(x, y), y)", plain=True) == x * Y + F(x, Y).diff(Y)


@pytest.mark.parametrize("text", ["y'", "dy/dx", "1/0", "0/0", "ln(0)", "mod(x, 0)", "max(I, 1)", "±x"])
def test_what_has_no_value_is_an_input_error(text):
    with pytest.raises(InputError):
        convert(text, plain=True)


def test_a_system_has_its_values_put_in():
    ode = fragments.problem("y' = k g(y) + g'(x), y(0) = k\nassume k = 2a, a > 0, 1 > 0\ng(a) = a^2 + b").ode
    system = to_sympy.system(ode)
    assert system.equations == (y.diff(x) - 2 * a * (y**2 + b) - 2 * x,)
    assert system.conditions == (InitialValue(y, 0, 0, 2 * a),)
    assert system.assumptions == (a > 0,)


def test_a_false_assumption_is_an_input_error():
    with pytest.raises(InputError, match="assumption is false"):
        to_sympy.system(fragments.problem("y' = k y\nassume k = 2, k < 0").ode)


def test_signs_change_together_and_equations_stay_unevaluated():
    relations = fragments.claim("y = ±x ∓ 1", ODE).relations
    assert to_sympy.claims(relations, ODE) == [(sp.Eq(y, x - 1),), (sp.Eq(y, 1 - x),)]
    assert to_sympy.claims(fragments.claim("y = y", ODE).relations, ODE)[0][0].args == (y, y)


def test_rounding_knows_the_last_printed_digit():
    units = to_sympy.rounding(fragments.claim("y = 3.30 e^(0.693 x) + 2 + 1.5e3", ODE).relations)
    assert units == {sp.Rational(33, 10): sp.Rational(1, 100), sp.Rational(693, 1000): sp.Rational(1, 1000), 1500: 100}


@pytest.mark.parametrize(
    ("expr", "text"),
    [
        (C1 + x**2 / 2, "x^2/2 + C1"),
        (1 - x, "1 - x"),
        (C1 - x, "C1 - x"),
        (-3 * sp.exp(x) * y * x * C1 / (2 * a), "-3*C1*x*y*exp(x)/(2*a)"),
        (1 / sp.sqrt(x) + x ** sp.Rational(-3, 2), "1/sqrt(x) + 1/x^(3/2)"),
        (x * y + x**2 * y.diff(x) + y.diff(x, 2), "y'' + x^2*y' + x*y"),
        (sp.Mul(2, x + 1, 1 / y), "2*(x + 1)/y"),
        ((-1) ** x + x ** (-a), "(-1)^x + x^(-a)"),
        (f(x**2).diff(x), "2*x*f'(x^2)"),
        (F(x + 1, x).diff(x) - F(x + 1, x).diff(x).args[0], None),
        (F(x, y).diff(y), "diff(F(x, y), y)"),
        (sp.Integral(f(u), (u, y)) + sp.Integral(f(x), x), None),
        (sp.hyper([], [a], x), "hyp0f1(a, x)"),
        (sp.LambertW(x, -1) + sp.Heaviside(x) + sp.E, None),
    ],
)
def test_trees_read_like_a_textbook_and_read_back(expr, text):
    written = plain.write(from_sympy.tree(expr, [y]))
    assert written == (text or written)
    assert convert(written) == expr


@pytest.mark.parametrize("name", sorted(KNOWN.keys() - HYPERGEOMETRIC.keys() - {"Subs"}))
def test_each_known_function_is_sympys_and_reads_back(name):
    expr = getattr(sp, name)(*[a, b, x][-KNOWN[name].arities[0] :])
    assert convert(plain.write(from_sympy.tree(expr))) == expr


def test_a_bound_variable_gets_a_name_of_its_own():
    dummy = sp.Dummy("u")
    assert plain.write(from_sympy.tree(sp.Integral(f(dummy) * u, (dummy, y)), [y])) == "intat(u*f(u1), u1, y)"


def test_relations():
    assert plain.write(from_sympy.tree(sp.Ne(a, 1))) == "a != 1"
    assert plain.write(from_sympy.tree(sp.Eq(y, sp.Float(0.25) * x), [y])) == "y = 0.25*x"


def test_what_cannot_be_written_is_never_passed_off_as_an_arbitrary_function():
    with pytest.raises(UnsolvedError, match="Piecewise"):
        from_sympy.tree(sp.Piecewise((x, x > 0), (0, True)))
