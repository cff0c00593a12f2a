"""Equations and answers as a user writes them."""

import sympy as sp

from symode.algebra.field import element
from symode.documents import fragments
from symode.notation import to_sympy
from symode.solve.odsolve import solve
from symode.symmetry.generator import Search


def system(text):
    return to_sympy.system(fragments.problem(text).ode)


def solved(text, way=None, hint=None, **options):
    return solve(system(text), Search(way=way, hint=hint), **options)


def formula(text, ode="y' = 0"):
    """In the plain symbols x and y."""
    return to_sympy.expression(fragments.expression(text), fragments.problem(ode).ode, plain=True)


def check(text, *expected):
    """The solutions are exactly these right sides, in any order and up to the sign of the constant."""
    constant = sp.Symbol("C1")
    solutions = solved(text).solutions
    assert {solution.kind for solution in solutions} == {"explicit"}
    found = [solution.equations[0].rhs for solution in solutions]
    assert len(found) == len(expected), found
    for right in map(formula, expected):
        assert any(not element(right - f) or not element(right - f.subs(constant, -constant)) for f in found), found
