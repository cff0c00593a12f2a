"""Where NumPy and SciPy keep the functions that we know."""

from typing import NamedTuple


class Routine(NamedTuple):
    """`item` picks the value from a routine that returns several."""

    path: str
    item: int | None = None


def _same(module: str, names: str) -> dict[str, Routine]:
    return {name: Routine(f"{module}.{name}") for name in names.split()}


def _special(**names: str) -> dict[str, Routine]:
    return {ours: Routine(f"scipy.special.{theirs}") for ours, theirs in names.items()}


def _items(routine: str, names: str) -> dict[str, Routine]:
    return {name: Routine(f"scipy.special.{routine}", item) for item, name in enumerate(names.split())}


ROUTINES: dict[str, Routine] = {
    **_same("numpy", "exp log sqrt sin cos tan sinh cosh tanh sign floor conjugate"),
    **{f"a{name}": Routine(f"numpy.arc{name}") for name in ("sin", "cos", "tan", "sinh", "cosh", "tanh", "tan2")},
    "Abs": Routine("numpy.abs"),
    "ceiling": Routine("numpy.ceil"),
    "re": Routine("numpy.real"),
    "im": Routine("numpy.imag"),
    "arg": Routine("numpy.angle"),
    "Max": Routine("numpy.maximum"),
    "Min": Routine("numpy.minimum"),
    "Mod": Routine("numpy.mod"),
    "Heaviside": Routine("numpy.heaviside"),
    **_same("scipy.special", "erf erfc erfi erfinv erfcinv gamma loggamma factorial polygamma hyp0f1 hyp1f1 hyp2f1"),
    **_special(Ei="expi", LambertW="lambertw", binomial="binom", elliptic_k="ellipk", elliptic_f="ellipkinc"),
    **_special(besselj="jv", bessely="yv", besseli="iv", besselk="kv", elliptic_e="ellipeinc"),
    **_special(legendre="eval_legendre", hermite="eval_hermite", laguerre="eval_laguerre"),
    **_special(chebyshevt="eval_chebyt", chebyshevu="eval_chebyu", gegenbauer="eval_gegenbauer"),
    **_items("airy", "airyai airyaiprime airybi airybiprime"),
    **_items("sici", "Si Ci"),
    **_items("shichi", "Shi Chi"),
    **_items("fresnel", "fresnels fresnelc"),
}
"""By SymPy's name. Each takes its arguments in SymPy's order."""
