"""Macros from other files."""

import os

import pytest

from symode.documents.model import Language
from symode.documents.reading import read
from symode.notation.latex.printer import write

CHAPTER = r"$\rate = y$"
PRIME, DOT = r"\newcommand{\rate}{y'}", r"\newcommand{\rate}{\dot y}"


def root(*parts):
    return r"\documentclass{book}" + "\n".join(parts)


def equations(folder, files):
    """Those of the first file."""
    for name, text in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_text(text)
    (folder / ".git").mkdir(exist_ok=True)
    name, text = next(iter(files.items()))
    return [write(problem.ode.equations[0]) for problem in read(text, Language.LATEX, folder / name).problems]


PROJECTS = {
    "an input": {"a.tex": r"\input{defs}" + CHAPTER, "defs.tex": PRIME},
    "an input without braces, which has an input": {
        "a.tex": "\\input b\n" + CHAPTER,
        "b.tex": r"\input{c.tex}",
        "c.tex": PRIME,
    },
    "a local package": {"a.tex": root(r"\usepackage[x]{amsmath, mine}", CHAPTER), "mine.sty": PRIME},
    "a local class": {"a.tex": r"\documentclass{mine}" + CHAPTER, "mine.cls": PRIME},
    "a named root": {"x/a.tex": "% !TEX root = ../y/b.tex\n" + CHAPTER, "y/b.tex": root(PRIME), "c.tex": root(DOT)},
    "the root that includes it": {
        "x/a.tex": CHAPTER,
        "b.tex": root(DOT),
        "c.tex": root(PRIME, r"\begin{document}\include{x/a}", DOT.replace("new", "renew")),
    },
    "a root that does not show that it includes it": {
        "x/y/a.tex": CHAPTER,
        "b.tex": root(r"\input{x/d}"),
        "x/d.tex": PRIME,
    },
    "a subfile": {"x/a.tex": r"\documentclass[../b]{subfiles}" + CHAPTER, "b.tex": root(PRIME)},
    "files that include each other": {"a.tex": r"\input{a}\input{b}" + CHAPTER, "b.tex": r"\input{b}\input{a}" + PRIME},
    "a definition that is commented out": {"a.tex": r"\input{b}" + CHAPTER, "b.tex": f"{PRIME}\n% {DOT}"},
    "a definition that only provides": {"a.tex": PRIME + DOT.replace("new", "provide") + CHAPTER},
}


@pytest.mark.parametrize("name", PROJECTS)
def test_a_macro_is_found(name, tmp_path):
    assert equations(tmp_path, PROJECTS[name]) == ["y' = y"]


def test_roots_that_disagree_give_nothing(tmp_path):
    assert not equations(tmp_path, {"a.tex": CHAPTER, "b.tex": root(PRIME), "c.tex": root(DOT)})


def test_a_document_of_its_own_borrows_nothing(tmp_path):
    assert not equations(tmp_path, {"a.tex": root(CHAPTER), "b.tex": root(PRIME)})


def test_a_macro_means_what_it_was_last_defined_as(tmp_path):
    assert equations(tmp_path, {"a.tex": PRIME + CHAPTER + DOT + CHAPTER}) == ["y' = y", r"\frac{dy}{dt} = y"]


def test_a_changed_file_is_read_again(tmp_path):
    files = {"a.tex": r"\input{b}" + CHAPTER}
    assert equations(tmp_path, {**files, "b.tex": PRIME}) == ["y' = y"]
    assert equations(tmp_path, {**files, "b.tex": DOT}) == [r"\frac{dy}{dt} = y"]


@pytest.mark.skipif(not hasattr(os, "mkfifo"), reason="needs named pipes and links")
def test_only_regular_tex_files_are_read(tmp_path):
    os.mkfifo(tmp_path / "pipe.tex")
    (tmp_path / "folder.tex").mkdir()
    (tmp_path / "link.tex").symlink_to(tmp_path / "notes.txt")
    inputs = (
        r"\input{pipe}\input{folder}\input{link}\input{notes.txt}\input{|echo}"
        + "\\input{a\0b}\\input{"
        + "x" * 400
        + "}"
    )
    assert equations(tmp_path, {"a.tex": inputs + CHAPTER + "$y' = 1$", "notes.txt": PRIME}) == ["y' = 1"]


def test_the_author_may_have_own_ways_to_open_a_display(tmp_path):
    text = r"""
        \newcommand{\be}{\begin{equation}} \newcommand{\ee}{\end{equation}} \newcommand{\eq}[1]{\[#1\]}
        \newenvironment{gleichung}{\begin{equation}}{\end{equation}}
        \be y' = 1 \ee \eq{y' = 2} \begin{gleichung} y' = 3 \end{gleichung}
        """
    assert equations(tmp_path, {"a.tex": text}) == ["y' = 1", "y' = 2", "y' = 3"]
