import re

from symode_server.markup import Markdown
from symode_server.typesetting import Typesetter


def test_the_users_text_stays_text():
    shown = Markdown().text("[run](command:x) <img src=a> *b* `c`\n\n# d $(e) &amp;")
    assert not re.search(r"[\[\]<>*`#$&\n]", re.sub(r"\\.", "", shown))


def test_a_formula_cannot_leave_its_code_span():
    assert Markdown().code("a` [run](command:x) `\n\nb").count("`") == 2


async def test_malformed_latex_has_no_picture():
    typesetter = Typesetter()
    assert await typesetter.svg(r"\frac{\left(") is None
    assert (await typesetter.svg("x")).startswith("<svg")
    typesetter.close()
