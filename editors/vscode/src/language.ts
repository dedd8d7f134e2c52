// Takes over the `.cfg` and `.pcfg` documents that hold a grammar, and offers to for plain text.
import * as vscode from "vscode";

import { LINES_TO_READ, isMostlyRules, looksLikeGrammar } from "./detect";

export const LANGUAGE = "cfgrammar";

/** What VS Code gives these files by itself. Any other language is someone's choice. */
const DEFAULT_LANGUAGES = ["properties", "ini", "plaintext"];

function beginning(document: vscode.TextDocument): string {
  return document.getText(new vscode.Range(0, 0, LINES_TO_READ, 0));
}

export function offerToSwitch(): vscode.Disposable {
  const asked = new WeakSet<vscode.TextDocument>();
  const consider = async (document: vscode.TextDocument | undefined): Promise<void> => {
    if (!document || asked.has(document) || document.languageId === LANGUAGE) return;
    const isText = document.languageId === "plaintext" && /\.txt$/i.test(document.uri.path);
    // VS Code guesses a language for an untitled text, so there it need be nobody's choice.
    if (!(isText || document.isUntitled) || !isMostlyRules(beginning(document))) return;
    asked.add(document);
    if (await vscode.window.showInformationMessage("This looks like a grammar.", "Check It as a Grammar")) {
      await vscode.languages.setTextDocumentLanguage(document, LANGUAGE);
    }
  };
  void consider(vscode.window.activeTextEditor?.document);
  return vscode.Disposable.from(
    vscode.window.onDidChangeActiveTextEditor((editor) => consider(editor?.document)),
    vscode.workspace.onDidChangeTextDocument((event) => consider(event.document)),
  );
}

export function claimGrammars(): vscode.Disposable {
  // A document is claimed once, so that the user can give it another language again.
  const claimed = new Set<string>();
  const consider = (document: vscode.TextDocument): void => {
    const key = document.uri.toString();
    const isCandidate =
      /\.p?cfg$/i.test(document.uri.path) && DEFAULT_LANGUAGES.includes(document.languageId);
    if (isCandidate && !claimed.has(key) && looksLikeGrammar(beginning(document))) {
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
