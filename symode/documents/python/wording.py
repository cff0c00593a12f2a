"""Spelling new code in a file's own names, and noting what must be imported or declared for it to run."""

from __future__ import annotations

import builtins
import keyword
import re
from collections.abc import Mapping
from itertools import count

from symode.documents.model import Ode
from symode.documents.python import library
from symode.documents.python.habits import Spot
from symode.documents.python.source import identifiers
from symode.documents.python.values import Symbol
from symode.notation.functions import KNOWN
from symode.notation.python.scientific import ROUTINES

_ALIASES = {"sympy": "sp", "numpy": "np"}
_NUMPY_NAMES = {routine.path.rpartition(".")[2] for routine in ROUTINES.values()}
_RESERVED = {*keyword.kwlist, *dir(builtins)}


class Wording:
    """A `Spelling` for SymPy code. It never binds a name that the file uses for something else."""

    def __init__(self, text: str, spot: Spot, ode: Ode, symbols: Mapping[str, Symbol]) -> None:
        self.imports: list[str] = []
        self._spot, self._ode, self._symbols = spot, ode, symbols
        self._known = dict(spot.vocabulary.ready)
        self._taken = identifiers(text) | spot.vocabulary.bound.keys()
        self._quote = '"' if text.count('"') >= text.count("'") else "'"
        self._declarations: list[str] = []

    def declarations(self) -> list[str]:
        """The lines that the code written since the last call needs above it."""
        lines, self._declarations = self._declarations, []
        return lines

    def unused(self, name: str) -> str:
        stem = re.sub(r"\W", "", name)
        stem += "_" if stem in _RESERVED or library.exports(self._spot.vocabulary.star, stem) else ""
        free = next(each for n in count(1) if (each := f"{stem}_{n}" if n > 1 else stem) not in self._taken)
        self._taken.add(free)
        return free

    def library(self, path: str) -> str:
        module, _, name = path.rpartition(".")
        star, bound = self._spot.vocabulary.star, self._spot.vocabulary.bound
        if f"{path}." in self._known:
            return self._known[f"{path}."]
        parts = path.split(".")
        for length in range(len(parts) - 1, 0, -1):
            if alias := self._known.get(f"{'.'.join(parts[:length])}."):
                return ".".join((alias, *parts[length:]))
        if name not in bound and (star == module or (star, module) == ("pylab", "numpy")):
            return name
        habit = any(key.rpartition(".")[0].rpartition(".")[0] == module for key in self._spot.vocabulary.ready)
        if module not in _ALIASES or (habit and f"{module}." not in self._spot.vocabulary.pending):
            alias = self._bind(f"{path}.", name, is_import=True)
            self.imports.append(f"from {module} import {name}" + (f" as {alias}" if alias != name else ""))
            return alias
        alias = self._bind(f"{module}.", _ALIASES[module], is_import=True)
        self.imports.append(f"import {module}" + (f" as {alias}" if alias != module else ""))
        return f"{alias}.{name}"

    def quantity(self, name: str) -> str:
        if name in self._ode.unknowns:
            return self._known.get(f"{name}({self._ode.variable})") or self.applied(
                name, self.quantity(self._ode.variable)
            )
        if name not in self._known:
            symbol = self._symbols.get(name, Symbol(name, name))
            traits = "".join(f", {trait}=True" for trait in symbol.traits)
            maker = self.library("sympy.symbols" if re.fullmatch(r"\w+", symbol.text) else "sympy.Symbol")
            self._declarations.append(f"{self._bind(name, name)} = {maker}({self._string(symbol.text)}{traits})")
        return self._known[name]

    def applied(self, name: str, arguments: str) -> str:
        if arguments == self._known.get(self._ode.variable) and (
            whole := self._known.get(f"{name}({self._ode.variable})")
        ):
            return whole
        if f"{name}()" not in self._known:
            if holder := next((code for key, code in self._known.items() if key.startswith(f"{name}(")), None):
                return f"{holder}.func({arguments})"
            text = name[:-1] if name[:-1] in KNOWN and name.endswith("_") else name
            maker = self.library("sympy.Function")
            self._declarations.append(f"{self._bind(f'{name}()', name)} = {maker}({self._string(text)})")
        return f"{self._known[f'{name}()']}({arguments})"

    def _bind(self, key: str, wanted: str, *, is_import: bool = False) -> str:
        vocabulary = self._spot.vocabulary
        is_meant = is_import and wanted in library.CUSTOMARY_ALIASES and wanted not in vocabulary.bound
        if is_import and wanted not in self._taken:
            is_meant = wanted not in _RESERVED and not vocabulary.star
        self._known[key] = vocabulary.pending.get(key) or (wanted if is_meant else self.unused(wanted))
        self._taken.add(self._known[key])
        return self._known[key]

    def _string(self, text: str) -> str:
        return f"{self._quote}{text}{self._quote}" if re.fullmatch(r"\w+", text) else repr(text)


class NumericalWording(Wording):
    """A `Spelling` for NumPy code. A name that no variable holds becomes one of `extras`: a constant of integration."""

    def __init__(self, text: str, spot: Spot, ode: Ode, symbols: Mapping[str, Symbol]) -> None:
        super().__init__(text, spot, ode, symbols)
        self.extras: dict[str, str] = {}
        self.is_in_function = False
        """An extra is then a parameter, which only must not hide what the function uses."""

    def quantity(self, name: str) -> str:
        if name in self._spot.variables:
            return self._spot.variables[name]
        if name not in self.extras:
            self.extras[name] = self._local(name) if self.is_in_function else self.unused(name)
            if not self.is_in_function:
                self._declarations.append(f"{self.extras[name]} = 1.0")
        return self.extras[name]

    def _local(self, name: str) -> str:
        stem = re.sub(r"\W", "", name)
        used = {*self._spot.variables.values(), *self.extras.values(), *self._known.values(), *_RESERVED, *_NUMPY_NAMES}
        return next(each for n in count(1) if (each := f"{stem}_{n}" if n > 1 else stem) not in used)
