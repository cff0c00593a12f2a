"""The plain notation of `.ode` files and the command line."""

from symode.notation.plain.parser import parse
from symode.notation.plain.printer import write

__all__ = ["parse", "write"]
