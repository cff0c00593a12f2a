"""symtest: the verdict on claimed infinitesimals.

The generator xi·∂x + eta·∂y is a symmetry of F(x, y, p) = 0 if its prolongation to p annihilates F wherever F is zero.
"""

from dataclasses import replace
from functools import partial

import sympy as sp

from symode.algebra.evaluate.calculus import derivation, differentiate, from_sympy
from symode.algebra.evaluate.terms import ONE, Kind, symbol, walk
from symode.algebra.system import FirstOrder
from symode.verify.antiderivatives import judge
from symode.verify.curve import derivative_name
from symode.verify.explanation import explain
from symode.verify.identity import Identity, functions_in
from symode.verify.limits import limited
from symode.verify.outcome import Outcome


def check_symmetry(ode: FirstOrder, xi: sp.Expr, eta: sp.Expr) -> Outcome:
    """Judge infinitesimals in the plain symbols x and y."""
    return replace(limited(partial(_check, ode, xi, eta)), subject="the determining equation")


def _check(ode: FirstOrder, xi: sp.Expr, eta: sp.Expr) -> Outcome:
    identity = _invariance(ode, xi, eta).eliminated()
    finding = judge(identity)
    trivial = finding.verdict.holds and finding.locus.probes_vanish(finding.holding[:4])
    return Outcome(finding.verdict, trivial=trivial, explain=partial(explain, identity, finding))


def _invariance(ode: FirstOrder, xi: sp.Expr, eta: sp.Expr) -> Identity:
    slope = derivative_name(ode.unknown, 1)
    x, y, p = symbol(ode.x), symbol(ode.y), symbol(slope)
    equation, dx, dy = (from_sympy(sp.S.One * part) for part in (ode.F.xreplace({ode.p: slope}), xi, eta))
    total = derivation({x: ONE, y: p})
    prolonged = derivation({x: dx, y: dy, p: total(dy) - p * total(dx)})
    return Identity(
        residuals=(prolonged(equation),),
        relations=(equation,),
        solvable=(p, y, x),
        quantities={x: x, y: y, p: p},
        parts=functions_in(equation),
        defined=(dx, dy, ONE / differentiate(equation, p)),
        probes=(dy - p * dx,),
        parameters=(equation.free | dx.free | dy.free) - {x, y, p},
        hidden=frozenset(term.args[0] for term in walk((equation, dx, dy)) if term.kind is Kind.ARBITRARY),
    )
