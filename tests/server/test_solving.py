import pytest
from lsprotocol import types
from pygls.exceptions import JsonRpcInvalidParams

pytestmark = pytest.mark.asyncio(loop_scope="session")

SOLVE = "Solve with symmetries"
UNSOLVABLE = "y' = sin(x*y) + exp(x + y^2)\n"


async def holds(document, ticks=1):
    return len(await document.ticks()) == ticks and await document.diagnostics() == []


async def test_the_quick_fix_with_resolve(full):
    document = full.open("y' = 2*y\n\n# The next problem\n")
    action = (await document.actions("2*y"))[SOLVE]
    assert (action.kind, action.is_preferred, action.edit, action.command) == ("quickfix", True, None, None)
    assert await document.choose("2*y", SOLVE) == "y' = 2*y\ny = C1*exp(2*x)\n\n# The next problem\n"
    assert await holds(document)


async def test_the_quick_fix_without_resolve_shows_progress(basic):
    document = basic.open("y' = 2*y\n")
    assert await document.choose("2*y", SOLVE) == "y' = 2*y\ny = C1*exp(2*x)\n"
    ((begin, end),) = basic.client.progress_reports.values()
    assert (begin.title, begin.cancellable, end.kind) == ("Solving", True, "end")


async def test_a_client_that_cannot_apply_edits_is_given_the_answer(minimal):
    document = minimal.open("y' = 2*y\n")
    command = (await document.actions("2*y"))[SOLVE]
    params = types.ExecuteCommandParams(command.command, command.arguments)
    edit = await minimal.request(types.WORKSPACE_EXECUTE_COMMAND, params)
    assert edit["changes"][document.uri][0]["newText"] == "\ny = C1*exp(2*x)"
    assert minimal.told() == ["y = C₁·exp(2x)"]
    assert minimal.client.progress_reports == {}


async def test_listing_computes_nothing(full):
    document = full.open(UNSOLVABLE)
    assert list(await document.actions("sin")) == [
        SOLVE,
        "Solve showing the steps",
        "Insert the infinitesimals",
        "Insert an integrating factor",
        "Insert canonical coordinates",
        "Insert the determining PDE",
    ]
    assert list(await document.actions("sin", only=["quickfix"])) == [SOLVE, "Solve showing the steps"]
    assert await document.actions("sin", only=["source.fixAll"]) == {}
    assert full.statuses == []


async def test_the_papers_riccati_equation(full):
    document = full.open("y' = (y - x ln(x))^2/x^2 + ln(x)\n")
    assert "symmetry: xi = x, eta = x + y" in await document.choose("ln", "Insert the infinitesimals")
    await document.choose("ln", SOLVE)
    assert len(await document.ticks()) >= 2
    assert await document.diagnostics() == []


@pytest.mark.parametrize("text", ["y'' + y = 0\n", "u' = v\nv' = -u\n"])
async def test_higher_orders_and_systems_are_only_solved(full, text):
    document = full.open(text)
    assert list(await document.actions("=")) == ["Solve"]
    assert "C2" in await document.choose("=", "Solve")
    assert await document.ticks()
    assert await document.diagnostics() == []


@pytest.mark.parametrize(("text", "title"), [("y' = 2*y\n", SOLVE), ("y'' = 4*y\n", "Solve")])
async def test_solving_twice_inserts_once(full, text, title):
    document = full.open(text)
    once = await document.choose("*y", title)
    assert await document.choose("*y", title) == once != text
    assert "already there" in full.told()[0]


async def test_a_failure_says_what_was_tried_and_suggests_a_hint(full):
    document = full.open(UNSOLVABLE + "way: abaco1\n")
    before = document.text
    assert await document.choose("way:", SOLVE) == before
    (message,) = full.told()
    assert "abaco1" in message
    assert "hint: [f(x), g(y)]" in message


async def test_a_hint_can_come_with_the_command(basic):
    document = basic.open("y' = x*y^2\n")
    await document.command("symode.solve", "y'", hint="[f(x)")
    assert "expected a hint" in basic.told()[0]
    await document.command("symode.symgen", "y'", hint="[f(x), 0]")
    assert document.text == "y' = x*y^2\nsymmetry: xi = 1/x, eta = 0\n"


@pytest.mark.parametrize(
    ("title", "words"),
    [
        ("Solve showing the steps", "# Symmetry"),
        ("Insert an integrating factor", "# Integrating factor"),
        ("Insert canonical coordinates", "# Canonical coordinates"),
        ("Insert the determining PDE", "# Determining equation"),
    ],
)
async def test_remarks_are_inserted_as_comments(full, title, words):
    document = full.open("y' = y/x + x\n")
    assert words in await document.choose("y'", title)
    assert await document.diagnostics() == []


async def test_a_symmetry_gives_its_invariant_equation(full):
    document = full.open("y' = y/x\nsymmetry: xi = x, eta = y\n")
    assert "y' = F(y/x)" in await document.choose("eta", "Insert the invariant ODE of this symmetry")
    assert await holds(document)


