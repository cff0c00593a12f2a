"""odeadv: the types of a first-order equation, each with its evidence."""

from dataclasses import dataclass

import sympy as sp

from symode.advisor.types import TYPES, named
from symode.algebra.point import near
from symode.algebra.system import FirstOrder
from symode.symmetry.branches import first_degree, point_for


@dataclass(frozen=True)
class Match:
    name: str
    form: str
    coefficients: tuple[tuple[str, sp.Expr], ...]


def classify(ode: FirstOrder, types: tuple[str, ...] | None = None) -> tuple[Match, ...]:
    wanted = TYPES if types is None else named(types)
    with near(point_for(ode)):
        slope = first_degree(ode)
        if slope is None:
            return ()
        if "separable" in wanted and (parts := slope.w.separate(ode.x, ode.y)):
            return (Match("separable", "y′ = f(x)·g(y)", (("f(x)", parts[0].expr), ("g(y)", parts[1].expr))),)
        powers = slope.w.polynomial_in(ode.y) or []
        for name, count, form in (("linear", 2, "f₁(x)·y + f₀(x)"), ("Riccati", 3, "f₂(x)·y² + f₁(x)·y + f₀(x)")):
            if name in wanted and len(powers) == count:
                values = tuple((f"f{'₀₁₂'[i]}(x)", part.expr) for i, part in enumerate(powers))
                return (Match(name, f"y′ = {form}", values[::-1]),)
    return ()
