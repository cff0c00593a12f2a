import pytest
from lsprotocol import types

from tests.server.editor import BASIC, started

pytestmark = pytest.mark.asyncio(loop_scope="session")

# Editors do not end a line at a form feed or U+2028.
TEXT = "🌱\f é\u2028 𝒴\r\nÉtude 🌱: the equation $y' = 2y$ 🌱 has the solution $y = C e^{3x}$. 🌱\r\n"


async def works_after_emoji_and_accents(editor, encoding):
    assert editor.encoding == encoding
    document = editor.open(TEXT, "md")
    document.replace("Étude 🌱", "Études 🌱🌱")
    (diagnostic,) = await document.diagnostics()
    assert document.under(diagnostic.range) == "y = C e^{3x}"
    assert document.under(diagnostic.related_information[0].location.range) == "y' = 2y"
    assert await document.hover("y'")
    assert await document.hover("$y'") is None
    before = document.text
    assert await document.choose("3x", next(iter(await document.actions("3x")))) == before.replace("3x", "2x")
    (tick,) = await document.ticks()
    assert document.text[: document.offset(tick.position)].rstrip("$").endswith("e^{2x}")


async def test_utf_16(full):
    await works_after_emoji_and_accents(full, "utf-16")


async def test_utf_8(basic):
    await works_after_emoji_and_accents(basic, "utf-8")


async def test_utf_32():
    async with started(BASIC, encoding="utf-32") as editor:
        await works_after_emoji_and_accents(editor, "utf-32")


async def test_a_change_may_be_the_whole_text(basic):
    document = basic.open("y' = y\n")
    document.text = "\ufeffy′ = 2\u00a0y\ny = exp(x)\n"
    whole = types.TextDocumentContentChangeWholeDocument(document.text)
    document.send(types.VersionedTextDocumentIdentifier(2, document.uri), [whole])
    (diagnostic,) = await document.diagnostics()
    assert document.under(diagnostic.range) == "y = exp(x)"


async def test_the_ending_decides_when_the_language_id_is_unknown(basic):
    assert await basic.open("y' = y\n", "ode", language="text").hover("y'")
    assert await basic.open("y' = y\n", "txt", language="text").hover("y'") is None
    assert await basic.open("y' = y\n", uri="untitled:Untitled-1").hover("y'")
