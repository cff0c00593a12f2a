"""The connection to the editor: standard input and output, kept for the protocol alone."""

import asyncio
import contextlib
import os
import sys
import threading

from pygls.io_ import StdoutWriter, run_async
from pygls.protocol import JsonRPCProtocol


class _Input(asyncio.StreamReader):
    async def readline(self) -> bytes:
        # The handler of the last message starts before the next one is read, so it sees the text that it was sent for.
        await asyncio.sleep(0)
        return await super().readline()


class Transport:
    """Takes over the two streams. From then on this process and its workers read nothing and print to the log."""

    def __init__(self) -> None:
        self._input = os.dup(0)
        self._output = os.fdopen(os.dup(1), "wb")
        with open(os.devnull, "rb") as nothing:
            os.dup2(nothing.fileno(), 0)
        os.dup2(2, 1)
        sys.stdout = sys.stderr

    async def serve(self, protocol: JsonRPCProtocol) -> None:
        """Hand each message to the protocol, until the input ends."""
        reader = _Input()
        protocol.set_writer(StdoutWriter(self._output))
        # A daemon, unlike the thread of pygls' own reader: a read that never returns must not keep the process alive.
        threading.Thread(target=self._feed, args=(asyncio.get_running_loop(), reader), daemon=True).start()
        with contextlib.suppress(asyncio.IncompleteReadError):
            await run_async(threading.Event(), reader, protocol)

    def _feed(self, loop: asyncio.AbstractEventLoop, reader: asyncio.StreamReader) -> None:
        with contextlib.suppress(RuntimeError):  # the loop has closed
            with contextlib.suppress(OSError):
                while data := os.read(self._input, 1 << 16):
                    loop.call_soon_threadsafe(reader.feed_data, data)
            loop.call_soon_threadsafe(reader.feed_eof)
