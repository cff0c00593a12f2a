"""A solution rewritten so that it stays true, and mutated so that it most likely does not."""

import sympy as sp

from symode.algebra.budget import attempt

C1 = sp.Symbol("C1")


def _sides(claim, change):
    return tuple(sp.Eq(change(relation.lhs), change(relation.rhs), evaluate=False) for relation in claim)


def rewrites(claim, unknown):
    """Pairs of a name and a claim with the same curves."""
    expanded = attempt(0.5, _sides, claim, lambda side: sp.expand(side, power_base=False, power_exp=False, log=False))
    if expanded and expanded != claim and sp.count_ops(sp.Tuple(*expanded)) < 1500:
        yield "expanded", expanded
    if sp.Tuple(*claim).has(C1):
        name = sp.Dummy("K")
        yield "another constant", _sides(claim, lambda side: side.xreplace({C1: 3 - 2 * name}))
    if len(claim) > 1:
        return
    left, right = claim[0].args
    if left == unknown:
        top, bottom = sp.fraction(right)
        yield "implicit", (sp.Eq(unknown * bottom - top, 0, evaluate=False),)
        yield "implicit", (sp.Eq(unknown**3 + unknown, right**3 + right, evaluate=False),)
    elif right == C1:
        yield "implicit", (sp.Eq(left, C1**3 + C1, evaluate=False),)


def _places(expression, path=()):
    yield path, expression
    if isinstance(expression, sp.Integral):
        yield from _places(expression.function, (*path, 0))
    elif expression.is_Add or expression.is_Mul or expression.is_Pow or isinstance(expression, sp.Function):
        for index, part in enumerate(expression.args):
            if isinstance(part, sp.Expr) and not isinstance(expression, sp.core.function.AppliedUndef):
                yield from _places(part, (*path, index))


def _replaced(expression, path, new):
    if not path:
        return new
    args = list(expression.args)
    args[path[0]] = _replaced(args[path[0]], path[1:], new)
    return expression.func(*args)


def mutants(claim, unknown, rng):
    """Pairs of a name and the claim with one sign, coefficient or exponent changed."""
    sides = [side for relation in claim for side in relation.args]
    places = [
        (index, path, part)
        for index, side in enumerate(sides)
        for path, part in _places(side)
        if (path or side not in (unknown, *unknown.args)) and part.free_symbols - {C1}
    ]
    changes = {
        "sign": lambda part: -part,
        "coefficient": lambda part: part * rng.choice((2, sp.Rational(2, 3))),
        "tiny coefficient": lambda part: part * (1 + sp.Rational(1, 10**12)),
        "exponent": lambda part: part.base ** (part.exp + 1) if part.is_Pow else part**2,
    }
    for name, change in changes.items() if places else ():
        index, path, part = rng.choice(places)
        changed = [*sides[:index], _replaced(sides[index], path, change(part)), *sides[index + 1 :]]
        if changed != sides and not sp.Tuple(*changed).has(sp.nan, sp.zoo):
            pairs = zip(changed[::2], changed[1::2], strict=True)
            yield name, tuple(sp.Eq(*pair, evaluate=False) for pair in pairs)
