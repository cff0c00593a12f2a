"""odsolve: from an equation to its verified solutions."""

from collections.abc import Iterable, Iterator
from contextlib import suppress
from dataclasses import dataclass, field, replace

import sympy as sp

from symode.algebra.budget import attempt, remaining, within
from symode.algebra.point import Values, near, regular_point
from symode.algebra.rendering import size
from symode.algebra.system import FirstOrder, System
from symode.errors import InputError, TimeLimitError, UnsolvedError
from symode.solve.answer import Answer, Kind, Solution, Step
from symode.solve.by_sympy import solve_by_sympy
from symode.solve.choice import awkwardness, is_piecemeal, readable
from symode.solve.corners import in_pieces, with_steps
from symode.solve.first_degree import first_integrals
from symode.solve.forms import forms_of_integral
from symode.solve.general import Curve, General, Options
from symode.solve.higher_degree import general_solutions
from symode.solve.initial import Start, leaves_along, starts, through
from symode.solve.measured import with_parameters
from symode.solve.naming import Names
from symode.solve.provisos import excluded_values
from symode.solve.riccati.special import SPECIAL_FUNCTIONS
from symode.solve.singular import (
    at_infinity,
    distinct,
    is_covered,
    needs_positive_exponent,
    suspects_of_slope,
    suspects_of_surface,
    without_repeats,
)
from symode.symmetry.branches import factors, first_degree
from symode.symmetry.generator import Search
from symode.symmetry.search import chosen_ways, spoken
from symode.verdict import Verdict
from symode.verify.odetest import check_solution

_RESERVE = 0.15
"""Seconds kept back from the time limit, to say what was tried or to return the branches already found."""


def solve(
    system: System, search: Search = Search(), *, scheme: str | None = None, sym: bool = True, constant: str = "C"
) -> Answer:
    """Every solution that can be found and verified. Raises UnsolvedError if there is none."""
    if scheme not in (None, "can", "fat"):
        raise InputError(f"there is no scheme {scheme!r}; choose can or fat")
    chosen_ways(search)  # an unknown way is an error, even where no way is needed
    names = Names(system, constant)
    if not system.is_first_order:
        return solve_by_sympy(system, names)
    options = Options(search, scheme, sym)
    generic, numbers = with_parameters(system.first_order)
    literal, answers = _Problem(system, system.first_order, names, options), []
    quick = replace(literal, options=replace(options, quick=True))
    if stepped := with_steps(system.first_order):
        with suppress(UnsolvedError):
            answer = replace(quick, ode=stepped).answer()
            if not any(map(is_piecemeal, answer.solutions)):
                return answer
    if numbers:
        with suppress(UnsolvedError):
            answers.append(replace(quick, ode=generic, numbers=numbers).answer())
            answers.insert(0, quick.answer())
    return min(answers, key=awkwardness) if answers else literal.answer()


