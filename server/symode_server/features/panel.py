"""The requests behind the panel "Explore this ODE" and the advice pages."""

from typing import Any

from lsprotocol import types
from pygls.exceptions import JsonRpcException, JsonRpcInvalidParams

from symode.advisor import pages
from symode.errors import InputError
from symode.workers.requests import Explore
from symode.workers.results import Failure
from symode_server.arguments import Arguments
from symode_server.server import Server
from symode_server.snapshot import about_rival


async def explore(server: Server, params: Any) -> dict[str, Any] | None:
    place = Arguments.from_json(params)
    snapshot = await server.documents.snapshot(place.uri)
    if snapshot is None or not (near := snapshot.near(place.uri, place.range)):
        return None
    problem = about_rival(near[0], server.verdicts.known(snapshot, near[0])).problem
    solve = params.get("solve") is not False
    request = Explore(problem.ode, problem.options, problem.claims, solve, server.settings.constant_name)
    result = await server.engine.run(request, first=True)
    if isinstance(result, Failure):
        raise JsonRpcException(result.message, types.LSPErrorCodes.RequestFailed)
    return result


def advice(server: Server, params: Any) -> dict[str, str]:
    match params:
        case {"type": str(name)}:
            try:
                return {"markdown": pages.page(name)}
            except InputError as error:
                raise JsonRpcInvalidParams(str(error)) from None
    raise JsonRpcInvalidParams('expected the name of a type, as in {"type": "Riccati"}')
