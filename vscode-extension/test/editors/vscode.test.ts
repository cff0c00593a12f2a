/** The packed extension in a real VS Code, on a machine whose only Python has no packages. */

import assert from 'node:assert/strict';
import { mkdirSync, readdirSync } from 'node:fs';
import { after, before, describe, test } from 'node:test';
import type { Locator } from 'playwright-core';
import { Installation } from './installation';
import { eventually, ONE_TRY, Workbench } from './workbench';

/** Code in the workspace that must never run. It leaves a file behind if it does. */
const TRAP = 'open(__file__ + ".ran", "w").close()\n';
const TRAPS = Object.fromEntries(
  ['sympy', 'flint', 'json', 'symode_server', 'sitecustomize'].map((name) => [`${name}.py`, TRAP]),
);
const FALSE_PYTHON = '#!/bin/sh\n: > "$0.ran"\n';

interface Sample {
  text: string;
  /** Part of an equation that has no solution yet, and the line that solving it inserts. */
  unsolved: string;
  inserted: RegExp;
  /** Part of a wrong solution, and that line once it is mended. */
  wrong: string;
  mended: RegExp;
}

const SAMPLES: Record<string, Sample> = {
  'first.ode': {
    text: "y' = (y - x ln(x))^2/x^2 + ln(x)\n\ny' = -2x y\ny = K exp(x^2)\n",
    unsolved: '(y - x ln(x))',
    inserted: /^y\s=.*C1/,
    wrong: 'K exp',
    mended: /K.exp\(-x\^2\)/,
  },
  'notes.tex': {
    text: String.raw`The equation
\[ \frac{dy}{dx} = -2xy \]
has the general solution
\[ y = K e^{x^2}. \]

\section{Exercise}
\[ y' = 1 + (y - 2x)^2 \]
`,
    unsolved: '(y - 2x)',
    inserted: /y\s=.*C_1/,
    wrong: 'K e^',
    mended: /K\se\^\{-x\^2\}/,
  },
  'script.py': {
    text: `import sympy as sp

x, K = sp.symbols("x K")
y = sp.Function("y")
ode = sp.Eq(y(x).diff(x), -2 * x * y(x))
sp.checkodesol(ode, sp.Eq(y(x), K * sp.exp(x**2)))

riccati = sp.Eq(y(x).diff(x), 1 + (y(x) - 2 * x) ** 2)
`,
    unsolved: '(y(x) - 2 * x)',
    inserted: /sp\.Eq\(y\(x\),.*C1/,
    wrong: 'K * sp.exp',
    mended: /sp\.exp\(-\(?x\s?\*\*\s?2/,
  },
};

const NOTEBOOK = JSON.stringify({
  nbformat: 4,
  nbformat_minor: 4,
  metadata: { language_info: { name: 'python' } },
  cells: [
    'import sympy as sp\nx = sp.Symbol("x")\ny = sp.Function("y")\node = sp.Eq(y(x).diff(x), 3 * y(x))',
    'sp.checkodesol(ode, sp.Eq(y(x), sp.exp(2 * x)))',
  ].map((source) => ({ cell_type: 'code', source, metadata: {}, outputs: [], execution_count: null })),
});

const sprungTraps = ({ workspace }: Installation) =>
  readdirSync(workspace, { recursive: true, encoding: 'utf8' }).filter((name) => name.endsWith('.ran'));

/** A suite with a VS Code of its own. Each of its steps leaves a screenshot in build/ if it fails. */
function session(files: Record<string, string>, trusted: boolean) {
  const it = {} as { installation: Installation; workbench: Workbench };
  const cleanUps: (() => Promise<void>)[] = [];
  before(async () => {
    it.installation = new Installation(files);
    cleanUps.unshift(() => it.installation.remove());
    it.workbench = await Workbench.open(await it.installation.start({ trusted }));
    cleanUps.unshift(() => it.workbench.close());
  });
  after(async () => {
    for (const cleanUp of cleanUps) await cleanUp();
  });
  let broken = false;
  return (name: string, body: (workbench: Workbench, installation: Installation) => Promise<void>) =>
    void test(name, async () => {
      assert.ok(!broken, 'an earlier step failed');
      try {
        await body(it.workbench, it.installation);
      } catch (error) {
        broken = true;
        mkdirSync('build', { recursive: true });
        await it.workbench.page.screenshot({ path: 'build/failure.png' });
        throw error;
      }
    });
}

async function formulaIn(hover: Locator): Promise<string> {
  const address = await hover.locator('img').first().getAttribute('src');
  return Buffer.from(address?.split(',')[1] ?? '', 'base64').toString();
}

const pixelsOf = (canvas: Locator) => canvas.evaluate((element: HTMLCanvasElement) => element.toDataURL());

/** Asserts that the action changes the picture. */
async function redraws(canvas: Locator, action: () => Promise<void>): Promise<void> {
  const before = await pixelsOf(canvas);
  await action();
  await eventually(async () => assert.ok((await pixelsOf(canvas)) !== before, 'the picture did not change'));
}

describe('VS Code', () => {
  const samples = Object.fromEntries(Object.entries(SAMPLES).map(([name, { text }]) => [name, text]));
  const others = { 'growth.ode': "y' = r y (1 - y), y(0) = 1/2\ny = 1/(1 + exp(-r x))\n", 'cells.ipynb': NOTEBOOK };
  const step = session({ ...TRAPS, ...samples, ...others }, true);

  step('with no Python it says what to install, and starts once there is one', async (workbench, installation) => {
    await workbench.openFile('first.ode');
    const message = workbench.notification('needs Python 3.11 or later');
    const log = workbench.page.locator('.panel .view-lines');
    await message.waitFor();
    await eventually(async () => {
      if (!(await message.isVisible())) await workbench.run('symode: Restart the Server');
      await message.getByRole('button', { name: 'Show Log' }).click(ONE_TRY);
      await log
        .getByText(/PATH:\sno\ssuitable\sPython/)
        .first()
        .waitFor(ONE_TRY);
    });

    installation.installPython();
    await workbench.run('symode: Restart the Server');
    await log.getByText(/PATH:\susing/).waitFor();
    await workbench.run('View: Toggle Panel Visibility');
  });

  for (const [name, { unsolved, inserted, wrong, mended }] of Object.entries(SAMPLES)) {
    step(`${name}: hover, solve, see a wrong solution and mend it`, async (workbench) => {
      await workbench.openFile(name);
      const underline = workbench.editor.locator('.squiggly-error');
      await underline.first().waitFor();
      await workbench.hover(wrong, 'Does not satisfy');

      assert.match(await formulaIn(await workbench.hover(unsolved, 'Riccati')), /<svg/);
      await workbench.quickFix(unsolved, 'Solve with symmetries');
      await workbench.line(inserted).waitFor();

      await workbench.quickFix(wrong, 'Correct to');
      await workbench.line(mended).waitFor();
      await workbench.editor.locator('.view-line', { hasText: '✓' }).nth(1).waitFor();
      await underline.first().waitFor({ state: 'detached' });
    });
  }

  step('a notebook carries names across its cells', async ({ page }) => {
    await page.getByRole('treeitem', { name: 'cells.ipynb' }).dblclick();
    await page.locator('.notebook-editor .squiggly-error, .notebookOverlay .squiggly-error').first().waitFor();
  });

  step('settings apply without a restart', async (workbench) => {
    await workbench.openFile('growth.ode');
    const [tick, lens] = [workbench.line('✓'), workbench.editor.locator('.codelens-decoration a').first()];
    await Promise.all([tick.waitFor(), lens.waitFor()]);
    await workbench.turnOff('symode.inlayHints');
    await workbench.turnOff('symode.codeLens');
    await Promise.all([tick.waitFor({ state: 'detached' }), lens.waitFor({ state: 'detached' })]);
  });

  step('formulas in hovers follow the theme', async (workbench) => {
    for (const [theme, colour] of [
      ['Dark High Contrast', '#ffffff'],
      ['Light High Contrast', '#000000'],
    ] as const) {
      await workbench.chooseTheme(theme);
      await eventually(async () => {
        const formula = await formulaIn(await workbench.hover('r y (1', 'quadrature'));
        assert.ok(formula.includes(colour) && !formula.includes('#010203'));
      });
    }
  });

  step('the panel opens from a hover, and answers a click, a slider and an edit', async (workbench) => {
    await (await workbench.hover('r y (1', 'quadrature')).getByText('Explore').click();
    const panel = workbench.panel();
    await panel.locator('.steps .katex').first().waitFor();
    await panel.locator('article .katex').last().waitFor();
    await panel.getByRole('img', { name: 'proved' }).waitFor();

    const canvas = panel.locator('canvas');
    await redraws(canvas, () => canvas.click({ position: { x: 60, y: 60 } }));
    await panel.getByText('Drew the curve through').waitFor();
    await redraws(canvas, () => panel.getByLabel('Value of r').fill('3'));
    await redraws(canvas, () => panel.getByLabel('Slider for epsilon').fill('0.5'));

    await workbench.click('exp(-r x)');
    await workbench.page.keyboard.press('End');
    await workbench.page.keyboard.type(' + 1');
    await panel.getByRole('img', { name: 'refuted' }).waitFor();
    assert.deepEqual(workbench.violations, []);
  });

  step('the example opens, and is solved with a hint', async (workbench) => {
    await workbench.run('symode: Open an Example');
    await workbench.click('(y - x ln(x))');
    await workbench.run('symode: Solve this ODE with a Hint');
    await workbench.page.getByPlaceholder('parametric').fill('[x, f(x) + y]');
    await workbench.page.keyboard.press('Enter');
    await workbench.line(/^y\s=.*C1/).waitFor();
  });

  step('nothing was imported from the workspace', (_, installation) => {
    assert.deepEqual(sprungTraps(installation), []);
    return Promise.resolve();
  });
});

describe('VS Code in an untrusted workspace', () => {
  const settings = JSON.stringify({ 'symode.python': '${workspaceFolder}/chosen' });
  const files = { '.vscode/settings.json': settings, chosen: FALSE_PYTHON, 'bin/python3': FALSE_PYTHON };
  const step = session({ ...files, 'first.ode': "y' = 2y\ny = exp(x)\n" }, false);

  step('it works, but not with an interpreter from the workspace', async (workbench, installation) => {
    installation.installPython();
    await workbench.openFile('first.ode');
    await workbench.editor.locator('.squiggly-error').first().waitFor();
    assert.deepEqual(sprungTraps(installation), []);
  });
});
