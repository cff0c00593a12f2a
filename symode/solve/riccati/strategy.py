"""The order of the methods for a Riccati equation: elementary answers first, then special functions."""

from collections.abc import Iterator
from dataclasses import replace

import sympy as sp

from symode.algebra.budget import attempt, each
from symode.algebra.element import Element
from symode.algebra.field import elements, normal
from symode.algebra.integrate import exp_of_integral, integrate
from symode.algebra.point import base_point
from symode.algebra.rendering import size
from symode.algebra.tidy import tidy
from symode.solve.constants import absorbed
from symode.solve.forms import polished
from symode.solve.general import CONSTANT, FirstIntegral, Subsolver, step
from symode.solve.riccati.kovacic import Liouvillian, kovacic
from symode.solve.riccati.normal_form import NormalForm, rational_forms
from symode.solve.riccati.particular import particular_solutions
from symode.solve.riccati.singularities import singularities
from symode.solve.riccati.special import SPECIAL_FUNCTIONS, Basis, special_functions
from symode.solve.schemes import integrals
from symode.symmetry.generator import Symmetry
from symode.symmetry.slope import Slope


def riccati(slope: Slope, solve: Subsolver) -> Iterator[FirstIntegral]:
    """Also for an equation that is Riccati's with x and y exchanged."""
    yield from _riccati(slope)
    if slope.w:
        yield from (replace(found, explicit=None) for found in _riccati(slope.inverse()))


def _riccati(slope: Slope) -> Iterator[FirstIntegral]:
    parts = slope.w.polynomial_in(slope.y)
    if parts is None or len(parts) != 3:
        return
    original = NormalForm.of(parts, slope.x)
    forms = attempt(0.8, list, rational_forms(original)) or []
    if forms != [original]:
        for solution in each(0.8, particular_solutions(slope, parts)):
            yield from _with_solution(slope, solution, "Riccati with a particular solution")
    analysed = [(form, poles) for form in forms if (poles := attempt(0.3, singularities, form.r, form.z))]
    for form, (r, points) in analysed:
        for found in each(0.6, kovacic(r, form.z, points, (1, 2))):
            yield from _liouvillian(slope, form, found)
    for form, (r, points) in analysed:
        bases = attempt(0.8, list, special_functions(form, points)) or []
        for basis in sorted(bases, key=lambda basis: basis.values[1].has(sp.Integral)):
            yield _with_basis(slope, basis)
        for found in each(0.8, kovacic(r, form.z, points, (4, 6, 12))):
            yield from _liouvillian(slope, form, found)


def _with_solution(slope: Slope, solution: sp.Expr, way: str) -> Iterator[FirstIntegral]:
    """With a known solution y₁ and E = exp ∫w_y(x, y₁) dx, the others are y₁ + E/(C - ∫f₂·E dx)."""
    x, y = slope.x, slope.y
    solution = tidy(solution, x, strict=False)
    if solution.has(sp.I) and not slope.expr.has(sp.I) and (real := _with_conjugates(slope, solution, way)):
        yield real
    growth = exp_of_integral(normal(slope.w.diff(y).expr.xreplace({y: solution})), x)
    symmetry = Symmetry(sp.S.Zero, (y - solution) ** 2 / growth)
    if slope.admits(symmetry):
        square = slope.w.diff(y).diff(y) / 2
        scale = square / square.part_with(x)
        quadrature = integrate(normal((square / scale).expr * growth), x)
        value = quadrature + growth / (scale.expr * (y - solution))
        steps = step("Particular solution", (y, solution)), step("Symmetry", ("xi", symmetry.xi), ("eta", symmetry.eta))
        explicit = solution + growth / (scale.expr * (CONSTANT - quadrature))
        (short,) = absorbed([polished(explicit, x)], (x,))
        yield FirstIntegral(value, way, (*steps, step("Quadrature", (value, CONSTANT))), min(explicit, short, key=size))


