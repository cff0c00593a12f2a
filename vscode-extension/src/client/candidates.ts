/** Where to look for Python, in order: our setting, the Python extension, PATH. */

import os from 'node:os';
import path from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import * as vscode from 'vscode';
import { type Candidate, locate, usualCommands } from './interpreter';

/** The part of the Python extension's API that we use. */
interface PythonApi {
  environments: {
    getActiveEnvironmentPath(): { path: string };
    resolveEnvironment(environment: { path: string }): Promise<{ executable: { uri?: vscode.Uri } } | undefined>;
  };
}

const PYTHON_EXTENSION_MILLISECONDS = 5000;

function workspaceFolders(): string[] {
  return (vscode.workspace.workspaceFolders ?? []).map((folder) => folder.uri.fsPath);
}

function onPath(command: string): string[] {
  return locate(command, process.env.PATH ?? '', vscode.workspace.isTrusted ? [] : workspaceFolders());
}

/** In an untrusted workspace VS Code withholds the workspace's value, and we resolve nothing against its folder. */
function fromSetting(log: (line: string) => void): string[] {
  const setting = vscode.workspace.getConfiguration('symode').get('python', '').trim();
  if (!setting) {
    log('symode.python: not set');
    return [];
  }
  const value = setting.replace(/^~(?=[\\/])/, () => os.homedir()).replace('${workspaceFolder}', '.');
  if (path.isAbsolute(value)) return [value];
  const roots = vscode.workspace.isTrusted ? workspaceFolders() : [];
  const found = path.basename(value) === value ? onPath(value) : roots.map((root) => path.resolve(root, value));
  if (found.length === 0) log(`symode.python: ${setting} was not found`);
  return found;
}

async function activeInterpreter(extension: vscode.Extension<PythonApi>): Promise<string | undefined> {
  const { environments } = await extension.activate();
  return (await environments.resolveEnvironment(environments.getActiveEnvironmentPath()))?.executable.uri?.fsPath;
}

async function fromPythonExtension(log: (line: string) => void): Promise<string[]> {
  const extension = vscode.extensions.getExtension<PythonApi>('ms-python.python');
  if (!extension || !vscode.workspace.isTrusted) {
    log(`Python extension: ${extension ? 'not asked, because the workspace is untrusted' : 'not installed'}`);
    return [];
  }
  try {
    const python = await Promise.race([activeInterpreter(extension), delay(PYTHON_EXTENSION_MILLISECONDS, undefined)]);
    if (python) return [python];
    log('Python extension: named no interpreter');
  } catch (error) {
    log(`Python extension: ${String(error)}`);
  }
  return [];
}

export async function* candidates(log: (line: string) => void): AsyncGenerator<Candidate> {
  const from = (origin: string, files: string[]) => files.map((executable) => ({ origin, executable }));
  yield* from('symode.python', fromSetting(log));
  yield* from('Python extension', await fromPythonExtension(log));
  yield* from('PATH', usualCommands().flatMap(onPath));
  log(`PATH: no suitable Python in ${process.env.PATH ?? ''}`);
}
