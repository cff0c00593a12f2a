"""An editor for the tests and benchmarks: a pytest-lsp client on the real server, with documents that it can edit."""

import asyncio
import itertools
import re
import sys
import textwrap
from contextlib import asynccontextmanager

from lsprotocol import converters, types
from pygls.protocol import default_converter
from pytest_lsp import ClientServerConfig, LanguageClient
from pytest_lsp.client import register_lsp_features

PATIENCE = 120
COMMAND = [sys.executable, "-m", "symode_server"]

_KINDS = {"codeActionLiteralSupport": {"codeActionKind": {"valueSet": ["quickfix", "refactor"]}}}
MINIMAL = {}
BASIC = {
    "workspace": {"applyEdit": True, "configuration": True},
    "window": {"workDoneProgress": True},
    "textDocument": {
        "hover": {"contentFormat": ["markdown"]},
        "codeAction": _KINDS,
        "publishDiagnostics": {"relatedInformation": True},
    },
}
FULL = {
    "workspace": BASIC["workspace"] | {"workspaceEdit": {"documentChanges": True}},
    "window": BASIC["window"],
    "notebookDocument": {"synchronization": {}},
    "textDocument": BASIC["textDocument"]
    | {
        "codeAction": _KINDS | {"dataSupport": True, "resolveSupport": {"properties": ["edit"]}},
        "completion": {"completionItem": {"snippetSupport": True}},
        "documentSymbol": {"hierarchicalDocumentSymbolSupport": True},
    },
}

_LANGUAGES = {"ode": "ode", "tex": "latex", "md": "markdown", "py": "python"}
_UNITS = {"utf-8": ("utf-8", 1), "utf-16": ("utf-16-le", 2), "utf-32": ("utf-32-le", 4)}
_numbers = itertools.count(1)


def unindented(text):
    return textwrap.dedent(text).removeprefix("\n")


async def until(condition):
    async with asyncio.timeout(PATIENCE):
        while not condition():
            await asyncio.sleep(0.005)


def _client():
    converter = default_converter()

    def action(data, _):
        """lsprotocol's own hook takes a code action that has a command for a bare command."""
        return converter.structure(data, types.Command if isinstance(data.get("command"), str) else types.CodeAction)

    converter.register_structure_hook(types.Command | types.CodeAction, action)
    client = LanguageClient(converter_factory=lambda: converter)
    register_lsp_features(client)
    return client


@asynccontextmanager
async def started(capabilities, **arguments):
    """An editor with a server of its own."""
    client = await ClientServerConfig(COMMAND, _client).start()
    editor = Editor(client)
    try:
        await editor.initialize(capabilities, **arguments)
        yield editor
    finally:
        if editor.process.returncode is None:
            editor.process.terminate()
        await client.stop()


