import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { test } from 'node:test';
import { PATIENCE, projectPython } from './environment';

interface Report {
  failure?: string;
  line: number;
  message: string;
  hover: string;
  inserted: string;
}

test('Neovim gets a diagnostic, a hover and a solution with the documented lines', (context) => {
  const home = mkdtempSync(path.join(os.tmpdir(), 'symode-neovim-'));
  context.after(() => rmSync(home, { recursive: true }));
  const [, documented = ''] = /```lua\n(.*?)```/s.exec(readFileSync('../docs/other-editors.md', 'utf8')) ?? [];
  writeFileSync(path.join(home, 'init.lua'), documented);
  writeFileSync(path.join(home, 'a.ode'), "y' = 2y\ny = C exp(x)\n\ny' = x y + x y^2\n");

  execFileSync('nvim', ['--headless', '-n', '-u', 'init.lua', 'a.ode', '-c', 'lua dofile(vim.env.SCRIPT)'], {
    cwd: home,
    stdio: 'pipe',
    timeout: 4 * PATIENCE,
    env: {
      HOME: home,
      PATH: [path.dirname(projectPython()), process.env.PATH].join(path.delimiter),
      SCRIPT: path.resolve('test/editors/neovim.lua'),
      REPORT: 'report.json',
      PATIENCE: String(PATIENCE),
    },
  });

  const report = JSON.parse(readFileSync(path.join(home, 'report.json'), 'utf8')) as Report;
  assert.equal(report.failure, undefined);
  assert.equal(report.line, 1);
  assert.match(report.message, /^Does not satisfy/);
  assert.match(report.hover, /y²/);
  assert.match(report.hover, /separable/i);
  assert.doesNotMatch(report.hover, /data:image|command:/);
  assert.match(report.inserted, /^y = .*C1/);
});
