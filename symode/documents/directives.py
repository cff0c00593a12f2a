"""The `symode:` comments, which settle doubt in any language: `% symode: solves LABEL`, `# symode: assume a > 0`."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, replace

from symode.documents import settings
from symode.documents.assembly import scope_of
from symode.documents.model import Notice, Problem
from symode.errors import InputError
from symode.notation.tree import Span

KEYWORDS = ("solves", "ignore", "assume", *settings.OPTIONS)

_DIRECTIVE = re.compile(r"(?:^|[%#]|<!--)[ \t]*+(symode:[ \t]*([A-Za-z]+)[ \t]*:?[ \t]*([^\r\n]*))", re.IGNORECASE)


@dataclass(frozen=True)
class Directive:
    keyword: str
    argument: str
    span: Span
    """From `symode:` to the end of the argument."""

    @property
    def offset(self) -> int:
        """Of the argument."""
        return self.span.end - len(self.argument)


def find(comment: str, offset: int = 0) -> Directive | None:
    """The directive in the text of a comment, which may still have its marks (`%`, `#`, `<!-- -->`)."""
    found = _DIRECTIVE.search(comment)
    if not found:
        return None
    argument = found[3].partition("-->")[0].rstrip()
    end = found.start(3) + len(argument) if argument else found.end(2)
    return Directive(found[2].lower(), argument, Span(offset + found.start(1), offset + end))


def amend(problem: Problem, directives: Iterable[Directive]) -> tuple[Problem, list[Notice]]:
    """Apply `assume`, `hint`, `way` and `scheme`; `solves` and `ignore` are for the language's reader.

    A faulty directive gives a warning, since the document is somebody else's language.
    """
    notices = []
    for directive in directives:
        try:
            problem = _amended(problem, directive)
        except InputError as error:
            notices.append(Notice(str(error), directive.span, "warning"))
    return problem, notices


def _amended(problem: Problem, directive: Directive) -> Problem:
    keyword, text, ode = directive.keyword, directive.argument, problem.ode
    if keyword == "assume":
        return replace(problem, ode=settings.with_assumptions(ode, settings.assumptions(text, scope_of(ode))))
    if keyword in settings.OPTIONS:
        return replace(problem, options=settings.with_option(problem.options, keyword, text, ode))
    if keyword not in KEYWORDS:
        raise InputError(f"expected {', '.join(KEYWORDS[:-1])} or {KEYWORDS[-1]} after 'symode:'")
    return problem
