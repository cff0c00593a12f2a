"""odeadv: the types of a first-order equation, each with its evidence.

The types are tested in the paper's order. After a homogeneous, exact or rational one the search goes on; any other
ends it. No type is reported until its form, with the coefficients put in, has been proved to be the equation.
"""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace

import sympy as sp

from symode.advisor.equation import Branch, Equation
from symode.advisor.evidence import Form, Match, match
from symode.advisor.forms import exact, homogeneous, implicit, linear, rational, separable
from symode.advisor.types import TYPES, named
from symode.algebra.budget import GiveUp
from symode.algebra.point import near, regular_point
from symode.algebra.system import FirstOrder
from symode.errors import NotAnODEError, UnsolvedError
from symode.symmetry.branches import point_for

__all__ = ["Match", "classify"]

_Recogniser = Callable[[Equation], Iterator[Form]]

_DISGUISES = {sp.Abs: sp.Function("|abs|"), sp.sign: sp.Function("|sign|")}
"""Near one point |y| is y, but y' = |y| + x is not linear: the field must take these for arbitrary functions."""


class _UnclassifiedError(UnsolvedError, GiveUp):
    """A stage with a budget takes it for giving up, and a whole job for a failure that it can explain."""


@dataclass(frozen=True)
class _Type:
    """`unless` are the types that say more, and so take an equation that is of both."""

    recognise: _Recogniser
    goes_on: bool = False
    unless: tuple[str, ...] = ()


def _on_each_branch(recognise: Callable[[Branch], Iterator[Form]]) -> _Recogniser:
    """An equation of higher degree is of such a type if all its branches are. The first gives the evidence."""

    def forms(equation: Equation) -> Iterator[Form]:
        if not equation.branches:
            return
        first, *others = equation.branches
        for form in recognise(first):
            if not all(any(each.fits(equation) for each in recognise(other)) for other in others):
                return
            yield replace(form, one_of_several=bool(others))

    return forms


_A, _C, _D = named(["homogeneous"])
_TABLE = {
    "quadrature": _Type(_on_each_branch(separable.quadrature)),
    "separable": _Type(_on_each_branch(separable.separable)),
    "linear": _Type(_on_each_branch(linear.linear)),
    "linear class B": _Type(_on_each_branch(linear.linear_in_x), unless=(_A, _C, "exact")),
    "linear class C": _Type(
        _on_each_branch(linear.linear_in_a_function),
        unless=("Bernoulli", "Riccati", "Abel first kind", _A, _C, "exact"),
    ),
    _A: _Type(homogeneous.class_a, goes_on=True),
    _C: _Type(homogeneous.class_c, goes_on=True, unless=(_A,)),
    _D: _Type(_on_each_branch(homogeneous.class_d), goes_on=True, unless=(_A,)),
    "exact": _Type(exact.exact, goes_on=True),
    "rational": _Type(_on_each_branch(rational.rational), goes_on=True),
    "Clairaut": _Type(implicit.clairaut),
    "Bernoulli": _Type(_on_each_branch(linear.bernoulli)),
    "Riccati": _Type(_on_each_branch(rational.riccati), unless=("Riccati special",)),
    "Riccati special": _Type(_on_each_branch(rational.riccati_special)),
    "Abel first kind": _Type(_on_each_branch(rational.abel_first_kind)),
    "Abel second kind class A": _Type(_on_each_branch(rational.abel_class_a)),
    "Abel second kind class B": _Type(_on_each_branch(rational.abel_class_b)),
    "Abel second kind class C": _Type(_on_each_branch(rational.abel_class_c)),
    "d'Alembert": _Type(implicit.dalembert),
    "y=g(y')": _Type(implicit.y_of_slope),
    "x=g(y')": _Type(implicit.x_of_slope),
    "0=G(x,y')": _Type(implicit.without_y),
    "0=G(y,y')": _Type(implicit.without_x),
    "y=G(x,y')": _Type(implicit.solved_for_y),
    "x=G(y,y')": _Type(implicit.solved_for_x),
}


def classify(ode: FirstOrder, types: Sequence[str] | None = None) -> tuple[Match, ...]:
    """The equation's types, among `types` if given. Raises UnsolvedError if it has none but a test had to give up."""
    wanted = TYPES if types is None else named(types)
    _require_an_ode(ode)
    search, found = _Search(ode), list[Match]()
    with near(search.point):
        for name in wanted:
            kind = _TABLE[name]
            if any(earlier.name in kind.unless for earlier in found) or not (evidence := search.evidence(name)):
                continue
            if not any(search.evidence(other) for other in kind.unless if other in wanted):
                found.append(evidence)
                if not kind.goes_on:
                    break
    if search.obstacle and not found:
        raise _UnclassifiedError(f"the equation could not be classified: {search.obstacle}")
    return tuple(found)


class _Search:
    """Tests each type at most once."""

    def __init__(self, ode: FirstOrder) -> None:
        disguised = _renamed(ode.F, _DISGUISES)
        self._local, self._strict = (Equation(disguised, ode.x, ode.y, ode.p, strict) for strict in (False, True))
        self._known: dict[str, Match | None] = {}
        self.obstacle: GiveUp | None = None
        self.point = point_for(ode)
        try:
            with near(self.point):
                holds_derivative = self._local.whole.numerator.mentions(ode.p)
                roots = self._local.roots
        except GiveUp as reason:
            raise _UnclassifiedError(f"the equation could not be classified: {reason}") from None
        if not holds_derivative:
            raise NotAnODEError("the derivative cancels out of this equation; give one that depends on it")
        if not all(map(self.point.is_real, roots)):
            self.point = regular_point([ode.F, *roots])
            self._local = replace(self._local)

    def evidence(self, name: str) -> Match | None:
        if name not in self._known:
            try:
                self._known[name] = self._test(name)
            except GiveUp as reason:
                self._known[name], self.obstacle = None, reason
        return self._known[name]

    def _test(self, name: str) -> Match | None:
        """A form that holds everywhere is preferred to one that needs the signs near the base point."""
        recognise, local = _TABLE[name].recognise, []
        for form in recognise(self._local):
            if form.fits(self._strict):
                return self._match(name, form, locally=False)
            if form.fits(self._local):
                local.append(form)
        if not local:
            return None
        everywhere = next((form for form in recognise(self._strict) if form.fits(self._strict)), None)
        return self._match(name, everywhere or local[0], locally=everywhere is None)

    def _match(self, name: str, form: Form, *, locally: bool) -> Match:
        undo = {disguise: function for function, disguise in _DISGUISES.items()}
        values = {label: _renamed(value, undo) for label, value in form.values.items()}
        return match(name, replace(form, values=values), self._local, locally=locally)


def _require_an_ode(ode: FirstOrder) -> None:
    """The tests would take y(x - 1), or an integral of y, for a given function."""
    integrated = (each.function for each in ode.F.atoms(sp.Integral) if ode.x in each.variables)
    if ode.F.has(ode.unknown.func) or any(integrand.has(ode.y, ode.p) for integrand in integrated):
        raise NotAnODEError(f"{ode.y} is integrated or taken at another point, so this is not an ODE; give one that is")


def _renamed(expression: sp.Expr, functions: dict[type, type]) -> sp.Expr:
    for old, new in functions.items():
        if expression.has(old):
            expression = expression.replace(old, new)
    return expression
