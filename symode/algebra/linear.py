"""Exact linear algebra over a field: which combinations of some elements, with constant coefficients, are zero."""

from collections.abc import Collection, Sequence

import sympy as sp

from symode.algebra.element import Element, times
from symode.algebra.modular import Samples

Row = dict[int, Element]


def coefficient_rows(columns: Sequence[Element], variables: Collection[sp.Symbol]) -> list[Row]:
    """The equations, one for each monomial in the variables and their functions, for a combination to vanish."""
    field = columns[0].field
    common = field.one.num
    for column in columns:
        common = times(common, column.den / common.gcd(column.den))
    moving = [g.index for g in field.generators if not g.symbols.isdisjoint(variables)]
    rows: dict[tuple[int, ...], dict[int, dict[tuple[int, ...], object]]] = {}
    for j, column in enumerate(columns):
        cleared = field.quotient(times(column.num, common / column.den), field.one.num)
        for monomial, coefficient in cleared.num.terms():
            rest = list(monomial)
            for i in moving:
                rest[i] = 0
            rows.setdefault(tuple(monomial[i] for i in moving), {}).setdefault(j, {})[tuple(rest)] = coefficient
    return [{j: field.polynomial(field.ring.from_dict(terms)) for j, terms in row.items()} for row in rows.values()]


def _eliminated(row: Row, column: int, pivot: Row) -> Row:
    factor, result = row[column], dict(row)
    for j, entry in pivot.items():
        value = result[j] - factor * entry if j in result else -factor * entry
        if value:
            result[j] = value
        else:
            del result[j]
    return result


def null_space(rows: Sequence[Row], width: int, one: Element, dimension: int = 0) -> list[Row]:
    """A basis in which each vector ends as early as it can, with a 1. Stops once only `dimension` vectors are left."""
    pivots: dict[int, Row] = {}
    for row in sorted(rows, key=lambda row: sum(entry.size for entry in row.values())):
        if len(pivots) == width - dimension:
            break
        for column in [j for j in row if j in pivots]:
            row = _eliminated(row, column, pivots[column])
        if row:
            lead = min(row)
            scale = row[lead].inverse()
            row = {j: entry * scale for j, entry in row.items()}
            pivots = {j: _eliminated(other, lead, row) if lead in other else other for j, other in pivots.items()}
            pivots[lead] = row
    free = [j for j in range(width) if j not in pivots]
    return [{**{lead: -row[j] for lead, row in pivots.items() if j in row}, j: one} for j in free]


def relations(columns: Sequence[Element], variables: Collection[sp.Symbol]) -> list[Row]:
    """A basis of the combinations that vanish, with coefficients free of the variables: column -> coefficient."""
    return null_space(coefficient_rows(columns, variables), len(columns), columns[0].field.one)


def only_relation(columns: Sequence[Element], variables: Collection[sp.Symbol]) -> list[Element] | None:
    """The coefficients, ending in 1, for columns that screening has found to have exactly one relation."""
    field = columns[0].field
    vector = null_space(coefficient_rows(columns, variables), len(columns), field.one, dimension=1)[-1]
    weights = [vector.get(j, field.zero) for j in range(len(columns))]
    return weights if weights[-1] and not combination(weights, columns) else None


def combination(weights: Sequence[Element], columns: Sequence[Element]) -> Element:
    return sum((w * column for w, column in zip(weights, columns, strict=True)), columns[0].field.zero)


def express(target: Element, columns: Sequence[Element], variables: Collection[sp.Symbol]) -> Row | None:
    """The target as a combination of the columns, the earliest that will do. Screens first, so failing is quick."""
    samples = Samples(target.field, variables, len(columns) + 3)
    found = samples.dependencies([*map(samples, columns), samples(target)])
    if not found or len(columns) not in found[-1]:
        return None
    support = sorted(found[-1])[:-1]
    weights = only_relation([*(columns[j] for j in support), -target], variables)
    return None if weights is None else dict(zip(support, weights, strict=False))
