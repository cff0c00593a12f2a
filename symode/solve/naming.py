"""Names for what the solver introduces, which never collide with the user's."""

import itertools
from collections.abc import Iterator

import sympy as sp
from sympy.core.function import AppliedUndef

from symode.algebra.binding import as_intat
from symode.algebra.point import Values
from symode.algebra.system import FirstOrder, System
from symode.solve.answer import Step
from symode.solve.general import CONSTANT, PARAMETER, Curve


class Names:
    def __init__(self, system: System, stem: str) -> None:
        values = [part for condition in system.conditions for part in (condition.at, condition.value)]
        everything = sp.Tuple(*system.equations, *system.unknowns, *system.assumptions, *values)
        self._taken = {atom.name for atom in everything.atoms(sp.Symbol, AppliedUndef)}
        self._stem = stem
        self._fixed = {CONSTANT: next(self.constants()), PARAMETER: next(self._free("T"))}

    def constants(self) -> Iterator[sp.Symbol]:
        return (sp.Symbol(name) for i in itertools.count(1) if (name := f"{self._stem}{i}") not in self._taken)

    def _free(self, *preferred: str) -> Iterator[sp.Symbol]:
        names = itertools.chain(preferred, (f"{preferred[0]}{i}" for i in itertools.count(1)))
        return (sp.Symbol(name) for name in names if name not in self._taken)

    def _bound(self, e: sp.Basic, used: frozenset[sp.Symbol]) -> sp.Basic:
        """With a plain name for each variable of integration, distinct from all that are around it."""
        if not e.has(sp.Integral, sp.Subs):
            return e
        own = e.variables if isinstance(e, sp.Integral | sp.Subs) else ()
        dummies = [v for v in own if v.is_Dummy and v not in e.free_symbols]
        taken = used | {atom for atom in e.atoms(sp.Symbol) if not atom.is_Dummy}
        names = dict(zip(dummies, (s for s in self._free("u", "v", "w") if s not in taken), strict=False))
        return e.func(*(self._bound(argument.xreplace(names), used | set(names.values())) for argument in e.args))

    def equations(self, curve: Curve, ode: FirstOrder, numbers: Values) -> tuple[sp.Eq, ...]:
        """The curve as the user sees it, in y(x) and with the numbers for which parameters stood."""

        def shown(side: sp.Expr) -> sp.Expr:
            return ode.applied(self._bound(as_intat(side, ode.y).xreplace({**self._fixed, **numbers}), frozenset()))

        return tuple(sp.Eq(shown(left), shown(right), evaluate=False) for left, right in curve)

    def steps(self, steps: tuple[Step, ...], ode: FirstOrder, numbers: Values) -> tuple[Step, ...]:
        table = {**self._fixed, **numbers, ode.p: next(self._free("p"))}
        for step in steps:
            for dummy in sorted(sp.Tuple(*step.equations).free_symbols, key=lambda s: getattr(s, "dummy_index", 0)):
                if dummy.is_Dummy and dummy not in table:
                    table[dummy] = next(s for s in self._free(dummy.name) if s not in table.values())

        def shown(e: sp.Eq) -> sp.Eq:
            return sp.Eq(*(self._bound(side.xreplace(table), frozenset()) for side in e.args), evaluate=False)

        return tuple(Step(step.title, tuple(map(shown, step.equations))) for step in steps)
