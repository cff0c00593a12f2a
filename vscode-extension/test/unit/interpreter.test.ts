import assert from 'node:assert/strict';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { after, test } from 'node:test';
import { choose, locate } from '../../src/client/interpreter';

const root = mkdtempSync(path.join(os.tmpdir(), 'symode-interpreter-'));
after(() => rmSync(root, { recursive: true }));

function python(folder: string, script: string): string {
  const file = path.join(root, folder, 'python3');
  mkdirSync(path.dirname(file), { recursive: true });
  writeFileSync(file, `#!/bin/sh\n${script}\n`, { mode: 0o755 });
  return file;
}

test('the first fit candidate is chosen, and each reason is logged', async () => {
  const old = python('old', 'echo "it is too old" >&2; exit 1');
  const shim = python('shim', `echo Welcome; echo '"/real/pyth\\u00f6n"'`.replaceAll('echo', 'printf "%s\\n"'));
  const files = [path.join(root, 'missing'), old, old, shim, python('later', 'exit 1')];
  const log: string[] = [];
  const candidates = files.map((executable) => ({ origin: 'PATH', executable }));

  assert.equal(await choose(candidates, path.join(root, 'probe.py'), (line) => log.push(line)), '/real/pythön');
  assert.deepEqual(log, [
    `PATH: passed over ${root}/missing: there is no such file`,
    `PATH: passed over ${old}: it is too old`,
    'PATH: using /real/pythön',
  ]);
});

test('a program that is not Python is passed over', async () => {
  const candidate = { origin: 'symode.python', executable: python('other', 'exit 0') };
  const log: string[] = [];
  assert.equal(await choose([candidate], path.join(root, 'probe.py'), (line) => log.push(line)), undefined);
  assert.match(log.join(), /did not answer as Python does/);
});

test('relative and forbidden folders on PATH are not searched', () => {
  const [inside, beside] = [python('work/bin', ''), python('work-tools', '')];
  const folders = [path.relative('.', path.dirname(beside)), path.dirname(inside), path.dirname(beside)];
  assert.deepEqual(locate('python3', folders.join(path.delimiter), [path.join(root, 'work')]), [beside]);
  assert.deepEqual(locate('python3', folders.join(path.delimiter), []), [inside, beside]);
});
