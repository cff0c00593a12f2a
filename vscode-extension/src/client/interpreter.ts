/** Choosing a Python among candidates. Knows nothing of VS Code. */

import { execFile } from 'node:child_process';
import { lstatSync } from 'node:fs';
import path from 'node:path';

export interface Candidate {
  /** Where the candidate came from, for the log. */
  origin: string;
  /** An absolute path, so that the system never searches the current folder for it. */
  executable: string;
}

/** Ignore the PYTHON* variables, the current folder, and every package that the user has installed. */
export const ISOLATED = ['-I', '-S'];

const PROBE_MILLISECONDS = 30_000;

function contains(folder: string, file: string): boolean {
  const relative = path.relative(folder, file);
  return relative.split(path.sep)[0] !== '..' && !path.isAbsolute(relative);
}

function exists(file: string): boolean {
  try {
    // Not stat: it fails on the aliases by which the Microsoft Store installs Python.
    return !lstatSync(file).isDirectory();
  } catch {
    return false;
  }
}

/** The commands under which a Python may be on PATH, likeliest first. */
export function usualCommands(): string[] {
  const versioned = Array.from({ length: 10 }, (_, age) => `python3.${20 - age}`);
  return ['python3', 'python', ...(process.platform === 'win32' ? ['py'] : []), ...versioned];
}

/** Every file for `command` on the search path, but for those in relative or `forbidden` folders. */
export function locate(command: string, searchPath: string, forbidden: readonly string[]): string[] {
  const file = process.platform === 'win32' && !/\.exe$/i.test(command) ? `${command}.exe` : command;
  return searchPath
    .split(path.delimiter)
    .filter((folder) => path.isAbsolute(folder) && !forbidden.some((root) => contains(root, folder)))
    .map((folder) => path.join(folder, file))
    .filter(exists);
}

/** The interpreter behind a candidate, which may be a shim or a launcher. Rejects with the reason if it is unfit. */
function probe(executable: string, script: string): Promise<string> {
  const options = { cwd: path.dirname(script), timeout: PROBE_MILLISECONDS, windowsHide: true };
  return new Promise((resolve, reject) => {
    execFile(executable, [...ISOLATED, script], options, (error, stdout, stderr) => {
      const answer = /^".+"(?=\r?$)/m.exec(stdout);
      if (!error && answer) {
        resolve(JSON.parse(answer[0]) as string);
      } else if (error?.code === 'ENOENT') {
        reject(new Error('there is no such file'));
      } else {
        const [complaint] = stderr.trim().split(/\r?\n/);
        reject(new Error(complaint || (error?.message ?? 'it did not answer as Python does')));
      }
    });
  });
}

/** The first candidate that passes `probeScript`. Later candidates are not even listed. */
export async function choose(
  candidates: AsyncIterable<Candidate> | Iterable<Candidate>,
  probeScript: string,
  log: (line: string) => void,
): Promise<string | undefined> {
  const tried = new Set<string>();
  for await (const { origin, executable } of candidates) {
    if (tried.has(executable)) continue;
    tried.add(executable);
    try {
      const python = await probe(executable, probeScript);
      log(`${origin}: using ${python}`);
      return python;
    } catch (error) {
      log(`${origin}: passed over ${executable}: ${(error as Error).message}`);
    }
  }
  return undefined;
}
