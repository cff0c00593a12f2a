/** The argument of every command that is about one equation. */

import * as vscode from 'vscode';

export interface Place {
  uri: string;
  position: { line: number; character: number };
}

export function placeAt(document: vscode.TextDocument, { line, character }: vscode.Position): Place {
  return { uri: document.uri.toString(), position: { line, character } };
}

export function cursor(): Place {
  const editor = vscode.window.activeTextEditor;
  if (!editor) throw new Error('Open a file and put the cursor on a differential equation.');
  return placeAt(editor.document, editor.selection.active);
}
