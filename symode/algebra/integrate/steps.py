"""Unit steps and impulses: an antiderivative that is continuous, but for a jump at each impulse."""

from collections.abc import Callable

import sympy as sp

from symode.algebra.binding import at_point
from symode.algebra.point import base_point
from symode.algebra.tidy import tidy


def integrate_steps(f: sp.Expr, x: sp.Symbol, integrate: Callable[[sp.Expr, sp.Symbol], sp.Expr]) -> sp.Expr | None:
    """For steps and impulses of linear functions of x. None if there are none, or if a piece has no closed form."""
    switches = sorted((e for e in f.atoms(sp.Heaviside, sp.DiracDelta) if e.has(x)), key=sp.default_sort_key)
    rates = {e: e.args[0].diff(x) for e in switches}
    if not switches or any(rate.has(x) or not base_point().sign(rate) for rate in rates.values()):
        return None
    places = {e: tidy(x - e.args[0] / rates[e]) for e in switches}
    first = switches[0]
    place = places[first]
    if isinstance(first, sp.DiracDelta):
        smooth, weight = f.xreplace({first: sp.S.Zero}), f.xreplace({first: (slot := sp.Dummy())}).diff(slot)
        if len(first.args) > 1 or weight.has(slot, sp.DiracDelta):
            return None
        change = at_point(weight, {x: place}) / (rates[first] * base_point().sign(rates[first]))
    else:
        rising = {e: base_point().sign(rates[e]) > 0 for e in switches if places[e] == place}
        smooth, after = (f.xreplace({e: sp.S(int(up == side)) for e, up in rising.items()}) for side in (False, True))
        gain = integrate(after - smooth, x)
        change = gain - at_point(gain, {x: place})
    total = integrate(smooth, x) + sp.Heaviside(x - place) * tidy(change, x)
    return None if total.has(sp.Integral, sp.nan, sp.zoo, sp.oo, -sp.oo) else total
