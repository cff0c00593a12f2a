"""The JSON that names a place in a document, for our commands and requests."""

from __future__ import annotations

from dataclasses import asdict, dataclass

from lsprotocol import types
from pygls.exceptions import JsonRpcInvalidParams

from symode_server.snapshot import Formula, Snapshot


@dataclass(frozen=True)
class Arguments:
    uri: str
    position: types.Position
    version: int | None = None
    hint: str | None = None
    steps: bool = False

    @classmethod
    def at(cls, snapshot: Snapshot, formula: Formula) -> Arguments:
        place = snapshot.location(formula.span)
        return cls(place.uri, place.range.start)

    @classmethod
    def from_json(cls, data: object) -> Arguments:
        match data:
            case {"uri": str(uri), "position": {"line": int(line), "character": int(character)}, **rest} if (
                0 <= min(line, character) <= max(line, character) < 2**31
            ):
                match rest.get("version"), rest.get("hint"), rest.get("steps"):
                    case (int() | None as version, str() | None as hint, bool() | None as steps):
                        return cls(uri, types.Position(line, character), version, hint, bool(steps))
                raise JsonRpcInvalidParams("version must be a whole number, hint a string, and steps true or false")
        raise JsonRpcInvalidParams("expected one object such as {uri, position: {line, character}}")

    def to_json(self) -> dict[str, object]:
        given = {name: value for name, value in asdict(self).items() if value is not None and value is not False}
        return given | {"position": {"line": self.position.line, "character": self.position.character}}

    @property
    def range(self) -> types.Range:
        return types.Range(self.position, self.position)