@dataclass(frozen=True)
class _Problem:
    system: System
    ode: FirstOrder
    """The system's equation, with a parameter for each of `numbers`."""
    names: Names
    options: Options
    numbers: Values = field(default_factory=dict)

    def answer(self) -> Answer:
        ode = self.ode
        found: list[Answer] = []
        parts: list[FirstOrder] = []

        def solve_each_factor() -> None:
            with near(regular_point([ode.F], self.system.assumptions, exactly=self.numbers)):
                parts.extend(attempt(2.0, factors, ode) or ())
            for part in parts:
                found.extend(self._answers(part))

        try:
            within(max(remaining() - _RESERVE, 0.9 * remaining()), solve_each_factor)
        except TimeLimitError as error:
            if not found:
                raise TimeLimitError("the time ran out; raise the limit or give a hint", self._tried()) from error
        if not found:
            what = "solution through the given point" if self.system.conditions else "general solution"
            raise UnsolvedError(f"no {what} was found; {self.options.search.advice}", self._tried())
        solutions = sorted(dict.fromkeys(s for answer in found for s in answer.solutions), key=lambda s: not s.general)
        method = "; ".join(dict.fromkeys(answer.method for answer in found))
        if len(found) < len(parts) and not self.system.conditions:
            method += f" (only {len(found)} of the equation's {len(parts)} factors could be solved)"
        equations = tuple(e for solution in solutions for e in solution.equations)
        steps = self.names.steps(tuple(s for answer in found for s in answer.steps), ode, self.numbers)
        last = Step("Solution", tuple(sp.Eq(ode.plain(e.lhs), ode.plain(e.rhs), evaluate=False) for e in equations))
        return Answer(tuple(solutions), method, (*steps, last), excluded_values(equations, self.system, steps))

    def _tried(self) -> tuple[str, ...]:
        return tuple(dict.fromkeys(map(spoken, self.options.tried)))

    def _answers(self, ode: FirstOrder) -> Iterator[Answer]:
        if self.system.conditions:
            yield from filter(None, (self._solved(ode, start) for start in starts(ode, self.system.conditions)))
        elif first := self._solved(ode):
            # An answer that holds where the argument of an absolute value is positive has a twin where it is negative.
            one_sided = any(s.general and s.verdict is not Verdict.PROVED for s in first.solutions)
            moduli = [e.args[0] for e in ode.F.atoms(sp.Abs, sp.sign) if e.has(ode.x, ode.y)]
            twin = self._solved(ode, side=(moduli[0] < 0,)) if one_sided and len(moduli) == 1 else None
            yield replace(first, solutions=first.solutions + (twin.solutions if twin else ()))

    def _solved(self, ode: FirstOrder, start: Start | None = None, side: tuple[sp.Rel, ...] = ()) -> Answer | None:
        close_to = None if start is None else {ode.x: start.x, ode.y: start.y}
        with near(regular_point([ode.F], (*self.system.assumptions, *side), close_to, self.numbers)):
            answers = (
                Answer(tuple(solutions), general.method, general.steps)
                for general in self._general_solutions(ode)
                if (solutions := self._family(general, ode) if start is None else self._members(general, ode, start))
            )
            if answer := readable(answers, size(ode.F)):
                return answer
            if start is not None and (constant := self._verified([((ode.y, start.y),)])):
                return Answer(tuple(constant.values()), "constant solution")
        return None

    def _general_solutions(self, ode: FirstOrder) -> Iterator[General]:
        slope = attempt(2.0, first_degree, ode)
        if slope is None or self.options.search.hint == "parametric":
            for general in general_solutions(ode, self.options):
                yield replace(general, suspects=(attempt(0.4, suspects_of_surface, ode) or ()) + general.suspects)
            return
        for integral in first_integrals(slope, self.options):
            suspects = attempt(0.4, suspects_of_slope, slope, integral.value) or ()
            yield General(integral.method, integral.steps, forms_of_integral(integral, ode.x, ode.y), suspects)

    def _family(self, general: General, ode: FirstOrder) -> list[Solution]:
        """The first form that verifies, and the solutions that it misses."""
        for form in general.forms:
            branches = self._verified(without_repeats(form, ode.x, ode.y), all_or_none=True)
            if any(solution.general for solution in branches.values()):
                elementary = [curve for curve in branches if not curve[0][1].has(*SPECIAL_FUNCTIONS)]
                suspects = distinct([*general.suspects, *(attempt(0.1, at_infinity, elementary, ode.x, ode.y) or ())])
                suspects = [curve for curve in suspects if not needs_positive_exponent(curve, self.system)]
                missed = [curve for curve in suspects if not is_covered(curve, branches, ode.x, ode.y)]
                return [*branches.values(), *self._verified(missed).values()]
        return []

    def _members(self, general: General, ode: FirstOrder, start: Start) -> list[Solution]:
        special = [c for c in general.suspects if c[0][0] != ode.y or attempt(0.1, leaves_along, c[0][1], start, ode)]
        members = next((found for form in general.forms if (found := self._verified(through(form, start, ode)))), {})
        return list({**members, **self._verified(special)}.values())

    def _verified(self, curves: Iterable[Curve], all_or_none: bool = False) -> dict[Curve, Solution]:
        """Those that hold. A refuted branch is a false root; an undecided one, with `all_or_none`, spoils the form.

        Beside a real branch, one that holds only on some side of a branch cut in the complex plane is a false root too.
        """
        ode, found, accidents = self.ode, {}, set()
        for curve in dict.fromkeys(curves):
            if curve[0][1].has(sp.Heaviside) and not curve[0][1].has(sp.Integral):
                curve = attempt(0.5, in_pieces, curve, self.system) or curve
            equations = attempt(1.0, self.names.equations, curve, ode, self.numbers)
            outcome = None if equations is None else check_solution(self.system, equations, literal=True)
            if equations and outcome and outcome.verdict.holds:
                found[curve] = Solution(_kind(curve, ode.y), equations, outcome.general, outcome.verdict)
                if outcome.verdict is Verdict.PARTIAL and not outcome.real:
                    accidents.add(curve)
            elif all_or_none and (outcome is None or outcome.verdict is Verdict.UNDECIDED):
                return {}
        return {curve: solution for curve, solution in found.items() if curve not in accidents} or found


def _kind(curve: Curve, y: sp.Symbol) -> Kind:
    if len(curve) == 2:
        return "parametric"
    ((left, right),) = curve
    return "explicit" if left == y and not right.has(y) else "implicit"
