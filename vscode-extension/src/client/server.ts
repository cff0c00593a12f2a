/** The life of the language server: finding a Python, starting, restarting and stopping. */

import * as vscode from 'vscode';
import { LanguageClient, type LanguageClientOptions, RevealOutputChannelOn, State } from 'vscode-languageclient/node';
import { candidates } from './candidates';
import { recolour } from './formula-colour';
import { choose, ISOLATED } from './interpreter';
import type { Status } from './status';

const LANGUAGES = ['ode', 'latex', 'tex', 'markdown', 'python'];
const SCHEMES = ['file', 'untitled', 'vscode-notebook-cell'];
const LINKED_COMMANDS = ['symode.solve', 'symode.explore', 'symode.showAdvice'];

const FORMULA_COLOURS: Record<vscode.ColorThemeKind, string> = {
  [vscode.ColorThemeKind.Light]: '#1f1f1f',
  [vscode.ColorThemeKind.Dark]: '#e0e0e0',
  [vscode.ColorThemeKind.HighContrast]: '#ffffff',
  [vscode.ColorThemeKind.HighContrastLight]: '#000000',
};

const settings = () => vscode.workspace.getConfiguration().get('symode');

function clientOptions(log: vscode.LogOutputChannel): LanguageClientOptions {
  return {
    documentSelector: SCHEMES.flatMap((scheme) => LANGUAGES.map((language) => ({ scheme, language }))),
    outputChannel: log,
    revealOutputChannelOn: RevealOutputChannelOn.Never,
    initializationOptions: () => ({ richHover: true, status: true, settings: settings() }),
    markdown: { isTrusted: { enabledCommands: LINKED_COMMANDS } },
    middleware: {
      async provideHover(document, position, token, next) {
        const hover = await next(document, position, token);
        for (const part of hover?.contents ?? []) {
          if (part instanceof vscode.MarkdownString) {
            part.value = recolour(part.value, FORMULA_COLOURS[vscode.window.activeColorTheme.kind]);
          }
        }
        return hover;
      },
    },
  };
}

export class Server {
  /** Starts and stops happen one after another, at the end of this chain. */
  private client: Promise<LanguageClient | undefined> = Promise.resolve(undefined);
  private restartIsQueued = false;

  constructor(
    private readonly context: vscode.ExtensionContext,
    private readonly log: vscode.LogOutputChannel,
    private readonly status: Status,
  ) {}

  /** The client, once any start in progress is over. Throws if the server is not running. */
  async running(): Promise<LanguageClient> {
    const client = await this.client;
    if (!client?.isRunning()) throw new Error('The symode server is not running.');
    return client;
  }

  /** Requests that come while another still waits its turn are served by that one. */
  async restart(): Promise<void> {
    if (!this.restartIsQueued) {
      this.restartIsQueued = true;
      this.client = this.stop().then(() => {
        this.restartIsQueued = false;
        return this.start();
      });
    }
    await this.client;
  }

  async sendSettings(): Promise<void> {
    const client = await this.client;
    if (!client?.isRunning()) return;
    await client.sendNotification('workspace/didChangeConfiguration', { settings: { symode: settings() } });
  }

  async stop(): Promise<void> {
    const client = await this.client;
    try {
      if (client?.needsStop()) await client.dispose();
    } catch (error) {
      this.log.warn(`The server did not stop cleanly: ${String(error)}`);
    }
  }

  private async start(): Promise<LanguageClient | undefined> {
    this.status.working('The server is starting.');
    const note = (line: string) => this.log.info(line);
    const python = await choose(candidates(note), this.context.asAbsolutePath('python/probe.py'), note);
    if (!python) {
      void this.reportFailure(
        'symode needs Python 3.11 or later, and found none that it can use. ' +
          'Install it from python.org, or give its path in the setting symode.python. No packages are needed.',
      );
      return undefined;
    }

    const executable = {
      command: python,
      args: [...ISOLATED, this.context.asAbsolutePath('python/launch.py')],
      options: { cwd: this.context.extensionPath },
    };
    const client = new LanguageClient('symode', 'symode', executable, clientOptions(this.log));
    client.onNotification('symode/status', ({ busy }: { busy: number }) => {
      if (busy > 0) this.status.working(busy === 1 ? 'One task is in progress.' : `${busy} tasks are in progress.`);
      else this.status.idle();
    });
    client.onDidChangeState(({ newState }) => {
      if (newState === State.Running) this.status.idle();
      else if (newState === State.Stopped && !this.restartIsQueued) this.status.failed('The server has stopped.');
    });
    try {
      await client.start();
    } catch (error) {
      this.log.error(String(error));
      void this.reportFailure(`The symode server did not start with ${python}.`);
    }
    return client;
  }

  private async reportFailure(message: string): Promise<void> {
    this.status.failed(message);
    const choice = await vscode.window.showErrorMessage(message, 'Show Log', 'Open Setting', 'Try Again');
    if (choice === 'Show Log') this.log.show();
    if (choice === 'Open Setting')
      await vscode.commands.executeCommand('workbench.action.openSettings', 'symode.python');
    if (choice === 'Try Again') await this.restart();
  }
}
