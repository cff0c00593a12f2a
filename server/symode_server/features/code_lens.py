"""A lens above each equation of a `.ode` file."""

from lsprotocol import types

from symode.documents.model import Language
from symode_server.arguments import Arguments
from symode_server.command import Command, has_symmetries, solve_title
from symode_server.server import Server


async def code_lenses(server: Server, params: types.CodeLensParams) -> list[types.CodeLens]:
    snapshot = await server.documents.snapshot(params.text_document.uri) if server.settings.code_lens else None
    if snapshot is None:
        return []
    lenses = []
    for formula in snapshot.formulas:
        if formula.claim is None and formula.document.language in (Language.ODE, Language.XPPAUT):
            place, ode = Arguments.at(snapshot, formula), formula.problem.ode
            commands = [types.Command(solve_title(ode), Command.SOLVE, arguments=[place.to_json()])]
            if server.client.rich_hover and has_symmetries(ode):
                commands.append(types.Command("Explore", "symode.explore", arguments=[place.to_json()]))
            lenses += [types.CodeLens(place.range, command) for command in commands]
    return lenses