class Editor:
    def __init__(self, client):
        self.client = client
        self.process = client._server  # pytest-lsp has no public name for it
        self.documents = {}
        self.publications = []
        self.statuses = []
        self.refreshes = []
        self.encoding = "utf-16"
        self.capabilities = None

        def publish(params):
            self.publications.append(params)
            client.diagnostics[params.uri] = params.diagnostics

        def apply(params):
            self.apply(params.edit)
            return types.ApplyWorkspaceEditResult(True)

        client.protocol.fm.features[types.TEXT_DOCUMENT_PUBLISH_DIAGNOSTICS] = publish
        client.feature(types.WORKSPACE_APPLY_EDIT)(apply)
        client.feature("symode/status")(lambda params: self.statuses.append(params.busy))
        for method in (types.WORKSPACE_INLAY_HINT_REFRESH, types.WORKSPACE_CODE_LENS_REFRESH):
            client.feature(method)(lambda _, method=method: self.refreshes.append(method))

    async def initialize(self, capabilities, *, options=None, encoding=None, process_id=None):
        if encoding:
            capabilities = capabilities | {"general": {"positionEncodings": [encoding]}}
        declared = converters.get_converter().structure(capabilities, types.ClientCapabilities)
        params = types.InitializeParams(declared, process_id=process_id, initialization_options=options)
        self.capabilities = (await self.client.initialize_session(params)).capabilities
        self.encoding = self.capabilities.position_encoding

    def open(self, text, ending="ode", *, uri=None, language=None):
        document = Document(self, uri or f"file:///notes/{next(_numbers)}.{ending}", unindented(text))
        item = document.item(language or _LANGUAGES[ending])
        self.client.text_document_did_open(types.DidOpenTextDocumentParams(item))
        return document

    def open_notebook(self, *cells):
        """Each cell is Python text, or a pair of a language and a text."""
        return Notebook(self, cells)

    def apply(self, edit):
        for change in edit.document_changes or ():
            document = self.documents[change.text_document.uri]
            assert change.text_document.version == document.version
            document.apply(change.edits)
        for uri, edits in (edit.changes or {}).items():
            self.documents[uri].apply(edits)

    def configure(self, **settings):
        self.client.workspace_did_change_configuration(types.DidChangeConfigurationParams({"symode": settings}))

    async def request(self, method, params):
        async with asyncio.timeout(PATIENCE):
            return await self.client.protocol.send_request_async(method, params)

    async def caught_up(self):
        """Return when the server has dealt with all that was sent, and we with all that it said meanwhile."""
        await self.request(types.TEXT_DOCUMENT_CODE_LENS, types.CodeLensParams(types.TextDocumentIdentifier("none:")))

    def told(self):
        """The messages shown since the last call."""
        messages = [message.message for message in self.client.messages]
        self.client.messages.clear()
        return messages

    async def reset(self):
        for document in list(self.documents.values()):
            document.close()
        self.configure()
        await self.caught_up()
        for record in (self.client.messages, self.client.progress_reports, self.publications, self.statuses):
            record.clear()


