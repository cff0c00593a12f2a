"""The known functions on complex balls, under SymPy's names, with its order of arguments and its branches."""

from collections.abc import Callable

from flint import acb, arb, ctx

NAN = acb(arb.nan(), arb.nan())

# FLINT cannot be interrupted, and past these bounds one value of a special function can take minutes.
_LARGEST_ORDER, _LARGEST_ARGUMENT, _MOST_BITS = 200, 10**5, 1024
_SLOW = frozenset({"polygamma", "polylog", "lerchphi"})
_LARGEST_ORDER_IF_SLOW, _MOST_BITS_IF_SLOW = 20, 320
_ASYMPTOTIC = frozenset(
    {"erf", "erfc", "Si", "Ci", "Ei", "fresnels", "fresnelc", "airyai", "besselj", "bessely", "besseli", "besselk"}
)
"""These are quick again at large arguments, where conditions at infinity need them."""


def is_real(z: acb) -> bool:
    """Whether the imaginary part is zero as far as the precision shows."""
    imaginary = z.imag
    return bool(imaginary.is_zero() or (imaginary.contains(0) and imaginary.rad() < 1e-20))


def _settled(z: acb) -> acb:
    """A real value reached through complex ones lies on a branch cut, not astride it."""
    imaginary = z.imag
    if not imaginary.is_zero() and imaginary.contains(0) and imaginary.rad() * 1e30 < z.abs_lower():
        return acb(z.real)
    return z


def power(base: acb, exponent: acb) -> acb:
    value = _settled(base) ** exponent
    if not value.is_finite() and base.contains(0) and is_real(exponent) and exponent.real > 0:
        radius = arb(0, (base.abs_upper() ** exponent.real).abs_upper()) if not base.is_zero() else arb(0)
        return acb(radius, radius)
    return value


def _by_sign(negative: int, zero: int, positive: int) -> Callable[[acb], acb]:
    def function(z: acb) -> acb:
        if z.is_zero():
            return acb(zero)
        if not is_real(z):
            return NAN
        return acb(positive) if z.real > 0 else acb(negative) if z.real < 0 else NAN

    return function


def _lambert(z: acb, branch: acb | None = None) -> acb:
    index = 0 if branch is None else branch.unique_fmpz()
    return NAN if index is None else z.lambertw(int(index))


def _bessel_k(order: acb, z: acb) -> acb:
    """Where the series cancels, take the digits that the asymptotic one has; FLINT would turn to slow quadrature."""
    size = float(z.abs_lower())
    with ctx.workprec(int(min(ctx.prec, 1.9 * size)) if 7 * size > ctx.prec else ctx.prec):
        return z.bessel_k(order)


def _hypergeometric(count: acb, *args: acb) -> acb:
    """`count` is the number of upper parameters."""
    *parameters, z = args
    upper, lower = parameters[: int(count.unique_fmpz())], parameters[int(count.unique_fmpz()) :]
    if (len(upper), len(lower)) == (2, 1):
        # FLINT must be told which differences are whole numbers: it cannot see that from balls.
        (a, b), (c,) = upper, lower
        whole = [difference.contains_integer() for difference in (a - b, a - c, b - c, a + b - c)]
        return z.hypgeom_2f1(a, b, c, False, *whole)
    if len(lower) == 1 and len(upper) < 2:
        return z.hypgeom_1f1(*parameters) if upper else z.hypgeom_0f1(*lower)
    return z.hypgeom(upper, lower)


def _principal(function: Callable[..., acb]) -> Callable[..., acb]:
    return lambda *args: function(*map(_settled, args))


def _bounded(name: str, function: Callable[..., acb]) -> Callable[..., acb]:
    order, bits = (_LARGEST_ORDER_IF_SLOW, _MOST_BITS_IF_SLOW) if name in _SLOW else (_LARGEST_ORDER, _MOST_BITS)
    argument = 1e150 if name in _ASYMPTOTIC else _LARGEST_ORDER if name in _SLOW else _LARGEST_ARGUMENT

    def value(*args: acb) -> acb:
        if not (args[-1].abs_upper() < argument and all(z.abs_upper() < order for z in args[:-1])):
            return NAN
        with ctx.workprec(min(ctx.prec, bits)):
            return function(*args)

    return value


_CONSTANTS: dict[str, Callable[..., acb]] = {
    "pi": acb.pi,
    "I": lambda: acb(0, 1),
    "EulerGamma": lambda: acb(arb.const_euler()),
    "Catalan": lambda: acb(arb.const_catalan()),
    "nan": lambda: NAN,
    "oo": lambda: NAN,
}

_ELEMENTARY: dict[str, Callable[..., acb]] = {
    name: getattr(acb, name)
    for name in ("exp", "sin", "cos", "tan", "cot", "sec", "csc", "sinh", "cosh", "tanh", "coth", "sech", "csch")
}

