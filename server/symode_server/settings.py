"""The user's settings. A bad one gives a complaint and the default."""

import json
import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from difflib import get_close_matches
from typing import Any

SECTION = "symode"

_LANGUAGES = ("ode", "latex", "markdown", "python")
_CLIENTS_OWN = ("python", "trace")


@dataclass(frozen=True)
class Settings:
    solve_timeout: float = 10
    check_timeout: float = 5
    workers: int = 2
    languages: tuple[str, ...] = _LANGUAGES
    constant_name: str = "C"
    inlay_hints: bool = True
    code_lens: bool = True


@dataclass(frozen=True)
class _Option:
    field: str
    expected: str
    accepts: Callable[[Any], bool]


def _seconds(field: str) -> _Option:
    return _Option(
        field,
        "a number of seconds above 0, up to 3600",
        lambda value: type(value) in (int, float) and 0 < value <= 3600,
    )


def _switch(field: str) -> _Option:
    return _Option(field, "true or false", lambda value: isinstance(value, bool))


_OPTIONS = {
    "solveTimeout": _seconds("solve_timeout"),
    "checkTimeout": _seconds("check_timeout"),
    "workers": _Option("workers", "a whole number from 1 to 32", lambda value: type(value) is int and 1 <= value <= 32),
    "languages": _Option(
        "languages",
        f"a list out of {', '.join(_LANGUAGES)}",
        lambda value: isinstance(value, list) and all(name in _LANGUAGES for name in value),
    ),
    "constantName": _Option(
        "constant_name",
        "a name made of letters, such as C or k",
        lambda value: isinstance(value, str) and re.fullmatch(r"[A-Za-z]{1,20}", value) is not None,
    ),
    "inlayHints": _switch("inlay_hints"),
    "codeLens": _switch("code_lens"),
}


def read_settings(*layers: object) -> tuple[Settings, tuple[str, ...]]:
    """The settings in these JSON objects, of which later ones prevail, and what is wrong with them."""
    complaints = []
    given: dict[str, object] = {}
    for layer in layers:
        if isinstance(layer, Mapping):
            given |= {name: value for name, value in layer.items() if value is not None and name not in _CLIENTS_OWN}
        elif layer:  # Lua and Lisp clients write an empty object as an empty list
            complaints.append(f"The {SECTION} settings must be an object, not {json.dumps(layer)}.")
    values: dict[str, Any] = {}
    for name, value in given.items():
        option = _OPTIONS.get(name)
        if option is None:
            guess = "".join(f" Did you mean {SECTION}.{near}?" for near in get_close_matches(name, _OPTIONS, 1))
            complaints.append(f"There is no setting {SECTION}.{name}.{guess}")
        elif option.accepts(value):
            values[option.field] = tuple(value) if isinstance(value, list) else value
        else:
            default = json.dumps(getattr(Settings, option.field))
            complaints.append(f"{SECTION}.{name} must be {option.expected}, not {json.dumps(value)}. Using {default}.")
    return Settings(**values), tuple(complaints)
