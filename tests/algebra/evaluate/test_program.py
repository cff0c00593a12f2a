"""Values are compared with SymPy's own, and derivatives with difference quotients."""

import mpmath
import pytest
import sympy as sp
from flint import acb, ctx

from symode.algebra.budget import GiveUp
from symode.algebra.evaluate.calculus import differentiate, from_sympy
from symode.algebra.evaluate.functions import FUNCTIONS
from symode.algebra.evaluate.program import Program
from symode.algebra.evaluate.symbolic import to_sympy
from symode.algebra.evaluate.terms import ZERO, amplitude, substitute, symbol

x, y, u, v = sp.symbols("x y u v")
f = sp.Function("f")
third = sp.Rational(1, 3)

WITH_AN_ORDER = """besselj bessely besseli besselk expint uppergamma lowergamma legendre hermite laguerre chebyshevt
    chebyshevu""".split()  # noqa: SIM905
OTHERS = {
    "atan2": [sp.atan2(x, third), sp.atan2(third, x)],
    "polygamma": [sp.polygamma(1, x)],
    "polylog": [sp.polylog(2, x), sp.polylog(3, x)],
    "assoc_laguerre": [sp.assoc_laguerre(third, third, x)],
    "assoc_legendre": [sp.assoc_legendre(third, third / 2, x / 4)],
    "gegenbauer": [sp.gegenbauer(third, third, x / 4)],
    "lerchphi": [sp.lerchphi(x / 4, 2, third)],
    "LambertW": [sp.LambertW(x), sp.LambertW(x, -1)],
    "hyper": [sp.hyper((), (third,), x), sp.hyper((2,), (third,), x), sp.hyper((third, 2), (sp.S.Half,), x)],
    "elliptic_f": [sp.elliptic_f(x, third), sp.elliptic_f(third, x)],
    "elliptic_e": [sp.elliptic_e(x), sp.elliptic_e(x, third)],
    "elliptic_pi": [sp.elliptic_pi(third, x, third), sp.elliptic_pi(x / 4, third)],
    "erfinv": [sp.erfinv(x / 4)],
    "erfcinv": [sp.erfcinv(1 + x / 4)],
    "positive": [sp.Max(x, 1), sp.Piecewise((x**2, (x < -1) | (x >= 1)), (x, True)), x * sp.Heaviside(x)],
    "nonzero": [sp.Piecewise((x, sp.Ne(x, 1)), (0, True))],
    "floor": [sp.floor(x), sp.Mod(x, 2)],
    "im": [sp.im(sp.log(x + sp.I)), sp.arg(x + sp.I)],
    "gamma": [sp.gamma(x), sp.binomial(x, third)],
    **{name: [getattr(sp, name) * x] for name in ("pi", "I", "EulerGamma", "Catalan")},
    **{name: [getattr(sp, name)(third, x, evaluate=False)] for name in WITH_AN_ORDER},
    "nan": [],
    "oo": [],
}
EXPRESSIONS = [x**third, third**x, x**x, x**-3]
EXPRESSIONS += [each for name in FUNCTIONS for each in (OTHERS[name] if name in OTHERS else [getattr(sp, name)(x)])]
POINTS = (-2.375, -0.28125, 0.40625, 1.75)


def value(term, **point):
    with ctx.workprec(256):
        values = {symbol(sp.Symbol(name)): acb(number) for name, number in point.items()}
        return Program([term])({amplitude("f"): acb(1), **values})[0]


def reference(expression, at):
    """SymPy has no numbers for some of its functions."""
    if expression.has(sp.legendre, sp.hermite, sp.chebyshevt, sp.chebyshevu, sp.gegenbauer):
        return sp.lambdify(x, expression, "mpmath")(at)
    if isinstance(expression, sp.laguerre | sp.assoc_laguerre):
        return mpmath.laguerre(third, third if len(expression.args) == 3 else 0, at)
    return expression.rewrite(sp.erfcinv, sp.erfinv).subs(x, at).evalf(20)


def slope(term, at, **others):
    with ctx.workprec(256):
        step = acb(2) ** -40
        return complex((value(term, x=at + step, **others) - value(term, x=at - step, **others)) / (2 * step))


@pytest.mark.parametrize("expression", EXPRESSIONS, ids=str)
def test_values_and_derivatives_follow_the_principal_branch(expression):
    term = from_sympy(expression)
    derivative = differentiate(term, symbol(x))
    for at in POINTS:
        assert complex(value(term, x=at)) == pytest.approx(complex(reference(expression, at)), rel=1e-12)
        assert complex(value(derivative, x=at)) == pytest.approx(slope(term, at), rel=1e-9, abs=1e-12)


@pytest.mark.parametrize(
    "expression",
    [
        f(x**2, x * y),
        sp.Derivative(f(x), (x, 3)),
        sp.Subs(sp.Derivative(f(u), u), u, x * y),
        sp.Integral(sp.exp(x * u), (u, x, x**2)),
        sp.Integral(x * sp.Integral(f(u * x), (u, 0, v)), (v, 1, x)),
    ],
    ids=str,
)
def test_derivatives_of_arbitrary_functions_and_integrals(expression):
    term = from_sympy(expression)
    assert complex(value(differentiate(term, symbol(x)), x=1.25, y=0.5)) == pytest.approx(slope(term, 1.25, y=0.5))
    assert from_sympy(to_sympy(term)) is term


@pytest.mark.parametrize(
    ("integral", "exact"),
    [
        (sp.Integral(sp.sin(u) / u, (u, 0, 3)), sp.Si(3)),
        (sp.Integral(1 / sp.sqrt(u), (u, 0, 4)), 4),
        (sp.Integral(sp.exp(-(u**2)), (u, -sp.oo, sp.oo)), sp.sqrt(sp.pi)),
        (sp.Integral(u**-2, (u, sp.oo, 2)), -sp.S.Half),
    ],
    ids=str,
)
def test_the_ball_of_an_integral_holds_its_value(integral, exact):
    error = value(from_sympy(integral - exact))
    assert error.contains(0)
    assert error.rad() < 1e-20


def test_an_integral_across_a_pole_has_no_value():
    assert not value(from_sympy(sp.Integral(u**-2, (u, -1, 2)))).is_finite()


def test_the_name_of_a_bound_variable_makes_no_difference():
    assert from_sympy(sp.Integral(f(u), (u, x)) - sp.Integral(f(x), x)) is ZERO
    inside = substitute(from_sympy(sp.Integral(f(u) * y, (u, 0, 1))), {symbol(y): symbol(u)})
    assert symbol(u) in inside.free


def test_an_unknown_function_gives_up():
    with pytest.raises(GiveUp, match="zeta"):
        from_sympy(sp.zeta(x))