_SPECIAL: dict[str, Callable[..., acb]] = {
    "erf": acb.erf,
    "erfc": acb.erfc,
    "erfi": acb.erfi,
    "Si": acb.si,
    "Shi": acb.shi,
    "sinc": acb.sinc,
    "fresnels": acb.fresnel_s,
    "fresnelc": acb.fresnel_c,
    "gamma": acb.gamma,
    "factorial": lambda z: (z + 1).gamma(),
    "airyai": acb.airy_ai,
    "airybi": acb.airy_bi,
    "airyaiprime": lambda z: z.airy()[1],
    "airybiprime": lambda z: z.airy()[3],
}

_ELEMENTARY_WITH_CUTS: dict[str, Callable[..., acb]] = {
    **{name: getattr(acb, name) for name in ("sqrt", "log", "asin", "acos", "atan", "asinh", "acosh", "atanh")},
    "acot": lambda z: acb.pi() / 2 if z.is_zero() else (1 / z).atan(),
    "asec": lambda z: (1 / z).acos(),
    "acsc": lambda z: (1 / z).asin(),
    "acoth": lambda z: (1 / z).atanh(),
    "asech": lambda z: (1 / z).acosh(),
    "acsch": lambda z: (1 / z).asinh(),
    "atan2": lambda y, x: acb(arb.atan2(y.real, x.real)) if is_real(x) and is_real(y) else NAN,
    "LambertW": _lambert,
    "Abs": lambda z: acb(abs(z)),
    "re": lambda z: acb(z.real),
    "im": lambda z: acb(z.imag),
    "conjugate": acb.conjugate,
    "floor": lambda z: acb(z.real.floor()) if is_real(z) else NAN,
    "ceiling": lambda z: acb(z.real.ceil()) if is_real(z) else NAN,
    "sign": _by_sign(-1, 0, 1),
    "positive": _by_sign(0, 0, 1),
    "nonzero": lambda z: acb(0) if z.is_zero() else NAN if z.contains(0) else acb(1),
}

_SPECIAL_WITH_CUTS: dict[str, Callable[..., acb]] = {
    "Ei": acb.ei,
    "li": acb.li,
    "Li": lambda z: z.li(offset=True),
    "Ci": acb.ci,
    "Chi": acb.chi,
    "erfinv": lambda z: acb(z.real.erfinv()) if is_real(z) else NAN,
    "erfcinv": lambda z: acb(z.real.erfcinv()) if is_real(z) else NAN,
    "loggamma": acb.lgamma,
    "polygamma": lambda order, z: z.polygamma(order),
    "expint": lambda order, z: z.expint(order),
    "uppergamma": lambda order, z: z.gamma_upper(order),
    "lowergamma": lambda order, z: z.gamma_lower(order),
    "polylog": lambda order, z: z.polylog(order),
    "besselj": lambda order, z: z.bessel_j(order),
    "bessely": lambda order, z: z.bessel_y(order),
    "besseli": lambda order, z: z.bessel_i(order),
    "besselk": _bessel_k,
    "legendre": lambda degree, z: z.legendre_p(degree),
    "assoc_legendre": lambda degree, order, z: z.legendre_p(degree, order),
    "hermite": lambda degree, z: z.hermite_h(degree),
    "laguerre": lambda degree, z: z.laguerre_l(degree),
    "assoc_laguerre": lambda degree, order, z: z.laguerre_l(degree, order),
    "chebyshevt": lambda degree, z: z.chebyshev_t(degree),
    "chebyshevu": lambda degree, z: z.chebyshev_u(degree),
    "gegenbauer": lambda degree, order, z: z.gegenbauer_c(degree, order),
    "lerchphi": acb.lerch_phi,
    "hyper": _hypergeometric,
    "elliptic_k": acb.elliptic_k,
    "elliptic_f": acb.elliptic_f,
    "elliptic_e": lambda *args: acb.elliptic_e(*args) if len(args) == 1 else acb.elliptic_e_inc(*args),
    "elliptic_pi": lambda *args: acb.elliptic_pi(*args) if len(args) == 2 else acb.elliptic_pi_inc(*args),
}

FUNCTIONS: dict[str, Callable[..., acb]] = {
    **_CONSTANTS,
    **_ELEMENTARY,
    **{name: _bounded(name, function) for name, function in _SPECIAL.items()},
    **{name: _principal(function) for name, function in _ELEMENTARY_WITH_CUTS.items()},
    **{name: _bounded(name, _principal(function)) for name, function in _SPECIAL_WITH_CUTS.items()},
}

MEROMORPHIC = frozenset(_CONSTANTS | _ELEMENTARY | _SPECIAL)
"""An identity between these that holds on one region holds everywhere."""
