"""Terms back to SymPy."""

import sympy as sp

from symode.algebra.evaluate.terms import Kind, Term, walk


def to_sympy(term: Term) -> sp.Expr:
    done: dict[Term, sp.Expr] = {}
    for part in walk([term]):
        done[part] = _expression(part, [done[arg] for arg in part.args])
    return done[term]


def _expression(term: Term, args: list[sp.Expr]) -> sp.Expr:
    match term.kind:
        case Kind.NUMBER:
            return sp.Rational(term.label.numerator, term.label.denominator)
        case Kind.SYMBOL:
            return term.label
        case Kind.SUM:
            return sp.Add(*args)
        case Kind.PRODUCT:
            return sp.Mul(*args)
        case Kind.WHOLE_POWER:
            return sp.Pow(args[0], term.label)
        case Kind.POWER:
            return sp.Pow(*args)
        case Kind.CHOICE:
            return sp.Piecewise((args[1], sp.Ne(args[0], 0)), (args[2], True))
        case Kind.INTEGRAL:
            return sp.Integral(args[0], (term.label.label, *reversed(args[1:])))
        case Kind.ARBITRARY:
            name, orders = term.label
            return _arbitrary(sp.Function(name), orders, args[1:])
    return _call(term.label, args)


def _arbitrary(function: sp.FunctionClass, orders: tuple[int, ...], args: list[sp.Expr]) -> sp.Expr:
    if not any(orders):
        return function(*args)
    plain = all(arg.is_Symbol for arg in args) and len(set(args)) == len(args)
    slots = args if plain else [sp.Dummy("u") for _ in args]
    derivative = sp.Derivative(function(*slots), *((slot, n) for slot, n in zip(slots, orders, strict=True) if n))
    return derivative if plain else sp.Subs(derivative, slots, args)


def _call(name: str, args: list[sp.Expr]) -> sp.Expr:
    if not args:
        return getattr(sp, name)
    if name == "hyper":
        count, *parameters, z = args
        return sp.hyper(parameters[:count], parameters[count:], z)
    if name in ("positive", "nonzero"):
        return sp.Piecewise((1, (sp.Gt if name == "positive" else sp.Ne)(args[0], 0)), (0, True))
    return getattr(sp, name)(*args)
