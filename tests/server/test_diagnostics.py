import pytest
from lsprotocol import types

from tests.server.editor import BASIC, started, until
from tests.server.marks import check

pytestmark = pytest.mark.asyncio(loop_scope="session")


async def test_a_lost_factor_is_underlined_and_points_to_its_equation(full):
    await check(
        full,
        """
        y' = 2*y
        ^^^^^^^^ related: the equation
        y = C*exp(x)
        ^^^^^^^^^^^^ error: does not satisfy
        y = C*exp(2*x)
                     ^ tick: ✓
        """,
    )


async def test_a_missed_condition_and_a_partial_solution_say_so(full):
    await check(
        full,
        """
        y' = y, y(0) = 1
        ^^^^^^^^^^^^^^^^ related
        y = 2*exp(x)
        ^^^^^^^^^^^^ error: y(0)

        y' = sqrt(x^2)/x
        y = x
            ^ tick: x > 0
        """,
    )


async def test_symmetries_are_checked(full):
    document = full.open("""
        y' = (y - x ln(x))^2/x^2 + ln(x)
        symmetry: xi = x, eta = x + y
        symmetry: xi = x, eta = y
    """)
    (diagnostic,) = await document.diagnostics()
    assert (diagnostic.code, diagnostic.range.start.line) == ("refuted", 2)
    assert [tick.position.line for tick in await document.ticks()] == [1]


async def test_a_syntax_error_spoils_only_its_own_problem(full):
    document = full.open("""
        y' = (2*y +

        y' = y
        y = exp(2*x)
    """)
    found = [(diagnostic.code, diagnostic.range.start.line) for diagnostic in await document.diagnostics()]
    assert sorted(set(found)) == [("refuted", 3), ("syntax", 0)]


async def test_a_formula_past_a_limit_is_refused_and_the_rest_still_works(full):
    document = full.open("y' = y\ny = 9^9^9^9\ny = exp(x)\n")
    (diagnostic,) = await document.diagnostics()
    assert "limit" in diagnostic.message
    assert [tick.position.line for tick in await document.ticks()] == [2]


async def test_mending_a_claim_clears_its_underline(full):
    document = full.open("y' = 3*y\ny = C*exp(x)\n")
    assert len(await document.diagnostics()) == 1
    document.replace("exp(x)", "exp(3*x)")
    assert await document.diagnostics() == []
    assert full.publications[-1].version == document.version


async def test_only_a_changed_problem_is_checked_again(full):
    document = full.open("y' = 5*y\ny = C*exp(x)\n\ny' = 7*y\ny = C*exp(x)\n")
    await document.diagnostics()
    full.statuses.clear()
    document.change(0, 0, "# Everything moves down.\n\n")
    assert [diagnostic.range.start.line for diagnostic in await document.diagnostics()] == [3, 6]
    assert full.statuses == []
    document.replace("7*y", "y")
    assert [diagnostic.range.start.line for diagnostic in await document.diagnostics()] == [3]
    assert full.statuses == [1, 0]


async def test_closing_a_document_clears_its_diagnostics(full):
    document = full.open("y' = 2*y\ny = C*exp(x)\n")
    assert await document.diagnostics()
    document.close()
    await until(lambda: not full.client.diagnostics[document.uri])


async def test_a_claim_that_runs_out_of_time_gets_a_faint_note(full):
    full.configure(checkTimeout=1e-6)
    document = full.open("y' = y\ny = " + " + ".join(f"sin({n}*x)/(x + {n})" for n in range(1, 200)) + "\n")
    (diagnostic,) = await document.diagnostics()
    assert (diagnostic.code, diagnostic.severity) == ("undecided", types.DiagnosticSeverity.Hint)


async def test_latex_points_to_the_last_line_that_holds(full):
    document = full.open(
        r"""
        Solve
        \[ y' = 2xy. \]
        Separating the variables gives
        \begin{align*}
          \ln|y| &= x^2 + C \\
          y &= C e^{2x^2}.
        \end{align*}
        """,
        "tex",
    )
    (diagnostic,) = await document.diagnostics()
    assert diagnostic.range.start.line == 5
    assert [(other.location.range.start.line, other.message) for other in diagnostic.related_information] == [
        (1, "The equation that it was checked against"),
        (4, "The last line that still holds"),
    ]


async def test_latex_is_somebody_elses_language(full):
    await check(
        full,
        r"""
        The equation $y' = 2y$ has the solution $y = C e^{2x}$.
                                                            ^ tick
        We cannot read $y' = \mystery{(}$, and the line $y = x + 1$ is only drawn.
        """,
        "tex",
    )


async def test_markdown(full):
    await check(
        full,
        """
        The equation $y' = 2y$ has the solution $y = C e^{3x}$.
                      ^^^^^^^ related
                                                 ^^^^^^^^^^^^ error: does not satisfy
        """,
        "md",
    )


async def test_python(full):
    document = full.open(
        """
        import sympy as sp

        x, C1 = sp.symbols("x C1")
        y = sp.Function("y")
        ode = sp.Eq(y(x).diff(x), 2*y(x))
        right = sp.Eq(y(x), C1*sp.exp(2*x))
        wrong = sp.Eq(y(x), C1*sp.exp(x))
        sp.checkodesol(ode, right)
        sp.checkodesol(ode, wrong)
        """,
        "py",
    )
    (diagnostic,) = await document.diagnostics()
    assert "C1*sp.exp(x)" in document.under(diagnostic.range)
    assert [tick.position.line for tick in await document.ticks()] == [5]


async def test_an_xppaut_model_gives_no_errors(full):
    document = full.open("par a=1, b=2\ndx/dt=a*x-b*x^2\ninit x=0.1\n@ total=20\ndone\n")
    assert await document.diagnostics() == []
    assert "First-order ODE" in await document.hover("a*x")


async def test_macros_are_read_again_when_their_file_is_saved(full, tmp_path):
    folder = tmp_path / "mes équations"
    folder.mkdir()
    macros = folder / "macros.tex"
    macros.write_text(r"\newcommand{\rate}{2}")
    text = r"\input{macros} The equation $y' = \rate y$ has the solution $y = C e^{2x}$."
    chapter = full.open(text, "tex", uri=(folder / "chapter.tex").as_uri())
    assert len(await chapter.ticks()) == 1
    macros.write_text(r"\newcommand{\rate}{12}")
    saved = full.open(macros.read_text(), "tex", uri=macros.as_uri())
    full.client.text_document_did_save(types.DidSaveTextDocumentParams(saved.id))
    assert len(await chapter.diagnostics()) == 1


async def test_a_client_that_can_refresh_is_told_when_the_ticks_are_ready():
    refreshing = {"workspace": {"inlayHint": {"refreshSupport": True}, "codeLens": {"refreshSupport": True}}}
    async with started(BASIC | refreshing) as editor:
        document = editor.open("y' = y\ny = exp(x)\n")
        await until(lambda: editor.refreshes)
        assert [tick.label for tick in await document.ticks()] == ["✓"]
        editor.configure(codeLens=False)
        await until(lambda: types.WORKSPACE_CODE_LENS_REFRESH in editor.refreshes)
