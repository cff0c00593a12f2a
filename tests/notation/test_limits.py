import pickle

import pytest

from symode.errors import LimitError
from symode.notation import limits, to_sympy, unicode
from symode.notation.plain import parse


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("9^9^9^9", limits.EXPONENT_TOO_LARGE),
        ("x^(10^7)", limits.EXPONENT_TOO_LARGE),
        ("9^9^4.5", limits.TOO_MANY_DIGITS),
        ("1e999999999", limits.TOO_MANY_DIGITS),
        ("7" * 5000, limits.TOO_MANY_DIGITS),
        ("(10^5)!", limits.FACTORIAL_TOO_LARGE),
        ("(" * 50_000, limits.FORMULA_TOO_LONG),
        ("(" * 5_000, limits.NESTED_TOO_DEEPLY),
        ("-" * 5_000 + "x", limits.NESTED_TOO_DEEPLY),
        ("x^" * 5_000 + "x", limits.NESTED_TOO_DEEPLY),
        ("x/" * 5_000 + "x", limits.NESTED_TOO_DEEPLY),
        ("sin " * 4_000 + "x", limits.NESTED_TOO_DEEPLY),
        ("x" + "!" * 5_000, limits.NESTED_TOO_DEEPLY),
        ("y" + "'" * 21, limits.ORDER_TOO_HIGH),
        ("diff(y, x, " + "9" * 400 + ")", limits.ORDER_TOO_HIGH),
    ],
    ids=lambda value: value[:12],
)
def test_the_parser_refuses(text, message):
    assert [fault.message for fault in parse(text).faults] == [message]


@pytest.mark.parametrize(
    "text",
    [
        "(x - x + 9)^(9^6)",
        "9^(x - x + 9^9)",
        "(2x)^(10^6)",
        "sqrt(2)^(10^6)",
        "exp(10^9 ln(2))",
        "Gamma(10^9)",
        "legendre(10^9, x)",
        "root(9, 1/9^9)",
        "10^3000 * 10^3000",
        "(x^1000)^10000",
    ],
)
def test_what_only_algebra_shows_to_be_huge_is_refused_there(text):
    (tree,) = parse(text).items
    with pytest.raises(LimitError):
        to_sympy.expression(tree)


@pytest.mark.parametrize("text", ["x^100000", "2^10000", "(x + 1)^1000", "100!", "f(" * 49 + "x" + ")" * 49])
def test_large_formulas_within_the_limits_work(text):
    parsed = parse(text)
    assert not parsed.faults
    assert pickle.loads(pickle.dumps(parsed.items)) == parsed.items
    assert unicode.write(parsed.items[0])
    assert str(to_sympy.expression(parsed.items[0]))
