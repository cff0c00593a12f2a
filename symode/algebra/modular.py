"""Screening by evaluation: elements of a field as vectors of values modulo a prime, at random points."""

import random
from collections.abc import Iterable, Sequence
from functools import cache

import flint
import sympy as sp

from symode.algebra.budget import GiveUp
from symode.algebra.element import Element, Polynomial, coefficients
from symode.algebra.field import Field
from symode.algebra.generator import Generator

Vector = list[int]


@cache
def _prime(index: int) -> int:
    return int(sp.prevprime(_prime(index - 1) if index else 2**61))


class Samples:
    """Points that differ in the generators that depend on `variables`, and share random values of all the others.

    Make it after the elements that it will evaluate, since it knows only the generators that the field has by then.
    """

    def __init__(self, field: Field, variables: Iterable[sp.Symbol], count: int) -> None:
        self.field, self.count = field, count
        self._random = random.Random(0)
        chosen = set(variables)
        fixed = [g for g in field.generators if chosen.isdisjoint(g.symbols)]
        moving = [g for g in field.generators if g not in fixed]
        self._start = field.ring.nvars() - len(field.generators)
        for trial in range(400):
            self.prime = _prime(trial)
            self._ring = flint.nmod_mpoly_ctx.get(("t", max(len(field.generators), 1)), self.prime, "lex")
            self._relations = {g: [self._reduced(c) for c in coefficients(g.relation, g)] for g in field.algebraic}
            shared = self._extend([0] * self._ring.nvars(), fixed)
            if shared is not None:
                break
        else:
            raise GiveUp("too many independent roots")
        self.points: list[Vector] = []
        for _ in range(200 * count):
            if (point := self._extend(list(shared), moving)) is not None:
                self.points.append(point)
            if len(self.points) == count:
                return
        raise GiveUp("too many independent roots")

    def _reduced(self, polynomial: Polynomial) -> Polynomial:
        p = self.prime
        terms = {m[self._start :] or (0,): int(c.p) * pow(int(c.q), -1, p) % p for m, c in polynomial.terms()}
        return self._ring.from_dict(terms)

    def _extend(self, point: Vector, generators: list[Generator]) -> Vector | None:
        for generator in generators:
            if generator.relation is None:
                value = self._random.randrange(2, self.prime)
            else:
                relation = [int(part(*point)) for part in self._relations[generator]]
                if len(relation) == 3 and not relation[1]:
                    if flint.fmpz(-relation[0] % self.prime).jacobi(self.prime) != 1:
                        return None
                    value = int(flint.nmod(-relation[0], self.prime).sqrt()) * self._random.choice((1, -1)) % self.prime
                elif roots := flint.nmod_poly(relation, self.prime).roots():
                    value = self._random.choice(sorted(int(root) for root, _ in roots))
                else:
                    return None
            point[generator.index - self._start] = value
        return point

    def of_polynomial(self, polynomial: Polynomial) -> Vector:
        reduced = self._reduced(polynomial)
        return [int(reduced(*point)) for point in self.points]

    def __call__(self, element: Element) -> Vector:
        top = self.of_polynomial(element.num)
        if element.den.is_one():
            return top
        bottom, p = self.of_polynomial(element.den), self.prime
        if not all(bottom):
            raise GiveUp("a divisor of zero")
        return [a * int(flint.nmod(b, p) ** -1) % p for a, b in zip(top, bottom, strict=True)]

    def product(self, a: Vector, b: Vector) -> Vector:
        p = self.prime
        return [u * v % p for u, v in zip(a, b, strict=True)]

    def dependencies(self, columns: Sequence[Vector]) -> list[dict[int, int]]:
        """For each column that depends on earlier ones, the combination that vanishes: column -> coefficient."""
        if not columns:
            return []
        reduced, rank = flint.nmod_mat(list(columns), self.prime).transpose().rref()
        pivots: list[int] = []
        found = []
        for j in range(len(columns)):
            if len(pivots) < rank and int(reduced[len(pivots), j]):
                pivots.append(j)
            else:
                entries = ((pivot, int(reduced[i, j])) for i, pivot in enumerate(pivots))
                found.append({**{pivot: self.prime - entry for pivot, entry in entries if entry}, j: 1})
        return found
