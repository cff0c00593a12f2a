"""The language server: protocol and presentation, no mathematics."""

import gc

__all__ = ["main"]


def main() -> None:
    """Serve the Language Server Protocol on standard input and output until the editor leaves."""
    gc.disable()  # imports make no garbage, and what they make need never be scanned
    from symode_server.startup import run

    gc.freeze()
    gc.set_threshold(20_000)
    gc.enable()
    run()
