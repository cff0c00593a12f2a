"""Ansätze that are linear in unknown constants.

The determining equation is evaluated modulo a prime at more points than there are unknowns. That finds which few
coefficients are not zero, and only those are then computed exactly. Terms whose characteristics depend on earlier ones
are dropped first, which discards the trivial symmetries η = ξw.
"""

from collections.abc import Iterator, Sequence

from symode.algebra.element import Element
from symode.algebra.linear import combination, only_relation
from symode.algebra.modular import Samples
from symode.symmetry.generator import Symmetry
from symode.symmetry.slope import Slope

Shape = tuple[Element, Element]
"""Infinitesimals [xi, eta], to be multiplied by monomials."""


def monomials(degree: int, lowest: int = 0) -> list[tuple[int, int]]:
    """The exponents (i, j) of x and y, each at least `lowest`, with |i| + |j| at most `degree`; simplest first."""
    span = range(lowest, degree + 1)
    pairs = [(i, j) for i in span for j in span if abs(i) + abs(j) <= degree]
    return sorted(pairs, key=lambda pair: (abs(pair[0]) + abs(pair[1]), min(pair) < 0, abs(pair[1])))


def with_coefficients(slope: Slope, shapes: Sequence[Shape], powers: Sequence[tuple[int, int]]) -> Iterator[Symmetry]:
    """The symmetries that are combinations of x^i·y^j·shape, simplest first."""
    x, y, variables = slope.field.convert(slope.x), slope.field.convert(slope.y), (slope.x, slope.y)
    characteristics = [eta - xi * slope.w for xi, eta in shapes]
    residuals = [slope.determining(q) for q in characteristics]
    terms = [(i, j, k) for i, j in powers for k in range(len(shapes))]

    samples = Samples(slope.field, variables, len(terms) + 3)
    p = samples.prime
    q_values, residual_values = [samples(q) for q in characteristics], [samples(r) for r in residuals]
    x_rate, y_rate = samples(1 / x), samples(slope.w / y)
    x_powers = {i: samples(x**i) for i in {i for i, _ in powers}}
    y_powers = {j: samples(y**j) for j in {j for _, j in powers}}
    monomial = {(i, j): samples.product(x_powers[i], y_powers[j]) for i, j in powers}

    repeated = {
        max(d) for d in samples.dependencies([samples.product(monomial[i, j], q_values[k]) for i, j, k in terms])
    }
    terms = [term for index, term in enumerate(terms) if index not in repeated]
    columns = [
        [
            m * (r + q * (i * a + j * b)) % p
            for m, r, q, a, b in zip(monomial[i, j], residual_values[k], q_values[k], x_rate, y_rate, strict=True)
        ]
        for i, j, k in terms
    ]
    for dependency in sorted(samples.dependencies(columns), key=len):
        support = [
            (x**i * y**j, i / x + j * slope.w / y, k) for i, j, k in (terms[index] for index in sorted(dependency))
        ]
        weights = only_relation([m * (residuals[k] + characteristics[k] * rate) for m, rate, k in support], variables)
        if weights is not None:
            yield slope.symmetry(
                *(combination(weights, [m * shapes[k][side] for m, _, k in support]) for side in (0, 1))
            )
