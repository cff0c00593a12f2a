import pytest
from pygls.exceptions import JsonRpcInvalidParams

from symode.advisor import pages

pytestmark = pytest.mark.asyncio(loop_scope="session")


async def test_exploring_a_claim_explores_its_equation(full):
    document = full.open("# Growth\ny' = 2*y\ny = C*exp(2*x)\n")
    picture = await full.request("symode/explore", document.place("y'", solve=False))
    assert "exp" in repr(picture)
    assert await full.request("symode/explore", document.place("exp", solve=False)) == picture
    assert await full.request("symode/explore", document.place("y'", solve=True)) != picture
    assert await full.request("symode/explore", document.place("Growth")) is None


async def test_advice(full):
    assert (await full.request("symode/advice", {"type": "Riccati"})).markdown == pages.page("Riccati")


@pytest.mark.parametrize("params", [{"type": "../README"}, {"type": 3}, None])
async def test_advice_on_no_known_type_is_refused(full, params):
    with pytest.raises(JsonRpcInvalidParams):
        await full.request("symode/advice", params)
