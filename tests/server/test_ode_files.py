"""What only `.ode` files have: a code lens, completion and an outline."""

import pytest
from lsprotocol import types

pytestmark = pytest.mark.asyncio(loop_scope="session")


async def lenses(document):
    return await document.editor.request(types.TEXT_DOCUMENT_CODE_LENS, types.CodeLensParams(document.id))


async def outline(document):
    return await document.editor.request(types.TEXT_DOCUMENT_DOCUMENT_SYMBOL, types.DocumentSymbolParams(document.id))


async def completed(editor, text, ending="ode"):
    """For each item offered at the `|`, the text after taking it."""
    document = editor.open(text.replace("|", ""), ending)
    params = types.CompletionParams(document.id, document.position(text.index("|")))
    answer = await editor.request(types.TEXT_DOCUMENT_COMPLETION, params)
    texts = {}
    for item in answer.items if answer else ():
        start, end = document.offset(item.text_edit.range.start), document.offset(item.text_edit.range.end)
        texts[item.label] = document.text[:start] + item.text_edit.new_text + document.text[end:]
    return texts


async def test_a_lens_solves(basic):
    document = basic.open("y' = 2*y\n\ny'' = 0\n")
    first, second = await lenses(document)
    assert (first.command.title, second.command.title, second.range.start.line) == ("Solve with symmetries", "Solve", 2)
    params = types.ExecuteCommandParams(first.command.command, first.command.arguments)
    await basic.request(types.WORKSPACE_EXECUTE_COMMAND, params)
    assert document.text == "y' = 2*y\ny = C1*exp(2*x)\n\ny'' = 0\n"


async def test_the_lens_can_be_turned_off(basic):
    basic.configure(codeLens=False)
    assert not await lenses(basic.open("y' = 2*y\n"))


async def test_keywords_start_a_line(full, minimal):
    assert await completed(full, "y' = y\nsym|") == {"symmetry": "y' = y\nsymmetry: xi = ${1:0}, eta = ${2:1}"}
    assert await completed(minimal, "y' = y\nsym|") == {"symmetry": "y' = y\nsymmetry: xi = 0, eta = 1"}
    assert await completed(full, "y' = sym|") == {}


async def test_functions(full):
    assert (await completed(full, "y' = 2*sq|"))["sqrt"] == "y' = 2*sqrt($0)"
    assert {"intat", "exp", "LambertW"} <= set(await completed(full, "y' = |"))


async def test_hints_ways_and_schemes(full):
    assert (await completed(full, "y' = y\nhint: [|]"))["[0, *]"] == "y' = y\nhint: [0, *]"
    assert list(await completed(full, "y' = y\nway: ab|")) == ["abaco1", "abaco2"]
    assert list(await completed(full, "y' = y\nscheme: |")) == ["can", "fat"]


async def test_every_hint_offered_can_be_read(full):
    texts = await completed(full, "y' = y\nhint: |")
    assert texts
    for text in texts.values():
        assert await full.open(text).diagnostics() == []


@pytest.mark.parametrize("text", ["y' = a*t|", "y' = y  # ex|"])
async def test_nothing_is_offered_for_a_variable_or_in_a_comment(full, text):
    assert await completed(full, text) == {}


async def test_the_outline_has_claims_under_their_equations(full, minimal):
    text = "growth: y' = r*y\ny = C*exp(r*x)\nsymmetry: xi = 1, eta = 0\n\ny'' = 0\n"
    growth, second = await outline(full.open(text))
    assert (growth.name, growth.detail, growth.range.end.line, second.name) == ("growth", "y′ = r·y", 2, "y″ = 0")
    assert [child.detail for child in growth.children] == ["solution", "symmetry"]
    assert [symbol.location.range.start.line for symbol in await outline(minimal.open(text))] == [0, 4]


async def test_other_languages_keep_their_own_lenses_completion_and_outline(full):
    document = full.open("$y' = y$", "tex")
    assert not await lenses(document)
    assert not await outline(document)
    assert await completed(full, "$y' = y$ ex|", "tex") == {}
