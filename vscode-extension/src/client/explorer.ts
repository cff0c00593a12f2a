/** Fills the panels: "Explore this ODE", which follows its equation through edits, and the advice page. */

import * as vscode from 'vscode';
import type { AdvicePage, Derivation, Picture } from '../exploration';
import { Panel } from './panel';
import { type Place, placeAt } from './place';
import type { Server } from './server';

const TYPING_MILLISECONDS = 700;
/** The name of the advice page for an equation of no known type. */
const NO_TYPE = 'none';

export class Explorer implements vscode.Disposable {
  private readonly panel: Panel;
  private readonly advicePanel: Panel;
  private readonly edits = vscode.workspace.onDidChangeTextDocument((event) => this.follow(event));
  private subject: { document: vscode.TextDocument; offset: number } | undefined;
  private work = new vscode.CancellationTokenSource();
  private pause: NodeJS.Timeout | undefined;

  constructor(
    extensionUri: vscode.Uri,
    private readonly server: Server,
    private readonly log: vscode.LogOutputChannel,
  ) {
    this.advicePanel = new Panel('symode.advice', extensionUri);
    this.panel = new Panel('symode.explore', extensionUri, () => {
      this.subject = undefined;
      this.cancel();
    });
  }

  async explore({ uri, position }: Place): Promise<void> {
    const document = await vscode.workspace.openTextDocument(vscode.Uri.parse(uri));
    const offset = document.offsetAt(new vscode.Position(position.line, position.character));
    const found = await this.load({ uri, position }, (picture) => {
      this.subject = { document, offset };
      this.panel.open('Explore this ODE', { picture, derivation: null });
    });
    if (!found) void vscode.window.showInformationMessage('There is no differential equation at the cursor.');
  }

  async showAdvice(type: string): Promise<void> {
    this.advicePanel.open(type === NO_TYPE ? 'Advice' : `Advice: ${type}`, { advice: [await this.advice(type)] });
  }

  dispose(): void {
    this.edits.dispose();
    this.panel.dispose();
    this.advicePanel.dispose();
  }

  private async advice(type: string): Promise<AdvicePage> {
    const client = await this.server.running();
    const { markdown } = await client.sendRequest<{ markdown: string }>('symode/advice', { type });
    return { type, markdown };
  }

  /** Hand `show` the picture as soon as it is there, and send the rest after it. False if no ODE is at `place`. */
  private async load(place: Place, show: (picture: Picture) => void): Promise<boolean> {
    const token = this.cancel();
    const superseded = () => token.isCancellationRequested;
    const client = await this.server.running();
    const ask = <T>(solve: boolean) => client.sendRequest<T | null>('symode/explore', { ...place, solve }, token);
    try {
      const picture = await ask<Picture>(false);
      if (!picture) return false;
      const advice = await Promise.all(picture.advice.map((type) => this.advice(type)));
      if (superseded()) return true;
      show(picture);
      this.panel.update({ advice });
    } catch (error) {
      if (superseded()) return true;
      throw error;
    }
    const failure = (error: unknown) => ({
      summary: `Not solved: ${(error as Error).message}.`,
      steps: [],
      symmetry: null,
    });
    const derivation = await ask<Derivation>(true).catch(failure);
    if (!superseded()) this.panel.update({ derivation });
    return true;
  }

  /** Drop the work in progress, and return the token for the next. */
  private cancel(): vscode.CancellationToken {
    clearTimeout(this.pause);
    this.work.cancel();
    this.work = new vscode.CancellationTokenSource();
    return this.work.token;
  }

  private follow({ document, contentChanges }: vscode.TextDocumentChangeEvent): void {
    const subject = this.subject;
    if (subject?.document !== document || contentChanges.length === 0) return;
    for (const { rangeOffset, rangeLength, text } of contentChanges) {
      if (rangeOffset + rangeLength <= subject.offset) subject.offset += text.length - rangeLength;
      else subject.offset = Math.min(subject.offset, rangeOffset);
    }
    clearTimeout(this.pause);
    this.pause = setTimeout(() => {
      // While the equation is half typed, the last picture stays.
      this.load(placeAt(document, document.positionAt(subject.offset)), (picture) =>
        this.panel.update({ picture, derivation: null }),
      ).catch((error: unknown) => this.log.info(`The panel was not refreshed: ${String(error)}`));
    }, TYPING_MILLISECONDS);
  }
}
