"""Tests that read like the user's file: a line of carets says what the editor shows on the line above.

    y = C*exp(x)
    ^^^^^^^^^^^^ error: does not satisfy

The kinds are `error`, `warning`, `hint`, `related` and `tick`. Whatever is not marked must not be shown.
"""

import re

from tests.server.editor import unindented

_MARK = re.compile(r"( *)(\^+) (error|warning|hint|related|tick)(?:: (.*))?")


async def check(editor, marked, ending="ode"):
    text, expected, start = "", [], 0
    for line in unindented(marked).split("\n")[:-1]:
        if mark := _MARK.fullmatch(line):
            first, last = start + mark.start(2), start + mark.end(2)
            expected.append((last if mark[3] == "tick" else first, last, mark[3], mark[4] or ""))
        else:
            start = len(text)
            text += line + "\n"
    document = editor.open(text, ending)
    shown = sorted(await _shown(document))
    expected.sort()
    assert [(text[a:b], a, kind) for a, b, kind, _ in shown] == [(text[a:b], a, kind) for a, b, kind, _ in expected]
    for (*_, message), (*_, words) in zip(shown, expected, strict=True):
        assert words.lower() in message.lower()
    return document


async def _shown(document):
    def item(place, kind, message):
        return document.offset(place.start), document.offset(place.end), kind, message

    shown = []
    for tick in await document.ticks():
        offset = document.offset(tick.position)
        shown.append((offset, offset, "tick", tick.label))
    for diagnostic in await document.diagnostics():
        shown.append(item(diagnostic.range, diagnostic.severity.name.lower(), diagnostic.message))
        shown += [
            item(other.location.range, "related", other.message) for other in diagnostic.related_information or ()
        ]
    return shown