async def test_a_family_of_solutions_gives_its_symmetry(full):
    document = full.open("y' = y\ny = C*exp(x)\ny = 2*exp(x)\n")
    assert await document.actions("2*exp") == {}
    assert "symmetry: " in await document.choose("C*exp", "Insert the symmetry of this solution")
    assert await holds(document, ticks=3)


async def test_a_near_miss_gets_the_smallest_correction(full):
    document = full.open("y' = -2*y\ny = C * exp(2*x)   # decay\n")
    (diagnostic,) = await document.diagnostics()
    correction, ignore = (await document.actions("exp")).values()
    assert list(correction.diagnostics) == list(ignore.diagnostics) == [diagnostic]
    assert await document.choose("exp", correction.title) == "y' = -2*y\ny = C * exp(-2*x)   # decay\n"
    assert await holds(document)


async def test_a_claim_far_from_the_truth_gets_the_solvers_answer(full):
    document = full.open("y' = 2*y\ny = x^3 + atan(x) + 7\n")
    await document.diagnostics()
    assert await document.choose("atan", "Replace with the solver's answer") == "y' = 2*y\ny = C1*exp(2*x)\n"


DOCUMENTS = {
    "ode": ("y' = 2*y\n", "y = C*exp(3*x)\n"),
    "tex": ("Consider\n\\[ y' = 2y. \\]\n", "Its solution is\n\\[ y = C e^{3x}. \\]\n"),
    "md": ("Consider\n\n$$y' = 2y$$\n", "\nIts solution is\n\n$$y = C e^{3x}$$\n"),
    "py": (
        "import sympy as sp\n\nx = sp.Symbol('x')\ny = sp.Function('y')\node = sp.Eq(y(x).diff(x), 2*y(x))\n",
        "C = sp.Symbol('C')\nsolution = sp.Eq(y(x), C*sp.exp(3*x))\nsp.checkodesol(ode, solution)\n",
    ),
}


@pytest.mark.parametrize("ending", DOCUMENTS)
@pytest.mark.parametrize("newline", ["\n", "\r\n"])
async def test_an_inserted_solution_reads_back_in_each_language(full, ending, newline):
    document = full.open(DOCUMENTS[ending][0].replace("\n", newline), ending)
    text = await document.choose("2", SOLVE)
    assert "\n" not in text.replace(newline, "")
    assert await holds(document)


@pytest.mark.parametrize("ending", DOCUMENTS)
async def test_every_action_on_an_equation_works_in_each_language(full, ending):
    for title in await full.open(DOCUMENTS[ending][0], ending).actions("2"):
        document = full.open(DOCUMENTS[ending][0], ending)
        assert await document.choose("2", title) != DOCUMENTS[ending][0], full.told()
        assert await document.diagnostics() == [], document.text


@pytest.mark.parametrize("ending", DOCUMENTS)
async def test_a_refuted_claim_is_corrected_or_ignored_in_each_language(full, ending):
    text = "".join(DOCUMENTS[ending])
    corrected, ignored = full.open(text, ending), full.open(text, ending)
    assert await corrected.diagnostics()
    assert await ignored.diagnostics()
    assert await corrected.choose("3", next(iter(await corrected.actions("3")))) == text.replace("3", "2")
    assert await holds(corrected)
    assert "symode: ignore" in await ignored.choose("3", "Ignore this formula")
    assert await holds(ignored, ticks=0)


async def test_an_action_listed_before_an_edit_is_refused(full):
    document = full.open("y' = 2*y\n")
    action = (await document.actions("2*y"))[SOLVE]
    document.change(0, 0, "y' = y\n\n")
    assert (await full.request(types.CODE_ACTION_RESOLVE, action)).edit is None
    assert "has changed" in full.told()[0]


async def test_a_command_in_the_wrong_place_says_so(basic):
    document = basic.open("# Nothing here\ny' = y\n")
    await document.command("symode.solve", "Nothing")
    await document.command("symode.equinv", "y'")
    document.close()
    await document.command("symode.solve", "y'")
    assert basic.told() == [
        "There is no differential equation on this line.",
        "There is no symmetry on this line.",
        "The document is not open.",
    ]


@pytest.mark.parametrize(
    ("name", "arguments"),
    [
        ("symode.solve", None),
        ("symode.solve", [{"uri": "file:///a.ode", "position": {"line": -1, "character": 0}}]),
        ("symode.solve", [{"uri": "file:///a.ode", "position": {"line": 0, "character": 0}, "hint": 3}]),
        ("symode.guess", [{"uri": "file:///a.ode", "position": {"line": 0, "character": 0}}]),
    ],
)
async def test_malformed_commands_are_refused(basic, name, arguments):
    with pytest.raises(JsonRpcInvalidParams):
        await basic.request(types.WORKSPACE_EXECUTE_COMMAND, types.ExecuteCommandParams(name, arguments))
