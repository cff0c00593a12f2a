"""The order in which an ansatz is attacked.

1. Its determining equation is linear in the unknowns, or has a factor that is: solve that.
2. A part such as 1/f(x) or x^a is replaced by a plain unknown function, and then fitted to what that turns out to be.
3. With f = exp(φ) for each function, a product becomes linear in the logarithms.
4. An argument that holds an unknown is matched to the arguments in the equation.
5. The symmetry is asked to leave one of those arguments fixed, which is a much smaller problem.
6. One unknown is guessed, which leaves a simpler ansatz. `ngun` bounds the candidates.
"""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace

import sympy as sp

from symode.algebra.budget import attempt, each
from symode.algebra.element import Element
from symode.algebra.field import elements
from symode.algebra.isolate import isolate
from symode.algebra.tidy import shortest
from symode.errors import TrivialSymmetryError
from symode.symmetry.generator import Ansatz, Search, Symmetry
from symode.symmetry.hints.basis import by_basis
from symode.symmetry.hints.elimination import by_elimination
from symode.symmetry.hints.guesses import guesses, mixed_arguments
from symode.symmetry.hints.linear import Identity, linear_factors
from symode.symmetry.hints.reading import readings
from symode.symmetry.hints.relaxation import relaxed
from symode.symmetry.hints.unknowns import Constant, Values, calls, functions, unknowns, with_values
from symode.symmetry.slope import Slope

_TERMS_PER_SGUN = 4000
_SECONDS_PER_SGUN = 2.0
_GUESSES_PER_NGUN = 6
_DEGREE = 4
_DEEPEST = 6


def hinted(slope: Slope, ansatz: Ansatz, search: Search) -> Iterator[Symmetry]:
    """The symmetries of the hint's form, none trivial. Raises HintError if the hint is malformed."""
    for pair in readings(slope, ansatz):
        if not unknowns(pair) and not slope.including(*pair).characteristic(Symmetry(*pair)):
            raise TrivialSymmetryError("the hint only moves each solution along itself; give one with eta != xi*y'")
        found = None
        for found in _Fitting(slope, search).symmetries(pair):
            yield _written(found, pair, slope)
        if found is not None:
            return


def _written(found: sp.Tuple, pair: sp.Tuple, slope: Slope) -> Symmetry:
    """Without a constant factor, unless a known part of the hint fixes the scale."""
    xi, eta = elements(*found)
    if any(term != 0 and not unknowns(term) for part in pair for term in sp.Add.make_args(part)):
        return Symmetry(*(shortest(part, slope.x, slope.y) for part in (xi, eta)))
    return slope.symmetry(xi, eta)


