"""Getting the settings from the editor, and applying them without a restart."""

from lsprotocol import types

from symode_server.features import synchronisation
from symode_server.server import Server
from symode_server.settings import SECTION, read_settings


def initialized(server: Server, params: types.InitializedParams) -> None:
    if server.client.register_configuration:
        method = types.WORKSPACE_DID_CHANGE_CONFIGURATION
        registration = types.Registration(SECTION, method, {"section": SECTION})
        server.tasks.start(server.client_register_capability_async(types.RegistrationParams([registration])))
    if server.client.configuration:
        server.tasks.start(_ask(server))


def did_change(server: Server, params: types.DidChangeConfigurationParams) -> None:
    if isinstance(params.settings, dict) and SECTION in params.settings:
        apply(server, params.settings[SECTION])
    elif server.client.configuration:
        server.tasks.start(_ask(server))


def apply(server: Server, section: object) -> None:
    """Lay the editor's section of settings over the initial ones."""
    old = server.settings
    new, complaints = read_settings(server.initial_settings, section)
    for complaint in complaints:
        if complaint not in server.complaints:
            server.tell(types.MessageType.Warning, complaint)
    server.settings, server.complaints = new, complaints
    server.engine.configure(new)
    server.documents.languages = new.languages

    sources = server.documents.sources
    if (new.languages, new.check_timeout) != (old.languages, old.check_timeout):
        for source in sources:
            server.verdicts.forget(source.uri)
            synchronisation.update(server, source)
    if sources and (new.languages, new.inlay_hints) != (old.languages, old.inlay_hints):
        server.refresh_inlay_hints()
    if sources and (new.languages, new.code_lens) != (old.languages, old.code_lens):
        server.refresh_code_lenses()


async def _ask(server: Server) -> None:
    question = types.ConfigurationParams([types.ConfigurationItem(section=SECTION)])
    sections = await server.workspace_configuration_async(question)
    apply(server, sections[0] if sections else None)
