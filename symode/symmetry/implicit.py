"""Polynomial infinitesimals for an equation F(x, y, y') = 0 that has no branch y' = w, such as y = x·y' + exp(y').

The prolonged generator must take F to a multiple of F. With a polynomial for the multiplier too, that is linear in all
the coefficients.
"""

from collections.abc import Iterator

from symode.algebra.field import elements
from symode.algebra.linear import only_relation
from symode.algebra.modular import Samples
from symode.algebra.system import FirstOrder
from symode.symmetry.coefficients import monomials
from symode.symmetry.generator import Symmetry


def polynomial_symmetries(ode: FirstOrder, degree: int = 2) -> Iterator[Symmetry]:
    """The simplest first."""
    whole, x, y, p = elements(ode.F, ode.x, ode.y, ode.p)
    f, variables, zero = whole.numerator, (ode.x, ode.y, ode.p), whole.field.zero
    powers = [x**i * y**j for i, j in monomials(degree)]
    columns = [m * p**k * f for m in powers for k in (0, 1)]
    shapes = [(zero, zero)] * len(columns)
    for m in powers:
        turning = (m.diff(ode.x) + p * m.diff(ode.y)) * f.diff(ode.p)
        columns += [m * f.diff(ode.x) - p * turning, m * f.diff(ode.y) + turning]
        shapes += [(m, zero), (zero, m)]
    samples = Samples(whole.field, variables, len(columns) + 3)
    for support in map(sorted, samples.dependencies([samples(column) for column in columns])):
        if weights := only_relation([columns[j] for j in support], variables):
            xi, eta = (
                sum((weight * shapes[j][side] for weight, j in zip(weights, support, strict=True)), zero)
                for side in (0, 1)
            )
            scale = (xi or eta).part_with(ode.x, ode.y) / (xi or eta)
            yield Symmetry((xi * scale).expr, (eta * scale).expr, "3")
