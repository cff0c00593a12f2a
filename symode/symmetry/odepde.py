"""odepde: the determining equation for the infinitesimals.

For y' = w it is η_x + (η_y - ξ_x)·w - ξ_y·w² - ξ·w_x - η·w_y = 0. An equation F(x, y, y') = 0 with several branches has
no single w. There the result is the prolonged generator applied to F, which must vanish wherever F does.
"""

import sympy as sp

from symode.algebra.budget import attempt
from symode.algebra.field import element
from symode.algebra.system import FirstOrder
from symode.algebra.tidy import tidy
from symode.errors import NotAnODEError
from symode.symmetry.names import unused_name

_SECONDS = 1.0


def odepde(ode: FirstOrder) -> sp.Expr:
    """The left side, in xi(x, y) and eta(x, y) of the plain symbols. It holds on every branch, for all signs."""
    x, y, p = ode.x, ode.y, ode.p
    if attempt(_SECONDS, lambda: element(ode.F).mentions(p)) is False:
        raise NotAnODEError("the derivative cancels out of this equation; give one that depends on it")
    xi, eta = (sp.Function(unused_name(stem, ode.F, x, y))(x, y) for stem in ("xi", "eta"))

    def short(expression: sp.Expr) -> sp.Expr:
        return attempt(_SECONDS, tidy, expression, x, y) or expression

    def prolonged(w: sp.Expr) -> sp.Expr:
        return eta.diff(x) + (eta.diff(y) - xi.diff(x)) * w - xi.diff(y) * w**2

    for form in (ode.F, sp.numer(sp.together(ode.F))):
        if not (leading := short(_partial(form, p))).has(p):
            w = short(-short(form - leading * p) / leading)
            return prolonged(w) - xi * short(_partial(w, x)) - eta * short(_partial(w, y))
    whole = sp.Add(*(speed * short(_partial(ode.F, v)) for speed, v in ((xi, x), (eta, y), (prolonged(p), p))))
    return whole.subs(p, sp.Derivative(ode.unknown, x))


def _partial(expression: sp.Expr, variable: sp.Symbol) -> sp.Expr:
    """For real values, where |u|' is u'·sign(u) and a step has no slope."""
    steps = {e: sp.Dummy() for e in expression.atoms(sp.sign)}

    def signed(u: sp.Expr) -> sp.Expr:
        return u * steps.setdefault(sp.sign(u), sp.Dummy())

    derivative = expression.xreplace(steps).replace(sp.Abs, signed).diff(variable)
    for step, name in reversed(steps.items()):
        derivative = derivative.xreplace({name: step})
    return derivative
