/** A webview beside the editor, which is sent data and never markup. */

import * as vscode from 'vscode';
import type { Content } from '../exploration';

function page(webview: vscode.Webview, assets: vscode.Uri): string {
  const address = (file: string) => webview.asWebviewUri(vscode.Uri.joinPath(assets, file)).toString();
  const own = webview.cspSource;
  const policy = `default-src 'none'; script-src ${own}; style-src ${own}; font-src ${own}; base-uri 'none'; form-action 'none'`;
  return `<!DOCTYPE html>
<html lang="en">
<head>
  <meta charset="utf-8">
  <meta http-equiv="Content-Security-Policy" content="${policy}">
  <meta name="viewport" content="width=device-width, initial-scale=1">
  <link rel="stylesheet" href="${address('style.css')}">
</head>
<body><script src="${address('main.js')}"></script></body>
</html>`;
}

export class Panel implements vscode.Disposable {
  private panel: vscode.WebviewPanel | undefined;
  private content: Content = {};

  constructor(
    private readonly viewType: string,
    private readonly extensionUri: vscode.Uri,
    private readonly onClose?: () => void,
  ) {}

  /** Bring the panel into sight with nothing in it but `content`. The editor keeps the focus. */
  open(title: string, content: Content): void {
    // A hover stays open after a click on its link, and would cover the panel.
    void vscode.commands.executeCommand('editor.action.hideHover');
    const panel = (this.panel ??= this.create());
    panel.title = title;
    panel.reveal(undefined, true);
    this.content = {};
    this.update(content);
  }

  update(content: Content): void {
    Object.assign(this.content, content);
    void this.panel?.webview.postMessage(content);
  }

  dispose(): void {
    this.panel?.dispose();
  }

  private create(): vscode.WebviewPanel {
    const assets = vscode.Uri.joinPath(this.extensionUri, 'build', 'panel');
    const panel = vscode.window.createWebviewPanel(
      this.viewType,
      '',
      { viewColumn: vscode.ViewColumn.Beside, preserveFocus: true },
      { enableScripts: true, enableForms: false, retainContextWhenHidden: true, localResourceRoots: [assets] },
    );
    // The page says one thing only: that it has loaded.
    panel.webview.onDidReceiveMessage(() => panel.webview.postMessage(this.content));
    panel.onDidDispose(() => {
      this.panel = undefined;
      this.onClose?.();
    });
    panel.webview.html = page(panel.webview, assets);
    return panel;
  }
}
