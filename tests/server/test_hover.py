import base64
import json
import re
from urllib.parse import unquote
from xml.etree import ElementTree

import pytest
from lsprotocol import types

from symode.advisor import pages

pytestmark = pytest.mark.asyncio(loop_scope="session")

RICCATI = "y' = (y - x ln(x))^2/x^2 + ln(x)\n"


def pictures(hover):
    return [base64.b64decode(data).decode() for data in re.findall(r"\(data:image/svg\+xml;base64,([^)]*)\)", hover)]


def links(hover):
    """As VS Code reads them, which decodes twice."""
    found = re.findall(r"\[([^]]*)\]\(command:([\w.]+)\?([^)]*)\)", hover)
    return {words: (command, json.loads(unquote(unquote(arguments)))) for words, command, arguments in found}


async def test_an_equation_shows_its_reading_types_advice_and_symmetry(minimal):
    hover = await minimal.open(RICCATI).hover("ln")
    assert hover.startswith("y′ = (y − x·ln(x))²/x² + ln(x)\n")
    assert "First-order ODE for y(x)" in hover
    assert re.search(r"Riccati: y′ = .*\nwith .* = 1/x²", hover)
    assert " ".join(pages.summary("Riccati").split()) in hover
    assert "Symmetry: ξ = x, η = x + y" in hover
    assert not re.search(r"[*`\\]|command:", hover)


async def test_an_equation_of_no_type_gets_advice_too(full):
    hover = await full.open("y' = sin(x*y) + exp(x + y^2)\n").hover("sin")
    assert "none of the classical types" in hover
    command, (name,) = links(hover)["Advice"]
    assert command == "symode.showAdvice"
    assert (await full.request("symode/advice", {"type": name})).markdown == pages.page(pages.NO_TYPE)


async def test_a_guess_is_shown_as_it_was_read(basic):
    hover = await basic.open("y' = xy, y(0) = 1\nassume x > 0\n").hover("xy")
    assert hover.startswith("```text\ny′ = x·y, y(0) = 1\n```")
    assert "**separable**" in hover
    assert not pictures(hover)
    assert not links(hover)


async def test_a_rich_client_gets_a_picture_and_links_that_work(full):
    document = full.open(RICCATI, uri="file:///c%3A/mes%20%C3%A9quations/a.ode")
    hover = await document.hover("ln")
    (picture,) = pictures(hover)
    assert ElementTree.fromstring(picture).tag.endswith("svg")
    assert set(re.findall(r'(?:fill|stroke)="(?!none)([^"]*)"', picture)) == {"#010203"}
    found = links(hover)
    assert found["Explore"] == ("symode.explore", [document.place("y'")])
    assert ("symode.showAdvice", ["Riccati"]) in found.values()
    await full.request(types.WORKSPACE_EXECUTE_COMMAND, types.ExecuteCommandParams(*found["Solve with symmetries"]))
    assert await document.ticks()


async def test_a_formula_too_long_for_a_picture_is_text(full):
    terms = " + ".join(f"sin({n}*x)/(x + {n})" for n in range(1, 150))
    hover = await full.open(f"y'' = {terms}\n").hover("sin")
    assert hover.startswith("```text\ny″ = sin(")
    assert len(hover) < 100_000


async def test_higher_orders_and_systems(minimal):
    document = minimal.open("y'' + y = 0, y(0) = 0, y'(0) = 1\n\nu' = v\nv' = -u\n")
    assert await document.hover("y''") == "y″ + y = 0, y(0) = 0, y′(0) = 1\n\nSecond-order ODE for y(x)."
    assert await document.hover("-u") == "u′ = v\nv′ = −u\n\nSystem of 2 ODEs for u(x), v(x)."


async def test_a_claim_shows_its_verdict(basic):
    document = basic.open("y' = 2*y\ny = C*exp(2*x)\ny = C*exp(-2*x)\nsymmetry: xi = 1, eta = 0\n")
    assert "Proved" in await document.hover("exp(2")
    assert "Proved" in await document.hover("eta")
    refuted = await document.hover("exp(-")
    assert "Refuted" in refuted
    assert "Does not satisfy" in refuted
    assert "`y′ = 2y`" in refuted


async def test_a_rich_hover_does_not_repeat_the_diagnostic(full):
    refuted = await full.open("y' = 2*y\ny = C*exp(-2*x)\n").hover("exp(-")
    assert "Refuted** for `y′ = 2y`" in refuted
    assert "Does not satisfy" not in refuted


@pytest.mark.parametrize(
    ("ending", "text", "equation", "elsewhere"),
    [
        ("ode", "# Growth\ny' = 2*y\n", "2*y", "Growth"),
        ("tex", r"Growth, $E = mc^2$ and \[ \frac{dy}{dx} = 2y \]", "2y", "mc"),
        ("md", "Growth, $E = mc^2$ and $$y' = 2y$$", "2y", "mc"),
        ("py", "from sympy import *\nx = Symbol('x')\ny = Function('y')\nEq(y(x).diff(x), 2*y(x))\n", "2*y", "Symbol"),
    ],
)
async def test_each_language_has_a_hover_on_its_equation_and_nothing_elsewhere(full, ending, text, equation, elsewhere):
    document = full.open(text, ending)
    assert "quadrature" in await document.hover(equation)
    assert await document.hover(elsewhere) is None


async def test_a_formula_that_is_not_offered_as_a_solution_has_no_hover_or_action(full):
    document = full.open("The slope field of $y' = y$\nis drawn with the line $y = x + 1$.\n", "tex")
    assert await document.hover("x + 1") is None
    assert await document.actions("x + 1") == {}
