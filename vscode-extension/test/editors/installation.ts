/** A real VS Code with the packed extension in it, and all its files in one temporary folder. */

import { type ChildProcess, execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { codeServerHome, projectPython, vsix } from './environment';

type Settings = Record<string, unknown>;

/** Nothing may pop up, move, type or go to the network by itself. */
const QUIET: Settings = {
  'workbench.startupEditor': 'none',
  'workbench.tips.enabled': false,
  'workbench.welcomePage.walkthroughs.openOnInstall': false,
  'workbench.secondarySideBar.defaultVisibility': 'hidden',
  'chat.disableAIFeatures': true,
  'extensions.ignoreRecommendations': true,
  'security.workspace.trust.startupPrompt': 'never',
  'telemetry.telemetryLevel': 'off',
  'json.schemaDownload.enable': false,
  'git.enabled': false,
  'files.autoSave': 'off',
  'editor.minimap.enabled': false,
  'editor.quickSuggestions': { other: 'off' },
};

export class Installation {
  private readonly root = mkdtempSync(path.join(os.tmpdir(), 'symode-vscode-'));
  readonly workspace = path.join(this.root, 'équations à résoudre');
  private readonly pythonHome = path.join(this.root, 'python');
  private process: ChildProcess | undefined;

  constructor(files: Record<string, string>, settings: Settings = {}) {
    for (const [name, text] of Object.entries(files)) write(path.join(this.workspace, name), text);
    write(path.join(this.root, 'data', 'User', 'settings.json'), JSON.stringify({ ...QUIET, ...settings }));
    execFileSync(...this.command('--install-extension', vsix()), { env: this.environment(), stdio: 'pipe' });
  }

  /** Put a Python with no packages on VS Code's PATH, which until now holds no Python at all. */
  installPython(): void {
    execFileSync(process.env.BARE_PYTHON ?? projectPython(), ['-m', 'venv', '--without-pip', this.pythonHome]);
  }

  /** Start VS Code on a free local port, and give the address of the workspace. */
  async start({ trusted }: { trusted: boolean }): Promise<string> {
    const options = ['--bind-addr=127.0.0.1:0', '--auth=none', ...(trusted ? ['--disable-workspace-trust'] : [])];
    const child = spawn(...this.command(...options), { env: this.environment(), detached: true });
    this.process = child;
    let output = '';
    return new Promise((resolve, reject) => {
      for (const stream of [child.stdout, child.stderr]) {
        stream.on('data', (chunk: Buffer) => {
          output += chunk.toString();
          const address = /listening on (http\S+)\s/.exec(output)?.[1];
          if (address) resolve(`${address}?folder=${encodeURIComponent(this.workspace)}`);
        });
      }
      child.on('exit', () => reject(new Error(`VS Code did not start:\n${output}`)));
    });
  }

  async remove(): Promise<void> {
    const child = this.process;
    if (child?.pid && child.exitCode === null && child.signalCode === null) {
      process.kill(-child.pid, 'SIGKILL');
      await once(child, 'exit');
    }
    rmSync(this.root, { recursive: true, force: true, maxRetries: 10 });
  }

  private command(...options: string[]): [string, string[]] {
    const home = codeServerHome();
    const folders = [`--user-data-dir=${this.root}/data`, `--extensions-dir=${this.root}/extensions`];
    const offline = ['--disable-telemetry', '--disable-update-check', '--disable-proxy'];
    return [`${home}/node/bin/node`, [`${home}/out/node/entry.js`, ...folders, ...offline, ...options]];
  }

  private environment(): NodeJS.ProcessEnv {
    return {
      HOME: this.root,
      LANG: 'C.UTF-8',
      PATH: [path.join(this.workspace, 'bin'), path.join(this.pythonHome, 'bin')].join(path.delimiter),
      // A server that is not isolated would import from here.
      PYTHONPATH: this.workspace,
      EXTENSIONS_GALLERY: '{}',
      // Keeps VS Code from taking its PATH from a login shell.
      VSCODE_CLI: '1',
    };
  }
}

function write(file: string, text: string): void {
  mkdirSync(path.dirname(file), { recursive: true });
  writeFileSync(file, text, { mode: text.startsWith('#!') ? 0o755 : 0o644 });
}
