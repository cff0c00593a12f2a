/** Take the pictures in docs/images from a real VS Code. THEME and FOLDER choose another theme and destination. */

import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { Installation } from '../test/editors/installation';
import { Workbench } from '../test/editors/workbench';

const folder = process.env.FOLDER ?? '../docs/images';
const lecture = readFileSync('../examples/lecture.tex', 'utf8');

async function photograph(workbench: Workbench, installation: Installation): Promise<void> {
  const { page } = workbench;
  const save = async (name: string) => {
    await page.waitForTimeout(1500); // for fades and the status item to end
    writeFileSync(path.join(folder, name), await page.locator('.part.editor').screenshot());
  };
  const show = async (name: string, width: number, height: number) => {
    await page.setViewportSize({ width, height });
    await workbench.run('File: Focus on Files Explorer');
    await workbench.openFile(name);
    await workbench.run('View: Close Other Editors in Group');
    await workbench.run('View: Close Primary Side Bar');
  };

  installation.installPython();
  await show('example.ode', 900, 420);
  await workbench.line('✓').waitFor();
  await workbench.hover('(y - x ln(x))', 'Riccati');
  await save('hover.png');

  await show('lecture.tex', 900, 700);
  await workbench.editor.locator('.squiggly-error').first().waitFor();
  await workbench.hover('20 + 70', 'Does not satisfy');
  await save('misprint.png');

  await show('example.ode', 1240, 960);
  await (await workbench.hover('r*y*(1', 'quadrature')).getByText('Explore').click();
  const panel = workbench.panel();
  await panel.getByLabel('Value of epsilon').fill('1');
  await panel.getByLabel('Value of y0').fill('0.3');
  await panel.getByLabel('Value of K').fill('2');
  await panel.getByLabel('Value of r').fill('1');
  await panel.locator('header').click();
  await save('explore.png');
}

async function main(): Promise<void> {
  mkdirSync(folder, { recursive: true });
  const files = {
    'example.ode': readFileSync('walkthrough/example.ode', 'utf8'),
    'lecture.tex': lecture.replace(/^%.*\n/, '').replace('e^{-kt}', 'e^{kt}'),
  };
  const installation = new Installation(files, {
    'workbench.colorTheme': process.env.THEME ?? 'Default Dark Modern',
    'editor.hover.above': false,
    'editor.stickyScroll.enabled': false,
    'editor.wordWrap': 'on',
    'breadcrumbs.enabled': false,
  });
  try {
    const workbench = await Workbench.open(await installation.start({ trusted: true }));
    await photograph(workbench, installation).finally(() => workbench.close());
  } finally {
    await installation.remove();
  }
}

void main();
