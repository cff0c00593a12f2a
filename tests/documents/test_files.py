"""Decoding, positions and the choice of a reader."""

from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

from symode.documents.decoding import decode, load
from symode.documents.model import Language
from symode.documents.positions import LineIndex
from symode.documents.reading import language_of, read
from symode.errors import InputError, LimitError
from symode.notation import limits

TEXT = "# équation\r\ny' = 2·x² ± 1\u00a0\r\n"


@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "latin-1", "cp1252"]
)
def test_any_usual_encoding_gives_the_same_text(encoding, tmp_path):
    path = tmp_path / "mes équations.ode"
    path.write_bytes(TEXT.encode(encoding))
    assert load(path) == TEXT


@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        ("y’ = –y", "cp1252"),
        ("# coding: cp1253\ny' = α", "cp1253"),
        ("\\usepackage[cp1251]{inputenc} решение", "cp1251"),
        ("# coding: hex\né", "latin-1"),
    ],
)
def test_code_pages(text, encoding):
    assert decode(text.encode(encoding)) == text


def test_a_stray_byte_does_not_spoil_utf8():
    assert decode("y′ = α # ".encode() + b"\xe9\x1a") == "y′ = α # é"


@pytest.mark.parametrize("end", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize(("language", "first"), [(Language.LATEX, "% notes"), (Language.MARKDOWN, "# Notes")])
def test_any_line_end_ends_a_comment_or_a_heading(language, first, end):
    text = end.join([first, "The equation $y' = y$", "has the solution $y = Ce^x$.", ""])
    document = read(text, language)
    ((claim,),) = (problem.claims for problem in document.problems)
    assert document.text[claim.span.start : claim.span.end] == "y = Ce^x"
    assert document.text == text


def test_what_cannot_be_read_says_why(tmp_path):
    with pytest.raises(InputError, match="no such file"):
        load(tmp_path / "missing.ode")
    with pytest.raises(InputError, match="not text"):
        decode(b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR")
    with pytest.raises(LimitError, match="10 MB"):
        decode(b"#" * (limits.MAX_FILE_SIZE + 1))


@pytest.mark.parametrize("language", list(Language))
def test_a_huge_document_gets_one_notice(language):
    (notice,) = read(" " * (limits.MAX_FILE_SIZE + 1), language).notices
    assert notice.message == limits.FILE_TOO_LARGE


def test_the_language_of_a_path():
    names = ("a.ODE", "a.tex", "a.md", "a.py", "a.txt")
    expected = [Language.ODE, Language.LATEX, Language.MARKDOWN, Language.PYTHON, None]
    assert [language_of(Path(name)) for name in names] == expected


@pytest.mark.parametrize(("encoding", "column"), [("utf-8", 7), ("utf-16", 4), ("utf-32", 3)])
def test_columns_after_an_emoji_and_an_accent(encoding, column):
    index = LineIndex("a\r\nb\r😀é\fy\n")
    assert index.position(8, encoding) == (2, column)
    assert index.offset(2, column, encoding) == 8


def test_a_place_outside_the_text_is_its_nearest_end():
    index = LineIndex("😀b\r\nc")
    assert [index.offset(0, 1, "utf-16"), index.offset(0, 99), index.offset(9, 0)] == [0, 2, 5]


@given(st.text("a\né😀\ud800"), st.sampled_from(["utf-8", "utf-16", "utf-32"]))
def test_offsets_and_positions_are_inverses(text, encoding):
    index = LineIndex(text)
    offsets = list(range(len(text) + 1))
    assert [index.offset(*index.position(offset, encoding), encoding) for offset in offsets] == offsets
