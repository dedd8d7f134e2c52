// Takes over the `.cfg` and `.pcfg` documents that hold a grammar.
import * as vscode from "vscode";

import { LINES_TO_READ, looksLikeGrammar } from "./detect";

export const LANGUAGE = "cfgrammar";

/** What VS Code gives these files by itself. Any other language is someone's choice. */
const DEFAULT_LANGUAGES = ["properties", "ini", "plaintext"];

export function claimGrammars(): vscode.Disposable {
  // A document is claimed once, so that the user can give it another language again.
  const claimed = new Set<string>();
  const consider = (document: vscode.TextDocument): void => {
    const key = document.uri.toString();
    const isCandidate =
      /\.p?cfg$/i.test(document.uri.path) && DEFAULT_LANGUAGES.includes(document.languageId);
    if (
      isCandidate &&
      !claimed.has(key) &&
      looksLikeGrammar(document.getText(new vscode.Range(0, 0, LINES_TO_READ, 0)))
    ) {
      claimed.add(key);
      void vscode.languages.setTextDocumentLanguage(document, LANGUAGE);
    }
  };
  // A change of language closes and reopens a document, but does not mark it closed.
  const forget = (document: vscode.TextDocument): void => {
    if (document.isClosed) claimed.delete(document.uri.toString());
  };
  vscode.workspace.textDocuments.forEach(consider);
  return vscode.Disposable.from(
    vscode.workspace.onDidOpenTextDocument(consider),
    vscode.workspace.onDidChangeTextDocument((event) => consider(event.document)),
    vscode.workspace.onDidCloseTextDocument(forget),
  );
}