@dataclass(frozen=True)
class _Fitting:
    slope: Slope
    search: Search
    depth: int = 0
    may_guess: bool = True
    """False once a guess has been made, since two would multiply the work."""

    @property
    def _seconds(self) -> float:
        return _SECONDS_PER_SGUN * self.search.sgun

    def symmetries(self, pair: sp.Tuple) -> Iterator[sp.Tuple]:
        """Those from the first stage that gives any."""
        if not unknowns(pair):
            if attempt(self._seconds, self.slope.admits, Symmetry(*pair[:2])):
                yield pair
            return
        residual = attempt(self._seconds, self._residual, pair)
        if residual is None or self.depth > _DEEPEST:
            return
        if not residual:
            yield from self._trying(pair, guesses(pair, self.slope, 2))
            return
        if not any(unknowns(g.expr) for g in residual.numerator.generators):
            return
        identities = attempt(self._seconds, list, linear_factors(residual)) or []
        stages: list[Callable[[], Iterator[sp.Tuple]]] = [
            lambda: self._trying(pair, self._eliminating(identities)),
            lambda: self._relaxing(pair),
            lambda: self._trying(pair, self._expanding(identities)),
        ]
        is_linear = any(len(identity.unknowns) == len(unknowns(pair)) for identity in identities)
        if not is_linear:
            stages += [lambda: self._by_logarithms(pair), lambda: self._trying(pair, self._matching_arguments(pair))]
        # Eliminating one of two functions may have grown too large.
        if not is_linear or len(functions(pair)) > 1:
            stages += [lambda: self._trying(pair, self._fixing_arguments(pair)), lambda: self._guessing(pair)]
        for stage in stages:
            found = None
            for found in stage():
                yield found
            if found is not None:
                return

    def _deeper(self) -> "_Fitting":
        return replace(self, depth=self.depth + 1)

    def _residual(self, pair: sp.Tuple) -> Element:
        slope = self.slope.including(*pair[:2])
        return slope.determining(slope.characteristic(Symmetry(*pair[:2])))

    def _trying(self, pair: sp.Tuple, candidates: Iterator[Values]) -> Iterator[sp.Tuple]:
        """From the first values that lead to a symmetry."""
        for values in each(3 * self._seconds, candidates):
            narrower, found = attempt(self._seconds, with_values, pair, values), None
            for found in () if narrower is None else self._deeper().symmetries(narrower):
                yield found
            if found is not None:
                return

    def _eliminating(self, identities: list[Identity]) -> Iterator[Values]:
        for identity in identities:
            yield from each(self._seconds, by_elimination(identity, self.slope, _TERMS_PER_SGUN * self.search.sgun))

    def _expanding(self, identities: list[Identity]) -> Iterator[Values]:
        degree = _DEGREE if self.search.dgun is None else self.search.dgun
        for identity in identities:
            if any(term.arguments for term in identity.terms):
                yield from each(self._seconds, by_basis(identity, self.slope, degree))

    def _solving(self, expression: sp.Expr) -> Iterator[Values]:
        """Values that make the expression vanish."""
        (residual,) = elements(expression)
        return self._eliminating(list(linear_factors(residual)) if residual else [])

    def _relaxing(self, pair: sp.Tuple) -> Iterator[sp.Tuple]:
        relaxation = relaxed(pair, self.slope.x, self.slope.y)
        if relaxation is None:
            return
        if relaxation.is_equivalent:
            yield from self._deeper().symmetries(relaxation.pair)
            return
        # The blocks go along with the infinitesimals, so that they receive their values too.
        for found in self._deeper().symmetries(sp.Tuple(*relaxation.pair, *relaxation.blocks.values())):
            for block, value in zip(relaxation.blocks, found[2:], strict=True):
                yield from self._trying(pair, self._fitting(block, value))

    def _fitting(self, block: sp.Expr, value: sp.Expr) -> Iterator[Values]:
        """Values that make the block a multiple of the function that was found for it."""
        if not calls(block):
            yield from self._solving(sp.Add(*(sp.Derivative(value / block, v) for v in (self.slope.x, self.slope.y))))
        elif len(calls(block)) == 1 and (call := calls(block)[0]).args in ((self.slope.x,), (self.slope.y,)):
            name = sp.Dummy()
            for root in isolate(block.xreplace({call: name}), name, Constant("k") * value) or ():
                yield {call.func: sp.Lambda(call.args, root)}

    def _by_logarithms(self, pair: sp.Tuple) -> Iterator[sp.Tuple]:
        positive = pair.replace(lambda e: e in calls(pair), sp.exp)
        residual = attempt(self._seconds, self._residual, positive) if functions(pair) else None
        if residual:
            yield from self._trying(positive, self._eliminating(list(linear_factors(residual))))

    def _matching_arguments(self, pair: sp.Tuple) -> Iterator[Values]:
        x, y = self.slope.x, self.slope.y
        for u in (argument for call in calls(pair) for argument in call.args if unknowns(argument)):
            for v in mixed_arguments(self.slope):
                yield from self._solving(u.diff(x) * v.diff(y).expr - u.diff(y) * v.diff(x).expr)

    def _fixing_arguments(self, pair: sp.Tuple) -> Iterator[Values]:
        for v in mixed_arguments(self.slope) if self.may_guess else ():
            yield from self._solving(pair[0] * v.diff(self.slope.x).expr + pair[1] * v.diff(self.slope.y).expr)

    def _guessing(self, pair: sp.Tuple) -> Iterator[sp.Tuple]:
        if self.may_guess:
            candidates = guesses(pair, self.slope, _GUESSES_PER_NGUN * self.search.ngun)
            yield from replace(self, may_guess=False)._trying(pair, candidates)
