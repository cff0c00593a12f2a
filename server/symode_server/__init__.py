"""The language server: protocol and presentation, no mathematics."""

__all__ = ["main"]


def main() -> None:
    """Serve the Language Server Protocol on standard input and output until the editor leaves."""
    # Each worker process imports the script that started us, and should not pay for the protocol's types.
    from symode_server.startup import run

    run()
