/** The status bar item. It is in sight only while there is work in progress or something is wrong. */

import * as vscode from 'vscode';

/** Work that is over sooner than this is not shown, so that typing does not make the status bar flicker. */
const PATIENCE_MILLISECONDS = 300;

export class Status implements vscode.Disposable {
  private readonly item = vscode.window.createStatusBarItem('symode.status', vscode.StatusBarAlignment.Left);
  private reveal: NodeJS.Timeout | undefined;

  constructor() {
    this.item.name = 'symode';
    this.item.command = 'symode.showLog';
  }

  idle(): void {
    clearTimeout(this.reveal);
    this.reveal = undefined;
    this.item.hide();
  }

  working(what: string): void {
    this.describe('$(sync~spin)', what, undefined);
    this.reveal ??= setTimeout(() => this.item.show(), PATIENCE_MILLISECONDS);
  }

  failed(why: string): void {
    this.idle();
    this.describe('$(warning)', why, new vscode.ThemeColor('statusBarItem.warningBackground'));
    this.item.show();
  }

  dispose(): void {
    this.idle();
    this.item.dispose();
  }

  private describe(icon: string, tooltip: string, background: vscode.ThemeColor | undefined): void {
    this.item.text = `${icon} symode`;
    this.item.tooltip = `${tooltip} Click for the log.`;
    this.item.backgroundColor = background;
  }
}
