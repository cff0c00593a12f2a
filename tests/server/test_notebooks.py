import pytest

pytestmark = pytest.mark.asyncio(loop_scope="session")

NAMES = "import sympy as sp\nx, C = sp.symbols('x C')\ny = sp.Function('y')"
EQUATION = "ode = sp.Eq(y(x).diff(x), 2*y(x))"
WRONG = "solution = sp.Eq(y(x), C*sp.exp(3*x))\nsp.checkodesol(ode, solution)"


async def test_names_carry_across_cells(full):
    names, _, equation, claim = full.open_notebook(NAMES, ("markdown", "# Growth 🌱"), EQUATION, WRONG).cells
    assert "quadrature" in await equation.hover("diff")
    (diagnostic,) = await claim.diagnostics()
    assert "C*sp.exp(3*x)" in claim.under(diagnostic.range)
    assert diagnostic.related_information[0].location.uri == equation.uri
    assert await names.diagnostics() == await equation.diagnostics() == []
    equation.replace("2*y", "3*y")
    assert await claim.diagnostics() == []
    assert len(await claim.ticks()) == 1
    assert not await equation.ticks()


async def test_solving_and_correcting_edit_the_right_cell(full):
    names, equation, claim = full.open_notebook(NAMES, EQUATION, WRONG).cells
    await claim.diagnostics()
    assert await claim.choose("3", next(iter(await claim.actions("3")))) == WRONG.replace("3", "2")
    assert "C1*sp.exp(2*x)" in (await equation.choose("diff", "Solve with symmetries")).replace(" * ", "*")
    assert names.text == NAMES
    assert len(await equation.ticks()) == 1


async def test_cells_come_and_go(full):
    notebook = full.open_notebook(NAMES, WRONG)
    claim = notebook.cells[1]
    assert await claim.diagnostics() == []
    notebook.splice(1, 0, EQUATION)
    assert len(await claim.diagnostics()) == 1
    notebook.splice(2, 1)
    await full.caught_up()
    assert list(full.client.diagnostics[claim.uri]) == []
    assert await claim.hover("exp") is None


async def test_markdown_cells_are_read(full):
    text = "The equation $y' = 2y$ has the solution $y = C e^{3x}$."
    _, prose = full.open_notebook(NAMES, ("markdown", text)).cells
    (diagnostic,) = await prose.diagnostics()
    assert prose.under(diagnostic.range) == "y = C e^{3x}"


async def test_closing_a_notebook_clears_its_cells(full):
    notebook = full.open_notebook(NAMES, EQUATION, WRONG)
    assert await notebook.cells[2].diagnostics()
    notebook.close()
    await full.caught_up()
    assert list(full.client.diagnostics[notebook.cells[2].uri]) == []
