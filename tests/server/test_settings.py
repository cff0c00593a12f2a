import pytest
from lsprotocol import types

from symode_server.settings import Settings, read_settings
from tests.server.editor import until

shared = pytest.mark.asyncio(loop_scope="session")


@pytest.mark.parametrize(
    ("name", "value"),
    [
        ("solveTimeout", 0),
        ("solveTimeout", "10"),
        ("checkTimeout", True),
        ("checkTimeout", float("nan")),
        ("workers", 1.5),
        ("workers", 1000),
        ("languages", ["cobol"]),
        ("languages", "ode"),
        ("constantName", "C + 1"),
        ("inlayHints", "no"),
        ("codelens", False),
    ],
)
def test_a_bad_option_is_named_and_spares_the_others(name, value):
    settings, (complaint,) = read_settings({"constantName": "k", "solveTimeout": 3} | {name: value}, {"python": "py"})
    assert f"symode.{name}" in complaint
    assert settings in (Settings(3, constant_name="k"), Settings(constant_name="k"), Settings(3))


def test_later_layers_prevail_and_empty_ones_are_no_fault():
    layers = {"workers": 3, "solveTimeout": 1}, None, [], {"workers": 4, "solveTimeout": None}
    assert read_settings(*layers) == (Settings(solve_timeout=1, workers=4), ())


@shared
async def test_a_bad_option_gives_one_message_and_the_default(basic):
    basic.configure(constantName="[k](command:x)")
    basic.configure(constantName="[k](command:x)")
    assert "C1" in await basic.open("y' = y\n").choose("y'", "Solve with symmetries")
    (message,) = basic.told()
    assert message.startswith("symode.constantName must be a name made of letters")
    assert "](" not in message


@shared
async def test_the_constants_name_applies_at_once(basic):
    basic.configure(constantName="k")
    assert await basic.open("y' = y\n").choose("y'", "Solve with symmetries") == "y' = y\ny = k1*exp(x)\n"


@shared
async def test_a_language_is_turned_off_and_on(basic):
    document = basic.open("y' = 2*y\ny = exp(x)\n")
    assert await document.diagnostics()
    basic.configure(languages=["latex"])
    assert await document.diagnostics() == []
    assert await document.hover("y'") is None
    basic.configure()
    assert await document.diagnostics()


@shared
async def test_ticks_can_be_turned_off(basic):
    document = basic.open("y' = y\ny = exp(x)\n")
    assert await document.ticks()
    basic.configure(inlayHints=False)
    assert not await document.ticks()


@shared
async def test_settings_are_asked_for_when_the_notification_holds_none(basic):
    basic.client.set_configuration({"workers": "many"}, section="symode")
    basic.client.workspace_did_change_configuration(types.DidChangeConfigurationParams(None))
    await until(lambda: basic.client.messages)
    assert basic.told() == ['symode.workers must be a whole number from 1 to 32, not "many". Using 2.']
