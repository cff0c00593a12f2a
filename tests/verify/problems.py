"""Equations and claims from short SymPy text, in which y' is the derivative and y the unknown."""

import re

import sympy as sp

from symode.algebra.system import InitialValue, System
from symode.verify.odetest import check_solution

x = sp.Symbol("x")


def formula(text, unknowns="y"):
    text = re.sub(rf"\b([{unknowns}])('+)", lambda m: f"Derivative({m[1]}, (x, {len(m[2])}))", text)
    names = {name: sp.Symbol(name) for name in ("C", "N", "S", "Q")}
    names |= {name: sp.Function(name)(x) for name in unknowns}
    return sp.parse_expr(text.replace("^", "**"), names, transformations=sp.parsing.sympy_parser.T[:5, 11])


def relation(text, unknowns="y"):
    return sp.Eq(*(formula(side, unknowns) for side in text.split(" = ")), evaluate=False)


def system(text, unknowns="y"):
    """Equations, conditions and inequalities, with semicolons between them."""
    equations, conditions, assumptions = [], [], []
    for part in text.split("; "):
        if found := re.fullmatch(rf"([{unknowns}])('*)\(([^()]*)\) = (.*)", part):
            name, primes, at, value = found.groups()
            conditions.append(InitialValue(formula(name, unknowns), len(primes), formula(at), formula(value)))
        elif " = " in part:
            equations.append(sp.Add(relation(part, unknowns).lhs, -relation(part, unknowns).rhs))
        else:
            assumptions.append(formula(part, unknowns))
    functions = tuple(formula(name, unknowns) for name in unknowns)
    return System(tuple(equations), functions, tuple(conditions), tuple(assumptions))


def check(problem, claim, unknowns="y"):
    rounded = {sp.Rational(m[0]): sp.Rational(1, 10 ** len(m[1])) for m in re.finditer(r"\d+\.(\d+)", claim)}
    relations = [relation(part, unknowns) for part in claim.split("; ")]
    return check_solution(system(problem, unknowns), relations, rounded=rounded)
