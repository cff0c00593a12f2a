"""A fraction whose residues take only two values, however high the degree of its denominator (Rothstein and Trager).

The residues of p/q are the roots t of the resultant of q and p - t·q', and each gives the term t·log gcd(q, p - t·q').
"""

import sympy as sp

from symode.algebra.point import logarithm

_HIGHEST_DEGREE = 8


def by_two_residues(top: sp.Expr, bottom: sp.Expr, x: sp.Symbol) -> sp.Expr | None:
    """∫ top/bottom in real form, for rational coefficients and an irreducible denominator."""
    t = sp.Dummy("t")
    q = sp.Poly(bottom, x, t)
    if q.degree() % 2 or q.degree() > _HIGHEST_DEGREE:
        return None
    shifted = sp.Poly(top, x, t) - t * q.diff(x)
    residues = sp.Poly(q.resultant(shifted), t).sqf_part().monic()
    if residues.degree() != 2:
        return None
    _, linear, constant = residues.all_coeffs()
    middle, square = -linear / 2, linear**2 / 4 - constant
    root = sp.sqrt(square)
    polynomials = (sp.Poly(p.as_expr().xreplace({t: middle + root}), x, extension=root) for p in (q, shifted))
    half = sp.gcd(*polynomials).monic().as_expr().expand()  # it is a + root·b
    a = sp.Add(*(term for term in sp.Add.make_args(half) if term.as_independent(x)[0].is_Rational))
    b = sp.expand((half - a) / root)
    whole = middle * logarithm(sp.expand(bottom))
    if square < 0:
        return whole + 2 * sp.sqrt(-square) * sp.atan(sp.cancel(a / b) / sp.sqrt(-square))
    return whole + root * (logarithm(half) - logarithm(sp.expand(a - root * b)))
