import pytest
from hypothesis import given, settings

from symode.notation.grammar import HOLE
from symode.notation.plain import parse, write
from symode.notation.tree import Name, Number, Relation, Sum
from symode.notation.walk import walk
from tests.notation.trees import SCOPE, texts, trees


def check(table):
    """Each line is a formula, `=>`, and how it is read."""
    for row in table.strip().splitlines():
        text, expected = (side.strip() for side in row.split("=>"))
        parsed = parse(text)
        assert (", ".join(map(write, parsed.items)), parsed.faults) == (expected, ()), text


def test_precedence():
    check("""
        -x^2 + 2**3**x   => -x^2 + 2^(3^x)
        a/b/c*x          => (a/b/c)*x
        a/b x            => (a/b)*x
        x^-1 y           => x^(-1)*y
        a - (b - c)      => a - (b - c)
        a * -b           => a*(-b)
        [x + 1]{x + 2}   => (x + 1)*(x + 2)
        y'^2 + n!        => y'^2 + factorial(n)
        y = a ± b ∓ c    => y = a ± b ∓ c
        y = +/- x        => y = ±x
        0 < a <= 1       => 0 < a, a <= 1
        y = x^2.         => y = x^2
    """)


def test_factors_written_close_together_stay_together():
    check("""
        1/2x             => 1/(2*x)
        1/2 x            => (1/2)*x
        1/2(x + 1)       => (1/2)*(x + 1)
        1/x(x + 1)       => 1/(x*(x + 1))
        1/(1 + x)y'      => (1/(1 + x))*y'
        x/2y'            => (x/2)*y'
        e^2x + e^-kt     => e^(2*x) + e^(-k*t)
        e^x y + x^2y     => e^x*y + x^2*y
        e^xe^y           => e^x*e^y
        e^-x^2           => e^(-x^2)
    """)


def test_functions_without_brackets():
    check("""
        sin 2x cos x     => sin(2*x)*cos(x)
        sin^2 2y         => sin(2*y)^2
        sin(x)^2         => sin(x)^2
        sin^-1 x         => asin(x)
        cos omega t      => cos(omega*t)
        sin x y'         => sin(x)*y'
        sin x/x          => sin(x)/x
        ln|x| y          => ln(abs(x))*y
        ||x| - 1||y|     => abs(abs(x) - 1)*abs(y)
        log10(x)         => log(x, 10)
        log_2 x          => log(x, 2)
        arctan x + tg x  => atan(x) + tan(x)
    """)


def test_letters_run_together():
    check("""
        xy' = 2xyy' + abxy          => x*y' = 2*x*y*y' + a*b*x*y
        xlnx + sinxcosy + xe^x      => x*ln(x) + sin(x)*cos(y) + x*e^x
        C1e^x + Cx + 2pix           => C1*e^x + C*x + 2*pi*x
        mv' = mg - kv^2             => m*v' = m*g - k*v^2
        S' = -bSI                   => S' = -b*S*I
        Asin2x + Acos(x)            => A*sin(2*x) + A*cos(x)
        acos(x) + bsinx             => a*cos(x) + b*sin(x)
        xf(x) + yp(x)               => x*f(x) + y*p(x)
    """)


def test_words_stay_whole():
    check("""
        T' = -k(T - Ts) + mass      => T' = -k*(T - Ts) + mass
        y' = Vmax*y/(Km + y)        => y' = Vmax*y/(Km + y)
        pop' = rate*pop             => pop' = rate*pop
        Ca' = -k Ca                 => Ca' = -k*Ca
        y' = fnu(x) + tank + k_on   => y' = fnu(x) + tank + k_on
        y' = delta/dt               => y' = delta/(d*t)
    """)


def test_function_or_factor():
    check("""
        f(x + y) + G2(xy) + phi(2x) => f(x + y) + G2(x*y) + phi(2*x)
        p(x) + q(x, y) + p(2x)      => p(x) + q(x, y) + p(2*x)
        a(x + 1)^2                  => a*(x + 1)^2
        y' = y(1 - y)               => y' = y*(1 - y)
        y' = h(y - h)               => y' = h*(y - h)
        y'(t) = y(t)(1 - y(t))      => y'(t) = y(t)*(1 - y(t))
        y'(x + 1) = x(y)            => y'*(x + 1) = x*y
        f'(x^2) + gamma(x + 1)      => f'(x^2) + Gamma(x + 1)
        gamma(x + 1) + gamma        => gamma*(x + 1) + gamma
    """)