class Document:
    def __init__(self, editor, uri, text):
        self.editor, self.uri, self.text, self.version = editor, uri, text, 1
        self.id = types.TextDocumentIdentifier(uri)
        editor.documents[uri] = self

    def item(self, language):
        return types.TextDocumentItem(self.uri, language, self.version, self.text)

    def position(self, offset):
        codec, width = _UNITS[self.editor.encoding]
        *before, line = re.split(r"\r\n|\r|\n", self.text[:offset])
        return types.Position(len(before), len(line.encode(codec)) // width)

    def offset(self, position):
        codec, width = _UNITS[self.editor.encoding]
        start = [0, *(match.end() for match in re.finditer(r"\r\n|\r|\n", self.text))][position.line]
        return start + len(self.text[start:].encode(codec)[: position.character * width].decode(codec))

    def at(self, words):
        """The position at which these words first stand."""
        return self.position(self.text.index(words))

    def under(self, place):
        return self.text[self.offset(place.start) : self.offset(place.end)]

    def change(self, start, end, text):
        change = types.TextDocumentContentChangePartial(types.Range(self.position(start), self.position(end)), text)
        self.text = self.text[:start] + text + self.text[end:]
        self.version += 1
        self.send(types.VersionedTextDocumentIdentifier(self.version, self.uri), [change])

    def send(self, identifier, changes):
        self.editor.client.text_document_did_change(types.DidChangeTextDocumentParams(identifier, changes))

    def replace(self, old, new):
        start = self.text.index(old)
        self.change(start, start + len(old), new)

    def apply(self, edits):
        spans = [(self.offset(edit.range.start), self.offset(edit.range.end), edit.new_text) for edit in edits]
        for span in sorted(spans, key=lambda span: span[0])[::-1]:
            self.change(*span)

    def close(self):
        del self.editor.documents[self.uri]
        self.editor.client.text_document_did_close(types.DidCloseTextDocumentParams(self.id))

    async def ticks(self):
        """For a client that cannot refresh its inlay hints, the server sends them after the last diagnostics."""
        whole = types.Range(self.position(0), self.position(len(self.text)))
        return await self.editor.request(types.TEXT_DOCUMENT_INLAY_HINT, types.InlayHintParams(self.id, whole))

    async def diagnostics(self):
        await self.ticks()
        return list(self.editor.client.diagnostics.get(self.uri, ()))

    async def hover(self, words):
        hover = await self.editor.request(types.TEXT_DOCUMENT_HOVER, types.HoverParams(self.id, self.at(words)))
        return hover and hover.contents.value

    async def actions(self, words, only=None):
        place = types.Range(self.at(words), self.at(words))
        params = types.CodeActionParams(self.id, place, types.CodeActionContext([], only))
        return {action.title: action for action in await self.editor.request(types.TEXT_DOCUMENT_CODE_ACTION, params)}

    async def choose(self, words, title):
        """Take a code action as an editor does, and return the text after it."""
        action = (await self.actions(words))[title]
        if not action.edit and not action.command:
            action = await self.editor.request(types.CODE_ACTION_RESOLVE, action)
        if action.edit:
            self.editor.apply(action.edit)
        if command := action.command:
            params = types.ExecuteCommandParams(command.command, command.arguments)
            await self.editor.request(types.WORKSPACE_EXECUTE_COMMAND, params)
        return self.text

    def place(self, words, **more):
        position = self.at(words)
        return {"uri": self.uri, "position": {"line": position.line, "character": position.character}, **more}

    async def command(self, name, words, **more):
        params = types.ExecuteCommandParams(name, [self.place(words, **more)])
        return await self.editor.request(types.WORKSPACE_EXECUTE_COMMAND, params)


class Cell(Document):
    def __init__(self, notebook, content):
        self.language, text = ("python", content) if isinstance(content, str) else content
        super().__init__(notebook.editor, f"vscode-notebook-cell:/notes/cells.ipynb#{next(_numbers)}", unindented(text))
        self.notebook = notebook
        kind = types.NotebookCellKind.Markup if self.language == "markdown" else types.NotebookCellKind.Code
        self.entry = types.NotebookCell(kind, self.uri)

    def send(self, identifier, changes):
        self.notebook.send(text_content=[types.NotebookDocumentCellContentChanges(identifier, changes)])

    def close(self):
        self.notebook.close()


class Notebook:
    def __init__(self, editor, contents):
        self.editor, self.uri, self.version = editor, f"file:///notes/{next(_numbers)}.ipynb", 1
        self.cells = [Cell(self, content) for content in contents]
        notebook = types.NotebookDocument(self.uri, "jupyter-notebook", 1, [cell.entry for cell in self.cells])
        items = [cell.item(cell.language) for cell in self.cells]
        editor.client.notebook_document_did_open(types.DidOpenNotebookDocumentParams(notebook, items))

    def send(self, **changes):
        self.version += 1
        identifier = types.VersionedNotebookDocumentIdentifier(self.version, self.uri)
        event = types.NotebookDocumentChangeEvent(cells=types.NotebookDocumentCellChanges(**changes))
        self.editor.client.notebook_document_did_change(types.DidChangeNotebookDocumentParams(identifier, event))

    def splice(self, start, count, *contents):
        """Put new cells in place of `count` old ones."""
        old, new = self.cells[start : start + count], [Cell(self, content) for content in contents]
        self.cells[start : start + count] = new
        array = types.NotebookCellArrayChange(start, count, [cell.entry for cell in new])
        opened, closed = [cell.item(cell.language) for cell in new], [cell.id for cell in old]
        self.send(structure=types.NotebookDocumentCellChangeStructure(array, opened, closed))

    def close(self):
        for cell in self.cells:
            self.editor.documents.pop(cell.uri, None)
        identifier, cells = types.NotebookDocumentIdentifier(self.uri), [cell.id for cell in self.cells]
        self.editor.client.notebook_document_did_close(types.DidCloseNotebookDocumentParams(identifier, cells))
