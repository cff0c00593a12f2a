"""Following the editor's files and notebooks as they are opened, changed, saved and closed."""

from dataclasses import replace

from lsprotocol import types

from symode.documents.model import Language
from symode.documents.reading import language_of
from symode_server.buffer import Buffer, path_of
from symode_server.features import diagnostics
from symode_server.server import Server
from symode_server.snapshot import Source

_LANGUAGES = {
    "ode": Language.ODE,
    "latex": Language.LATEX,
    "tex": Language.LATEX,
    "markdown": Language.MARKDOWN,
    "python": Language.PYTHON,
}


def update(server: Server, source: Source, *, typing: bool = False) -> None:
    """Take in a version of a source, and review it."""
    if old := server.documents.source(source.uri):
        diagnostics.clear(server, {buffer.uri for buffer in old.buffers} - {buffer.uri for buffer in source.buffers})
    server.documents.put(source)
    diagnostics.review(server, source, typing=typing)


def did_open(server: Server, params: types.DidOpenTextDocumentParams) -> None:
    item = params.text_document
    buffer = _buffer(server, item)
    if buffer.language is None and (path := path_of(item.uri)):
        buffer = replace(buffer, language=language_of(path))
    update(server, Source(item.uri, (buffer,)))


def did_change(server: Server, params: types.DidChangeTextDocumentParams) -> None:
    uri, version = params.text_document.uri, params.text_document.version
    if source := server.documents.source(uri):
        buffers = (old.changed(version, params.content_changes) if old.uri == uri else old for old in source.buffers)
        update(server, replace(source, buffers=tuple(buffers)), typing=True)


def did_save(server: Server, params: types.DidSaveTextDocumentParams) -> None:
    """A LaTeX file may take its macros from the file that was saved."""
    uri = params.text_document.uri
    if (saved := server.documents.source(uri)) and _is_latex(saved):
        for source in server.documents.sources:
            if source.uri != uri and _is_latex(source):
                update(server, source)


def did_close(server: Server, params: types.DidCloseTextDocumentParams) -> None:
    _close(server, params.text_document.uri)


def did_open_notebook(server: Server, params: types.DidOpenNotebookDocumentParams) -> None:
    notebook = params.notebook_document
    texts = {item.uri: _buffer(server, item) for item in params.cell_text_documents}
    update(server, _notebook(server, notebook.uri, [cell.document for cell in notebook.cells], texts))


def did_change_notebook(server: Server, params: types.DidChangeNotebookDocumentParams) -> None:
    old, change = server.documents.source(params.notebook_document.uri), params.change.cells
    if old is None or change is None:
        return
    texts = {buffer.uri: buffer for buffer in old.buffers}
    order = [buffer.uri for buffer in old.buffers]
    if change.structure:
        array = change.structure.array
        order[array.start : array.start + array.delete_count] = [cell.document for cell in array.cells or ()]
        texts |= {item.uri: _buffer(server, item) for item in change.structure.did_open or ()}
    for edit in change.text_content or ():
        if buffer := texts.get(edit.document.uri):
            texts[buffer.uri] = buffer.changed(edit.document.version, edit.changes)
    new = _notebook(server, old.uri, order, texts)
    if new != old:  # running a cell changes the notebook too
        update(server, new, typing=True)


def did_close_notebook(server: Server, params: types.DidCloseNotebookDocumentParams) -> None:
    _close(server, params.notebook_document.uri)


def _buffer(server: Server, item: types.TextDocumentItem) -> Buffer:
    encoding = server.server_capabilities.position_encoding or types.PositionEncodingKind.Utf16
    return Buffer(item.uri, _LANGUAGES.get(item.language_id), item.version, item.text, encoding)


def _notebook(server: Server, uri: str, cells: list[str], texts: dict[str, Buffer]) -> Source:
    """A cell whose text was not sent keeps its place, for later changes count cells."""
    buffers = (texts.get(cell) or _buffer(server, types.TextDocumentItem(cell, "", 0, "")) for cell in cells)
    return Source(uri, tuple(buffers), is_notebook=True)


def _is_latex(source: Source) -> bool:
    return not source.is_notebook and source.buffers[0].language is Language.LATEX


def _close(server: Server, uri: str) -> None:
    source = server.documents.source(uri)
    if source and source.uri == uri:
        server.documents.remove(uri)
        server.tasks.cancel(uri)
        server.reviews.pop(uri, None)
        server.verdicts.forget(uri)
        diagnostics.clear(server, [buffer.uri for buffer in source.buffers])
