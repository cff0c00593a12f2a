"""The linear equation v'' = r·v behind a Riccati equation, and changes of its variable.

With a = f₁ + f₂'/f₂ and r = a²/4 - a'/2 - f₀f₂, the solutions are y = -(v'/v + a/2)/f₂. Under z = F(x) the equation
keeps its form, with r = F'²·r₀(F) - {F, x}/2 and v = v₀(F)/√F', where the braces are the Schwarzian derivative.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass

import sympy as sp

from symode.algebra.binding import substitute
from symode.algebra.budget import attempt
from symode.algebra.element import Element
from symode.algebra.field import element, elements, normal
from symode.algebra.integrate.rational import is_rational_in
from symode.algebra.integrate.substitutions import candidates, in_terms_of
from symode.algebra.rendering import size


@dataclass(frozen=True)
class NormalForm:
    """v'' = r·v in the variable z, which stands for `position`. The original unknown is y = shift + scale·v'/v."""

    r: sp.Expr
    z: sp.Symbol
    position: sp.Expr
    shift: sp.Expr
    scale: sp.Expr

    @classmethod
    def of(cls, parts: list[Element], x: sp.Symbol) -> NormalForm:
        f0, f1, f2 = parts
        a = f1 + f2.diff(x) / f2
        return cls((a * a / 4 - a.diff(x) / 2 - f0 * f2).expr, x, x, (-a / (2 * f2)).expr, (-1 / f2).expr)

    def in_x(self, expression: sp.Expr) -> sp.Expr:
        return expression if self.position == self.z else substitute(expression, self.z, self.position)

    def changed(self, value: sp.Expr) -> NormalForm | None:
        """In the variable that is this function of the present one."""
        r, new = elements(self.r, value)
        speed = new.diff(self.z)
        if not speed:
            return None
        bend = speed.diff(self.z) / speed
        change = in_terms_of((r + bend.diff(self.z) / 2 - bend * bend / 4) / speed**2, self.z, value)
        if change is None:
            return None
        shift, scale = self.shift - self.scale * self.in_x((bend / 2).expr), self.scale * self.in_x(speed.expr)
        return NormalForm(change.integrand.expr, change.u, self.in_x(value), normal(shift), normal(scale))


def rational_forms(form: NormalForm) -> Iterator[NormalForm]:
    """The form itself if r is rational; else the changes of variable that make it so, simplest first."""
    r, z = element(form.r), form.z
    if is_rational_in(r, z):
        yield form
        return
    terms = sp.Add.make_args(sp.expand_mul(normal(z * z * form.r)))
    powers = [term.as_independent(z, as_Add=False)[1] for term in terms if term.has(z)]
    values = candidates(r, z) + [normal(power) for power in powers]
    changed = (attempt(0.15, form.changed, value) for value in list(dict.fromkeys(values))[:10])
    found = [new for new in changed if new and is_rational_in(element(new.r), new.z)]
    yield from sorted(found, key=lambda new: size(new.r))[:3]
