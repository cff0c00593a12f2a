import pytest

from symode.notation import unicode
from symode.notation.plain import parse


@pytest.mark.parametrize(
    ("text", "shown"),
    [
        ("y' = 2x^2 y - alpha/C1", "y′ = 2x²·y − α/C₁"),
        ("y'' + a(x + 1) + b(x)", "y″ + a·(x + 1) + b(x)"),
        ("d^2y/dx^2 >= x^-1 + x^(n+1)", "d²y/dx² ≥ x⁻¹ + x^(n + 1)"),
        ("sqrt(x) + sqrt(x + pi)^3 + ln|x|", "√x + (√(x + π))³ + ln|x|"),
        ("diff(xi(x, y), y) != 2e^x", "∂ξ(x, y)/∂y ≠ 2·e^x"),
        ("int(f(u) + 1, u, 0, x) y", "(∫₀^x (f(u) + 1) du)·y"),
        ("besselj(0, x) + besselk(nu, x) + airyaiprime(x)", "J₀(x) + K_ν(x) + Ai′(x)"),
        ("1/2x + 1/2 x", "1/(2x) + (1/2)·x"),
    ],
)
def test_write(text, shown):
    assert unicode.write(parse(text).items[0]) == shown
