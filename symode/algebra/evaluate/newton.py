"""Newton's method on balls: a certified root of a square system, and a least-squares fit."""

from collections.abc import Callable, Sequence

from flint import acb, acb_mat, arb, ctx

from symode.algebra.evaluate.calculus import differentiate
from symode.algebra.evaluate.program import Point, Program, operands
from symode.algebra.evaluate.terms import Term, fresh, substitution, walk

_SEARCH_STEPS = 24

Gaps = Callable[[list[acb]], list[acb]]


def _norm(vector: Sequence[acb]) -> arb:
    return sum((z.abs_upper() for z in vector), arb(0)).mid()


def _is_finite(vector: Sequence[acb]) -> bool:
    return all(z.is_finite() for z in vector)


def _solve(matrix: Sequence[acb], vector: Sequence[acb]) -> list[acb]:
    """Not finite if the matrix, given row by row, may be singular."""
    size = len(vector)
    if size == 1:
        return [vector[0] / matrix[0]]
    return list(acb_mat(size, size, matrix).solve(acb_mat(size, 1, vector), nonstop=True).entries())


class Equations:
    """Terms equal to zero, to be solved for as many symbols."""

    def __init__(self, terms: Sequence[Term], unknowns: Sequence[Term]) -> None:
        self.unknowns = unknowns
        roots = [*terms, *(differentiate(term, unknown) for term in terms for unknown in unknowns)]

        def moves(term: Term) -> bool:
            return not term.free.isdisjoint(unknowns)

        parts = walk(roots, lambda term: operands(term) if moves(term) else ())
        fixed = {term: fresh("fixed") for term in parts if term.args and term.free and not moves(term)}
        self._names, self._fixed = list(fixed.values()), Program(list(fixed))
        self._program = Program(list(map(substitution(fixed), roots)))

    def _prepared(self, point: Point) -> Point:
        """With the values of the parts that stay the same at every step."""
        return {**point, **dict(zip(self._names, self._fixed(point), strict=True))}

    def _at(self, point: Point, guess: Sequence[acb]) -> tuple[list[acb], list[acb]]:
        values = self._program({**point, **dict(zip(self.unknowns, guess, strict=True))})
        return values[: len(guess)], values[len(guess) :]

    def approach(self, point: Point, *, real: bool = True) -> list[acb] | None:
        """Damped steps from the point's own values, until they are small. With `real`, never off the real line."""
        point, guess = self._prepared(point), [point[unknown].mid() for unknown in self.unknowns]
        values, jacobian = self._at(point, guess)
        step, damping = _solve(jacobian, values), 1.0
        for _ in range(_SEARCH_STEPS):
            if not _is_finite(step) or damping < 0.01:
                return None
            if _norm(step) <= _norm(guess) * 1e-6 + 1e-30:
                return guess
            trial = [
                (z - damping * (change.real if real else change)).mid() for z, change in zip(guess, step, strict=True)
            ]
            found, jacobian = self._at(point, trial)
            if _norm(found) < _norm(values):
                guess, values, step, damping = trial, found, _solve(jacobian, found), min(1.0, 2 * damping)
            else:
                damping /= 4
        return None

    def enclose(self, point: Point) -> list[acb] | None:
        """Balls that hold a simple root near the point's values, by the interval Newton test."""
        point, guess = self._prepared(point), [point[unknown].mid() for unknown in self.unknowns]
        for _ in range(ctx.prec.bit_length() + 2):
            values, jacobian = self._at(point, guess)
            step = _solve(jacobian, values)
            if not _is_finite(step):
                return None
            if all(change.contains(0) for change in step) or _norm(step) < (1 + _norm(guess)) * arb(2) ** (
                8 - ctx.prec
            ):
                break
            guess = [(z - change).mid() for z, change in zip(guess, step, strict=True)]
        else:
            return None
        radius = arb(0, 16 * _norm(step) + (_norm(guess) + 1) * arb(2) ** -ctx.prec)
        real = all(z.imag.is_zero() for z in (*guess, *step))
        box = [z + (acb(radius) if real else acb(radius, radius)) for z in guess]
        step = _solve(self._at(point, box)[1], values)
        root = [z - change for z, change in zip(guess, step, strict=True)]
        return root if _is_finite(root) and all(map(acb.contains, box, root)) else None


def fit(gaps: Gaps, start: Sequence[acb], *, caution: float = 0, steps: int = 40) -> list[acb] | None:
    """Values at which all the gaps vanish to many digits, by the method of Levenberg and Marquardt.

    `caution` shortens the steps while the gaps are large, which leads to the solution nearest to `start`.
    """
    guess, tiny = list(start), arb(2) ** (-ctx.prec // 3)
    values = gaps(guess)
    for _ in range(steps):
        if not _is_finite(values):
            return None
        if all(value.contains(0) and value.rad() < tiny for value in values):
            return guess
        step = _least_step(gaps, guess, values, tiny, caution)
        if not _is_finite(step):
            return None
        if _norm(step) < (1 + _norm(guess)) * tiny:
            return guess if _norm(values) < tiny.sqrt() else None
        for halvings in range(12):
            trial = [(z - change / 2**halvings).mid() for z, change in zip(guess, step, strict=True)]
            found = gaps(trial)
            if _norm([z * z for z in found]) < _norm([z * z for z in values]) * (1 - 1e-3 / 2**halvings):
                guess, values = trial, found
                break
        else:
            return guess if _norm(step) < (1 + _norm(guess)) * tiny.sqrt() and _norm(values) < tiny.sqrt() else None
    return None


def improved(gaps: Gaps, start: Sequence[acb], steps: int, *, scaled: bool) -> list[acb]:
    """Full steps towards the least squares, whether or not the gaps can vanish.

    With `scaled` each value moves on its own scale, however far apart those are.
    """
    guess, tiny = list(start), arb(2) ** (-ctx.prec // 3)
    for _ in range(steps):
        step = _least_step(gaps, guess, gaps(guess), tiny, None if scaled else 0)
        if not _is_finite(step):
            break
        guess = [(z - change).mid() for z, change in zip(guess, step, strict=True)]
    return guess


def _least_step(gaps: Gaps, guess: list[acb], values: list[acb], tiny: arb, caution: float | None) -> list[acb]:
    """With a `caution` it is the shortest step; with none, each value moves on its own scale."""
    columns = []
    for index, z in enumerate(guess):
        change = (tiny * (1 + abs(z))).mid()
        moved = gaps([*guess[:index], z + change, *guess[index + 1 :]])
        columns.append([((new - old) / change).mid() for new, old in zip(moved, values, strict=True)])
    if not columns:
        return []
    adjoint = acb_mat(columns).conjugate()
    normal = adjoint * acb_mat(columns).transpose()
    ridge = normal.trace().abs_upper() * tiny + (caution or 0) * _norm(values) ** 2
    for index in range(len(guess)):
        own = normal[index, index].abs_upper() * tiny
        normal[index, index] += own if caution is None and own > 0 else ridge
    return _solve(normal.entries(), (adjoint * acb_mat([[value.mid()] for value in values])).entries())