def test_derivatives_and_integrals():
    check("""
        x dy/dx + xdy/dx + d y/d x  => x*dy/dx + x*dy/dx + dy/dx
        d^2y/dx^2 + d2y/dx2         => d^2y/dx^2 + d^2y/dx^2
        dy/dx^2                     => (dy/dx)^2
        d/dx (x y) + d(xy)/dx       => diff(x*y, x) + diff(x*y, x)
        diff(y, x, 2) + y"          => d^2y/dx^2 + y''
        dtheta/dt + dpop/dt         => dtheta/dt + dpop/dt
        ydx - x^2dy = 0             => y*dx - x^2*dy = 0
        y' = cx + dy                => y' = c*x + d*y
        int(f(u), u, 0,1)           => int(f(u), u, 0, 1)
        ∫_0^x f(u) du + ∫ dx/x      => int(f(u), u, 0, x) + int(1/x, x)
    """)


def test_pasted_unicode_reads_as_it_looks():
    check("""
        y′ = √x − π×α²·y ÷ 2        => y' = sqrt(x) - pi*alpha^2*y/2
        y″ + ½ y₀ + x⁻¹ + eˣ        => y'' + (1/2)*y0 + x^(-1) + e^x
        𝑦’\u00a0=\u2009𝑥\u200b–１  => y' = x - 1
        d²y/dx² ≥ µ                 => d^2y/dx^2 >= mu
        ẋ + ÿ + θ\u0307             => dx/dt + d^2y/dt^2 + dtheta/dt
    """)


@pytest.mark.parametrize(
    ("text", "place", "message"),
    [
        ("y' = x +", "+", "expected a number, a name or '(' after '+'"),
        ("y' = * x", "*", "expected a number, a name or '(', but found '*'"),
        ("y' = (x + 1", "(", "expected ')' to close this '('"),
        ("y' = (x + 1]", "]", "expected ')', but found ']'"),
        ("y' = x + 1)", ")", "closes nothing"),
        ("y' = 1 000", "000", "expected an operator"),
        ("y' = sin(x, y)", "sin(x, y)", "expected 1 argument for sin, but found 2"),
        ("y' = int(x, 2)", "int(x, 2)", "expected int(f, x) or int(f, u, a, b)"),
        ("y' = 0,5 y", "0,5", "decimal comma: write 0.5"),
        ("y' = exp(0,5x)", "0,5", "decimal comma"),
        ("y' = f(1,5 + x)", "1,5", "decimal comma"),
        ("y' = a(1,5 + x)", "1,5", "decimal comma"),
        ("y' = 2х", "х", "cyrillic small letter ha"),
        ("y' = 😀", "😀", "grinning face"),
        ("∂y = 1", "∂", "partial derivative"),
        ("y' = \\sin x", "\\", "not LaTeX"),
    ],
)
def test_a_fault_has_a_place_and_says_what_was_expected(text, place, message):
    (fault,) = parse(text).faults
    assert text[fault.span.start : fault.span.end] == place
    assert message in fault.message


def test_parsing_goes_on_after_a_fault():
    parsed = parse("y = (1 + ) + x, a = *, b = 2")
    assert len(parsed.faults) == 2
    assert parsed.items[0].right == Sum((Sum((Number("1"), HOLE)), Name("x")))
    assert parsed.items[-1] == Relation(Name("b"), Number("2"))


def test_nodes_know_their_text():
    text = "#### dy/dx = 2 sin(x + α)²"
    (relation,) = parse(text[5:], offset=5).items
    found = {text[node.span.start : node.span.end] for node in walk(relation)}
    assert {text[5:], "dy/dx", "2 sin(x + α)²", "sin(x + α)", "x + α", "α"} <= found


@given(texts)
@settings(max_examples=400)
def test_the_parser_returns_for_any_text(text):
    for fault in parse(text).faults:
        assert 0 <= fault.span.start <= fault.span.end <= len(text)


@given(trees)
@settings(max_examples=400)
def test_what_is_printed_reads_back(tree):
    parsed = parse(write(tree), SCOPE)
    is_refused = any("limit" in fault.message for fault in parsed.faults)
    assert is_refused or (parsed.items, parsed.faults) == ((tree,), ())
