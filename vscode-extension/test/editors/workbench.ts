/** VS Code's window in Chromium, used as a person uses it. */

import assert from 'node:assert/strict';
import { setTimeout as delay } from 'node:timers/promises';
import { type Browser, chromium, type FrameLocator, type Locator, type Page } from 'playwright-core';
import { locate } from '../../src/client/interpreter';
import { PATIENCE } from './environment';

/** Repeat an action until it succeeds. VS Code drops a gesture that comes while it is still busy with the last. */
export async function eventually<T>(action: () => Promise<T>): Promise<T> {
  const end = Date.now() + PATIENCE;
  for (;;) {
    try {
      return await action();
    } catch (error) {
      if (Date.now() > end) throw error;
      await delay(200);
    }
  }
}

export const ONE_TRY = { timeout: 5000 };

export class Workbench {
  /** What the browser refused to load or run under a content security policy. */
  readonly violations: string[] = [];
  readonly editor: Locator;

  private constructor(
    private readonly browser: Browser,
    readonly page: Page,
  ) {
    this.editor = page.locator('.editor-group-container').first();
    page.setDefaultTimeout(PATIENCE);
    page.on('console', (message) => {
      const ours = message.location().url.includes('/build/panel/') || message.text().includes("default-src 'none'");
      if (ours && /Content Security Policy/i.test(message.text())) this.violations.push(message.text());
    });
  }

  static async open(address: string): Promise<Workbench> {
    const [executablePath] = locate('chromium', process.env.PATH ?? '', []);
    const offline = '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1';
    const browser = await chromium.launch({ executablePath, args: ['--disable-gpu', '--disable-quic', offline] });
    const workbench = new Workbench(browser, await browser.newPage({ viewport: { width: 1400, height: 900 } }));
    await workbench.page.goto(address);
    return workbench;
  }

  close(): Promise<void> {
    return this.browser.close();
  }

  async openFile(name: string): Promise<void> {
    await this.page.getByRole('treeitem', { name, exact: true }).dblclick();
    await this.editor.locator(`.monaco-editor[data-uri$="/${name}"] .view-line`).first().waitFor();
  }

  async run(command: string): Promise<void> {
    await eventually(async () => {
      await this.page.keyboard.press('Escape');
      await this.page.keyboard.press('F1');
      await this.page.locator('.quick-input-box input').fill(`>${command}`, ONE_TRY);
      await this.page.locator('.quick-input-list .monaco-list-row', { hasText: command }).first().click(ONE_TRY);
    });
  }

  /** Clear the check box of a setting. VS Code is slow to notice a change to settings.json from outside. */
  async turnOff(setting: string): Promise<void> {
    const editor = this.page.locator('.settings-editor');
    const box = editor.locator(`.setting-item-contents[data-key="${setting}"]`).getByRole('checkbox');
    await eventually(async () => {
      await this.page.keyboard.press('Control+,');
      await editor.locator('.suggest-input-container').click(ONE_TRY);
      await this.page.keyboard.press('Control+a');
      await this.page.keyboard.insertText(`@id:${setting}`);
      await box.uncheck(ONE_TRY);
      await editor.locator(`.is-configured[data-key="${setting}"]`).waitFor(ONE_TRY);
    });
    await eventually(async () => {
      await this.page.keyboard.press('Escape');
      await editor.waitFor({ state: 'hidden', timeout: 1000 });
    });
  }

  async chooseTheme(name: string): Promise<void> {
    await eventually(async () => {
      await this.run('Preferences: Color Theme');
      await this.page.getByPlaceholder('Select Color Theme').fill(name, ONE_TRY);
      await this.page.locator('.quick-input-list .monaco-list-row', { hasText: name }).first().click(ONE_TRY);
    });
  }

  /** The first line in the editor that holds `text`, whatever its spacing. */
  line(text: string | RegExp): Locator {
    return this.editor.locator('.view-line', { hasText: text }).first();
  }

  /** Put the cursor on `text`. A tooltip may be in the way, or the lines may still be moving. */
  async click(text: string): Promise<void> {
    await eventually(async () => {
      await this.page.mouse.move(0, 0);
      const [x, y] = await this.middleOf(text);
      await this.page.mouse.click(x, y);
      await delay(100);
      const cursor = await this.editor.locator('.monaco-editor.focused .cursor').boundingBox(ONE_TRY);
      const [, now] = await this.middleOf(text);
      assert.ok(cursor && cursor.y < now && now < cursor.y + cursor.height, `the cursor is not on ${text}`);
    });
  }

  async hover(text: string, expected: string): Promise<Locator> {
    const hover = this.editor.locator('.monaco-hover:visible', { hasText: expected });
    await eventually(async () => {
      await this.page.mouse.move(0, 0);
      await this.page.keyboard.press('Escape');
      await this.page.mouse.move(...(await this.middleOf(text)), { steps: 3 });
      await hover.waitFor({ timeout: 15_000 });
    });
    return hover;
  }

  async quickFix(text: string, title: string | RegExp): Promise<void> {
    const action = this.page.locator('.action-widget .monaco-list-row', { hasText: title }).first();
    await eventually(async () => {
      await this.page.keyboard.press('Escape');
      await this.click(text);
      await this.page.keyboard.press('Control+.');
      await action.waitFor(ONE_TRY);
    });
    while (!(await action.getAttribute('class'))?.includes('focused')) await this.page.keyboard.press('ArrowDown');
    await this.page.keyboard.press('Enter');
  }

  notification(text: string): Locator {
    return this.page.locator('.notification-list-item', { hasText: text }).first();
  }

  /** The page of the webview in sight. */
  panel(): FrameLocator {
    return this.page.locator('iframe.webview:visible').last().contentFrame().frameLocator('#active-frame');
  }

  private async middleOf(text: string): Promise<[number, number]> {
    return this.line(text).evaluate((line, wanted): [number, number] => {
      let offset = line.textContent.replaceAll('\u00a0', ' ').indexOf(wanted) + Math.floor(wanted.length / 2);
      const walker = document.createTreeWalker(line, NodeFilter.SHOW_TEXT);
      for (let node = walker.nextNode(); node instanceof Text; node = walker.nextNode()) {
        if (offset < node.length) {
          const range = new Range();
          range.setStart(node, offset);
          range.setEnd(node, offset + 1);
          const box = range.getBoundingClientRect();
          return [box.x + box.width / 3, box.y + box.height / 2];
        }
        offset -= node.length;
      }
      throw new Error(`${wanted} is not on its line`);
    }, text);
  }
}
