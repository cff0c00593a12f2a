"""A writer's edits, as the protocol's."""

from collections.abc import Iterable

from lsprotocol import types

from symode.documents.model import Edit
from symode_server.client import Client
from symode_server.snapshot import Snapshot


def workspace_edit(client: Client, snapshot: Snapshot, edits: Iterable[Edit]) -> types.WorkspaceEdit:
    """Where the client allows it, the edit names the version that it is for, and no other will take it."""
    changes: dict[str, list[types.TextEdit]] = {}
    for edit in edits:
        place = snapshot.location(edit.span)
        changes.setdefault(place.uri, []).append(types.TextEdit(place.range, edit.text))
    if not client.versioned_edits:
        return types.WorkspaceEdit(changes=changes)
    return types.WorkspaceEdit(
        document_changes=[
            types.TextDocumentEdit(
                types.OptionalVersionedTextDocumentIdentifier(uri, snapshot.buffer(uri).version), text_edits
            )
            for uri, text_edits in changes.items()
        ]
    )
