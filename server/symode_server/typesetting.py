"""LaTeX to SVG, on a thread of its own so that the event loop never waits for it."""

import asyncio
import logging
from concurrent.futures import ThreadPoolExecutor

from symode_server.cache import Cache

log = logging.getLogger(__name__)

_MARKER_COLOUR = "#010203"
"""The client replaces this with its theme's text colour."""

_FONT_SIZE = 17
_LONGEST_FORMULA = 3000
_SAMPLE = r"y' = \frac{\sqrt{x}}{\left(e^{x} + 1\right)}"


class Typesetter:
    def __init__(self) -> None:
        self._thread = ThreadPoolExecutor(1, "symode-typesetting")
        self._pictures: Cache[str, asyncio.Future[str]] = Cache(128)

    def warm(self) -> None:
        """Load the font before the first hover needs it."""
        self._picture(_SAMPLE)

    async def svg(self, latex: str) -> str | None:
        """None if the formula is malformed or too long."""
        if len(latex) > _LONGEST_FORMULA:
            return None
        picture = self._picture(latex)
        await asyncio.wait([picture])
        if error := picture.exception():  # ziamath has no error type of its own
            log.info("cannot typeset %r: %r", latex, error)
            return None
        return picture.result()

    def close(self) -> None:
        self._thread.shutdown(wait=False, cancel_futures=True)

    def _picture(self, latex: str) -> asyncio.Future[str]:
        picture = self._pictures.get(latex)
        if picture is None:
            picture = self._pictures[latex] = asyncio.wrap_future(self._thread.submit(_draw, latex))
        return picture


def _draw(latex: str) -> str:
    import ziamath  # it takes a fifth of a second, and only rich clients need it

    ziamath.config.precision = 2
    return str(ziamath.Latex(latex, size=_FONT_SIZE, color=_MARKER_COLOUR).svg())
