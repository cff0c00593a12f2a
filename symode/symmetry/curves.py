"""Invariant algebraic curves, also called Darboux polynomials.

Every invariant curve in a linear space of functions divides that space's Wronskian along the solutions (its extactic
curve). So factoring finds them, with no nonlinear system to solve.
"""

from collections.abc import Sequence

from symode.algebra.element import Element
from symode.symmetry.slope import Slope


def invariant_curves(slope: Slope, space: Sequence[Element]) -> list[Element]:
    """The irreducible ones that are combinations of 1 and these functions, and maybe others."""
    scale, rows = slope.w.denominator, [list(space)]
    for _ in space:
        rows.append([scale * slope.total_derivative(entry) for entry in rows[-1]])
    wronskian = _determinant(rows[1:])
    factors = [f for f, _ in wronskian.numerator.factors()[1] if f.mentions(slope.x, slope.y)] if wronskian else []
    return [f for f in factors if is_invariant(slope, f)]


def is_invariant(slope: Slope, curve: Element) -> bool:
    """Whether solutions that start on the curve stay on it."""
    drift = slope.w.denominator * slope.total_derivative(curve)
    line = curve.polynomial_in(slope.y)
    if line and len(line) == 2 and (parts := drift.polynomial_in(slope.y)):
        # Division alone would miss the relations between the functions of x.
        return not sum((part * (-line[0] / line[1]) ** i for i, part in enumerate(parts)), curve.field.zero)
    return bool((drift.num % curve.num).is_zero())


def _determinant(rows: list[list[Element]]) -> Element:
    """Up to sign, by Bareiss's elimination."""
    previous = rows[0][0].field.one
    while len(rows) > 1:
        pivot = next((row for row in rows if row[0]), None)
        if pivot is None:
            return previous.field.zero
        others = [row for row in rows if row is not pivot]
        rows = [
            [(pivot[0] * a - row[0] * b) / previous for a, b in zip(row[1:], pivot[1:], strict=True)] for row in others
        ]
        previous = pivot[0]
    return rows[0][0]
