/** The entry point: the commands, and the events that restart the server. */

import * as vscode from 'vscode';
import { Explorer } from './explorer';
import { cursor, type Place } from './place';
import { Server } from './server';
import { Status } from './status';

let server: Server | undefined;

async function solve(server: Server, request: Place & { hint?: string }): Promise<void> {
  await server.running(); // The server itself provides `symode.solve`.
  await vscode.commands.executeCommand('symode.solve', request);
}

async function solveWithHint(server: Server): Promise<void> {
  const place = cursor();
  const hint = await vscode.window.showInputBox({
    title: 'Solve with a hint',
    prompt: 'The form of the symmetry [ξ, η], with up to two unknown functions.',
    placeHolder: '[f(x), x*g(y)]   or   [0, *]   or   [0, +]   or   parametric',
  });
  if (hint?.trim()) await solve(server, { ...place, hint });
}

async function openExample(extensionUri: vscode.Uri): Promise<void> {
  const bytes = await vscode.workspace.fs.readFile(vscode.Uri.joinPath(extensionUri, 'walkthrough', 'example.ode'));
  const content = new TextDecoder().decode(bytes);
  await vscode.window.showTextDocument(await vscode.workspace.openTextDocument({ language: 'ode', content }));
}

export function activate(context: vscode.ExtensionContext): void {
  const log = vscode.window.createOutputChannel('symode', { log: true });
  const status = new Status();
  const ours = (server = new Server(context, log, status));
  const explorer = new Explorer(context.extensionUri, ours, log);

  // eslint-disable-next-line @typescript-eslint/no-unnecessary-type-parameters -- each command names its own argument
  const command = <T>(name: string, run: (argument: T) => Promise<void> | void) =>
    vscode.commands.registerCommand(`symode.${name}`, async (argument: T) => {
      try {
        await run(argument);
      } catch (error) {
        log.error(String(error));
        if (await vscode.window.showErrorMessage((error as Error).message, 'Show Log')) log.show();
      }
    });

  context.subscriptions.push(
    log,
    status,
    explorer,
    command('solveAtCursor', () => solve(ours, cursor())),
    command('solveWithHint', () => solveWithHint(ours)),
    // A link passes its place, a menu the file's address, and the palette nothing.
    command('explore', (from?: Place | vscode.Uri) => explorer.explore(from && 'position' in from ? from : cursor())),
    command('showAdvice', (type: string) => explorer.showAdvice(type)),
    command('openExample', () => openExample(context.extensionUri)),
    command('showLog', () => log.show()),
    command('restart', () => ours.restart()),
    vscode.workspace.onDidGrantWorkspaceTrust(() => ours.restart()),
    vscode.workspace.onDidChangeConfiguration((change) => {
      if (change.affectsConfiguration('symode.python')) void ours.restart();
      else if (change.affectsConfiguration('symode')) void ours.sendSettings();
    }),
  );
  void ours.restart();
}

export async function deactivate(): Promise<void> {
  await server?.stop();
}
