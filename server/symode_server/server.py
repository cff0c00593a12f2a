"""The server's state, which every feature is handed, and its plainest words to the editor."""

import asyncio
from importlib.metadata import PackageNotFoundError, version

from cattrs import Converter
from lsprotocol import converters, types
from pygls.lsp.server import LanguageServer
from pygls.protocol import JsonRPCRequestMessage

from symode_server.client import Client
from symode_server.documents import Documents
from symode_server.engine import Engine
from symode_server.settings import Settings
from symode_server.tasks import Tasks
from symode_server.typesetting import Typesetter
from symode_server.verdicts import Verdicts

_NOTEBOOKS = types.NotebookDocumentSyncOptions(
    [
        types.NotebookDocumentFilterWithNotebook(
            "*", [types.NotebookCellLanguage("python"), types.NotebookCellLanguage("markdown")]
        )
    ]
)


class Server(LanguageServer):
    def __init__(self) -> None:
        super().__init__("symode", _version(), notebook_document_sync=_NOTEBOOKS, converter_factory=_converter)
        self.client = Client()
        self.settings = Settings()
        self.initial_settings: object = None
        self.complaints: tuple[str, ...] = ()
        """What the user was last told is wrong with the settings."""
        self.tasks = Tasks()
        self.documents = Documents(self.settings.languages)
        self.engine = Engine(self._report_status)
        self.verdicts = Verdicts(self.engine, self.tasks)
        self.typesetter = Typesetter()
        self.warm = False
        self.reviews: dict[str, asyncio.Future[None]] = {}
        """For each source, the task that publishes the diagnostics of its latest version."""
        self.published: dict[str, types.PublishDiagnosticsParams] = {}
        self.shut_down = False
        self.leaving = asyncio.Event()

    def tell(self, kind: types.MessageType, message: str) -> None:
        # Some editors make links of Markdown in a message, and ours may quote the user's text.
        self.window_show_message(types.ShowMessageParams(kind, message.replace("](", "] (")))

    def refresh_inlay_hints(self) -> None:
        if self.client.refresh_inlay_hints:
            self.tasks.start(self.workspace_inlay_hint_refresh_async(None))

    def refresh_code_lenses(self) -> None:
        if self.client.refresh_code_lenses:
            self.tasks.start(self.workspace_code_lens_refresh_async(None))

    def close(self) -> None:
        self.engine.close()
        self.documents.close()
        self.typesetter.close()

    def _report_status(self, busy: int) -> None:
        if self.client.status and not (self.shut_down or self.leaving.is_set()):
            self.protocol.notify("symode/status", {"busy": busy})


def _version() -> str:
    try:
        return version("symode-lsp")
    except PackageNotFoundError:  # bundled without its metadata
        return "unknown"


def _converter() -> Converter:
    """The protocol's own, which also leaves the parameters of our requests as plain JSON."""
    converter = converters.get_converter()
    converter.register_structure_hook(JsonRPCRequestMessage, lambda data, cls: cls(**{"params": None, **data}))
    return converter
