"""A wider ansatz that is nearer to linear: 1/f(x), x^a or f(exp(x)) becomes a plain unknown function of x."""

from collections import defaultdict
from dataclasses import dataclass

import sympy as sp
from sympy.core.function import AppliedUndef

from symode.symmetry.hints.unknowns import calls, constants, new_functions, unknowns


@dataclass(frozen=True)
class Relaxation:
    pair: sp.Tuple
    blocks: dict[sp.Expr, AppliedUndef]
    """Each part of the narrow ansatz that was replaced, with what stands for it."""

    @property
    def is_equivalent(self) -> bool:
        """Whether each part can be any function, whatever the others are. Then the ansatz is no wider."""
        parts = [unknowns(part) for part in (self.pair, *self.blocks)]
        return all(map(calls, self.blocks)) and sum(map(len, parts)) == len(set().union(*parts))


def relaxed(pair: sp.Tuple, x: sp.Symbol, y: sp.Symbol) -> Relaxation | None:
    """With a new function for each largest part that holds unknowns and has one argument. None if all is plain."""
    names = iter(new_functions(pair, sum(1 for _ in sp.preorder_traversal(pair))))
    blocks: dict[sp.Expr, AppliedUndef] = {}

    def argument(e: sp.Expr) -> sp.Expr | None:
        if len(variables := e.free_symbols & {x, y}) < 2:
            return next(iter(variables), None)
        inner = [call.args[0] for call in calls(e) if len(call.args) == 1 and not unknowns(call.args[0])]
        return next((u for u in inner if not e.xreplace({u: sp.Dummy()}).has(x, y)), None)

    def rewritten(e: sp.Expr) -> sp.Expr:
        if not unknowns(e) or e.is_Atom:
            return e
        if e.is_Add or e.is_Mul:
            groups: dict[sp.Expr | None, list[sp.Expr]] = defaultdict(list)
            for part in e.args:
                groups[argument(part) if unknowns(part) else None].append(part)
            others = groups.pop(None, [])
            if groups:  # a constant that occurs only here joins a function
                lone = [part for part in others if constants(part) == [part] and pair.count(part) == 1]
                others = [part for part in others if part not in lone]
                next(iter(groups.values())).extend(lone)
            return e.func(*map(rewritten, others), *(block(e.func(*parts), u) for u, parts in groups.items()))
        if (u := argument(e)) is not None:
            return block(e, u)
        return e if isinstance(e, sp.Derivative | sp.Subs | sp.Integral) else e.func(*map(rewritten, e.args))

    def block(e: sp.Expr, u: sp.Expr) -> sp.Expr:
        if isinstance(e, AppliedUndef) and e.args == (u,):
            return e
        return blocks[e] if e in blocks else blocks.setdefault(e, next(names)(u))

    wider = sp.Tuple(*map(rewritten, pair))
    return Relaxation(wider, blocks) if blocks else None