def _with_conjugates(slope: Slope, solution: sp.Expr, way: str) -> FirstIntegral | None:
    """With the solutions u ± i·v of a real equation, the real ones are u + v·tan(C + ∫f₂·v dx)."""
    x, y = slope.x, slope.y
    conjugate = solution.xreplace({sp.I: -sp.I})
    u, v = (tidy(part, x, strict=False) for part in ((solution + conjugate) / 2, (solution - conjugate) / (2 * sp.I)))
    v = -v if v.could_extract_minus_sign() else v
    if v == 0 or sp.Tuple(u, v).has(sp.I):
        return None
    angle = integrate(normal(slope.w.diff(y).diff(y).expr * v / 2), x)
    value = sp.atan((y - u) / v) - angle
    steps = step("Particular solutions", (y, u + sp.I * v), (y, u - sp.I * v)), step("Quadrature", (value, CONSTANT))
    return FirstIntegral(value, way, steps, u + v * sp.tan(CONSTANT + angle))


def _liouvillian(slope: Slope, form: NormalForm, found: Liouvillian) -> Iterator[FirstIntegral]:
    n, way = len(found.polynomial) - 1, "Riccati by Kovacic's algorithm"
    if n == 1:
        omega = form.in_x((-found.polynomial[0] / found.polynomial[1]).expr)
        yield from _with_solution(slope, normal(form.shift + form.scale * omega), way)
        return
    name = sp.Dummy()
    polynomial, weight = elements(
        sp.Add(*(part.expr * name**i for i, part in enumerate(found.polynomial))),
        exp_of_integral(found.theta.expr, form.z),
    )

    def original(u: Element) -> sp.Expr:
        return normal(form.in_x(u.expr).xreplace({name: (slope.y - form.shift) / form.scale}))

    if n == 2:
        symmetry = Symmetry(sp.S.Zero, normal(original(weight * polynomial) * form.scale), way)
        yield from integrals(slope, symmetry, "fat") if slope.admits(symmetry) else ()
        return
    # The Hessian of an invariant form is another, and a quotient of their powers does not depend on the scale of v.
    hessian = n * polynomial * polynomial.diff(name).diff(name) - (n - 1) * polynomial.diff(name) ** 2
    value = original(weight) ** 2 * original(hessian) ** (n // 2) / original(polynomial) ** (n - 2)
    yield FirstIntegral(value, way)


def _with_basis(slope: Slope, basis: Basis) -> FirstIntegral:
    form, x = basis.form, slope.x

    def short(e: sp.Expr) -> sp.Expr:
        """Constants keep their form, which holds for either sign of the parameters."""
        terms = (term.as_independent(x, as_Add=False) for term in sp.Add.make_args(e))
        return tidy(sp.Add(*(constant * tidy(rest, x, strict=False) for constant, rest in terms)), x)

    def shown(expression: sp.Expr) -> sp.Expr:
        expression = form.in_x(expression)
        calls = [e for e in expression.atoms(sp.Function) if isinstance(e, SPECIAL_FUNCTIONS)]
        expression = expression.xreplace({e: e.func(*e.args[:-1], short(e.args[-1])) for e in calls})
        plain = [f for f in sp.Mul.make_args(expression) if not f.has(sp.Integral, *(e.func for e in calls))]
        return short(sp.Mul(*plain)) * sp.Mul(*(f for f in sp.Mul.make_args(expression) if f not in plain))

    shift = short(sp.Add(form.shift, *(form.scale * form.in_x(term) for term in sp.Add.make_args(basis.rate))))
    scale = short(form.scale * form.in_x(basis.scale))
    (v1, v2), (d1, d2) = map(shown, basis.values), map(shown, basis.slopes)
    if base_point().sign(d1.as_coeff_Mul()[0]) < 0:
        scale, d1, d2 = -scale, -d1, -d2
    explicit = shift + scale * (d1 + CONSTANT * d2) / (v1 + CONSTANT * v2)
    value = (scale * d1 - (slope.y - shift) * v1) / ((slope.y - shift) * v2 - scale * d2)
    v = sp.Dummy("v")
    change = [] if form.z == x else [(form.z, form.position)]
    linear = step("Linear equation", *change, (sp.Derivative(v, (form.z, 2)), form.r * v))
    return FirstIntegral(value, f"Riccati in {basis.family} functions", (linear,), explicit)
