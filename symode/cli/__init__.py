"""The command line. Like the server, it never imports SymPy: the algebra runs in workers."""

import sys

_INTERRUPTED = 130


def main() -> None:
    try:
        from symode.cli import commands, terminal

        terminal.tolerate_any_encoding()
        # Given its arguments, Typer does not expand the * of a formula as a wildcard on Windows.
        commands.app(["--help" if argument == "-h" else argument for argument in sys.argv[1:]], prog_name="symode")
    except KeyboardInterrupt:
        sys.exit(_INTERRUPTED)
