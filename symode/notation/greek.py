"""Greek letters, which trees spell out."""

_NAMES = (
    "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu "
    "nu xi pi rho sigma tau upsilon phi chi psi omega"
)

LETTER_OF: dict[str, str] = dict(zip(_NAMES.split(), "αβγδεζηθικλμνξπρστυφχψω", strict=True))
LETTER_OF |= {name.title(): letter.upper() for name, letter in LETTER_OF.items() if letter in "γδθλξπσυφψω"}

NAME_OF: dict[str, str] = {letter: name for name, letter in LETTER_OF.items()}
# Variant shapes, and the look-alikes that keyboards produce: the micro, ohm and increment signs.
NAME_OF |= {"ϵ": "epsilon", "ϑ": "theta", "ϕ": "phi", "ϱ": "rho", "ς": "sigma", "ϰ": "kappa"}
NAME_OF |= {"\u00b5": "mu", "\u2126": "Omega", "\u2206": "Delta"}
