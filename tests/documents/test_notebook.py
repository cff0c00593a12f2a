import json

import pytest

from symode.documents import fragments, writing
from symode.documents.model import Language, Statement
from symode.documents.notebook import Cell, Notebook, NotebookFile
from symode.errors import InputError
from tests.documents.python.marking import SYMPY, marks

CELLS = [
    Cell("%matplotlib inline\n!pip install sympy\n" + SYMPY),
    Cell("Solve $u' = 3u$. The general solution is $u = Ce^{3x}$.", Language.MARKDOWN),
    Cell("%%bash\nx=3\ny=4"),
    Cell("unfinished = '''"),
    Cell("%%time\node = sp.Eq(y(x).diff(x), 2*y(x))"),
    Cell("y = 1", None),
    Cell("note = '😀\"'\nsol = sp.Eq(y(x), sp.exp(x))\nnote = '''a'''"),
]


def test_names_carry_across_cells():
    notebook = Notebook(CELLS)
    assert [mark for _, mark in marks(notebook.code)] == ["y' = 2*y", "error"]
    assert [mark for _, mark in marks(notebook.prose)] == ["u' = 3*u", "tick"]
    [claim] = notebook.code.problems[0].claims
    cell, span = notebook.locate(claim.span)
    assert (cell, CELLS[cell].text[span.start : span.end]) == (6, "sp.Eq(y(x), sp.exp(x))")
    assert notebook.offset(cell, span.start) == claim.span.start


def test_an_insertion_and_its_imports_stay_in_the_equations_cell():
    cells = [Cell("from scipy.integrate import odeint"), Cell("odeint(lambda y, t: y, 1, [0, 1])"), Cell("pass")]
    notebook = Notebook(cells)
    [problem] = notebook.code.problems
    solution = Statement("solution", fragments.claim("y = exp(t)", problem.ode).relations)
    [edit] = writing.insert(notebook.code, problem, [solution])
    cell, span = notebook.locate(edit.span)
    assert (cell, span.start, span.end) == (1, len(cells[1].text), len(cells[1].text))
    assert edit.text.split("\n") == ["", "", "import numpy as np", "", "", "def y_exact(t):", "    return np.exp(t)"]


def test_a_correction_reads_the_cells_apart():
    notebook = Notebook(CELLS)
    [problem] = notebook.code.problems
    right = fragments.claim("y = exp(2*x)", problem.ode).relations
    [edit] = writing.replace(notebook.code, problem, problem.claims[0], right)
    assert edit.text == "2*x"


def saved(language="python", as_lines=True, **options):
    kinds = {Language.PYTHON: "code", Language.MARKDOWN: "markdown", None: "raw"}
    cells = [
        {
            "cell_type": kinds[cell.language],
            "outputs": [{"text": ['"source": "ode = 1"']}],
            "source": cell.text.splitlines(keepends=True) if as_lines else cell.text,
        }
        for cell in CELLS
    ]
    return json.dumps({"cells": cells, "metadata": {"kernelspec": {"language": language}}, "nbformat": 4}, **options)


@pytest.mark.parametrize("as_lines", [True, False])
@pytest.mark.parametrize("ensure_ascii", [True, False])
def test_a_place_is_found_in_the_file(as_lines, ensure_ascii):
    text = saved(as_lines=as_lines, ensure_ascii=ensure_ascii, indent=1)
    notebook = NotebookFile(text)
    assert notebook.cells == tuple(CELLS)
    [problem] = notebook.code.problems
    spans = [notebook.file_span(each.span) for each in (problem, *problem.claims)]
    assert [text[span.start : span.end] for span in spans] == ["sp.Eq(y(x).diff(x), 2*y(x))", "sp.Eq(y(x), sp.exp(x))"]


def test_another_kernels_code_is_not_python():
    notebook = NotebookFile(saved("julia"))
    assert [len(document.problems) for document in notebook.documents] == [0, 1]


def test_an_empty_notebook():
    assert not any(document.problems for document in NotebookFile('{"cells": []}').documents)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ('{\n"cells": [', "line 2"),
        ("[]", "no list of cells"),
        ('{"worksheets": []}', "format 4"),
        ('{"cells": [{"source": 3}]}', "cell 1"),
        pytest.param("[" * 100_000, "nested", id="deep"),
    ],
)
def test_a_bad_file_gets_its_cause(text, cause):
    with pytest.raises(InputError, match=cause):
        NotebookFile(text)
