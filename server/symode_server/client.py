"""What the editor can do, reduced to one record of flags."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from lsprotocol import types


@dataclass(frozen=True)
class Client:
    """The defaults describe a client that declares nothing."""

    markdown: bool = False
    rich_hover: bool = False
    status: bool = False
    progress: bool = False
    apply_edit: bool = False
    versioned_edits: bool = False
    action_literals: bool = False
    resolve_edits: bool = False
    related_information: bool = False
    snippets: bool = False
    nested_symbols: bool = False
    configuration: bool = False
    register_configuration: bool = False
    refresh_inlay_hints: bool = False
    refresh_code_lenses: bool = False

    @classmethod
    def of(cls, capabilities: types.ClientCapabilities, options: Mapping[str, object]) -> Client:
        def declared(path: str) -> Any:
            value: Any = capabilities
            for name in path.split("."):
                value = getattr(value, name, None)
            return value or ()

        markdown = types.MarkupKind.Markdown in declared("text_document.hover.content_format")
        return cls(
            markdown=markdown,
            rich_hover=markdown and options.get("richHover") is True,
            status=options.get("status") is True,
            progress=bool(declared("window.work_done_progress")),
            apply_edit=bool(declared("workspace.apply_edit")),
            versioned_edits=bool(declared("workspace.workspace_edit.document_changes")),
            action_literals=bool(declared("text_document.code_action.code_action_literal_support")),
            resolve_edits="edit" in declared("text_document.code_action.resolve_support.properties"),
            related_information=bool(declared("text_document.publish_diagnostics.related_information")),
            snippets=bool(declared("text_document.completion.completion_item.snippet_support")),
            nested_symbols=bool(declared("text_document.document_symbol.hierarchical_document_symbol_support")),
            configuration=bool(declared("workspace.configuration")),
            register_configuration=bool(declared("workspace.did_change_configuration.dynamic_registration")),
            refresh_inlay_hints=bool(declared("workspace.inlay_hint.refresh_support")),
            refresh_code_lenses=bool(declared("workspace.code_lens.refresh_support")),
        )
