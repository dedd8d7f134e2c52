import * as vscode from "vscode";

import { LANGUAGE, claimGrammars, offerToSwitch } from "./language";
import { Client } from "./client";
import { chooseExport } from "./export";
import { announceImported, isImported } from "./imported";
import { Previews } from "./preview";
import { rewrite } from "./rewrite";
import { Server } from "./server";

const CONVERT = "cfg-lsp.convert.";

let running: Server | undefined;

function isGrammar(document: vscode.TextDocument): boolean {
  return document.languageId === LANGUAGE || isImported(document);
}

export function activate(context: vscode.ExtensionContext): void {
  const server = (running = new Server(context));
  const serve = (document: vscode.TextDocument): void => {
    if (isGrammar(document)) void server.client();
  };
  const onGrammar = (
    command: string,
    run: (client: Client, document: vscode.TextDocument) => unknown,
  ): vscode.Disposable =>
    vscode.commands.registerCommand(command, async (uri: unknown) => {
      const document =
        uri instanceof vscode.Uri
          ? await vscode.workspace.openTextDocument(uri)
          : vscode.window.activeTextEditor?.document;
      const client = await server.client();
      if (client && document && isGrammar(document)) await run(client, document);
    });
  /** A command of the palette that is one of the server's. */
  const forward = (command: string, to: string): vscode.Disposable =>
    onGrammar(command, (_, document) => vscode.commands.executeCommand(to, document.uri.toString()));
  const commands: { command: string }[] = context.extension.packageJSON.contributes.commands;
  const rewrites = commands.map(({ command }) => command).filter((command) => command.startsWith(CONVERT));
  const previews = new Previews(context, server);

  announceImported();
  vscode.workspace.textDocuments.forEach(serve);
  context.subscriptions.push(
    vscode.workspace.onDidOpenTextDocument(serve),
    claimGrammars(),
    offerToSwitch(),
    ...rewrites.map((command) =>
      onGrammar(command, (client, document) => rewrite(client, document, command.slice(CONVERT.length))),
    ),
    forward("cfg-lsp.chooseSteps", "cfg-lsp.showSteps"),
    forward("cfg-lsp.answerInCnf", "cfg-lsp.startAnswer"),
    forward("cfg-lsp.importFile", "cfg-lsp.import"),
    onGrammar("cfg-lsp.chooseExport", chooseExport),
    onGrammar("cfg-lsp.openPreview", (_, document) => previews.open(document)),
    vscode.commands.registerCommand("cfg-lsp.openGuide", () =>
      vscode.commands.executeCommand(
        "markdown.showPreview",
        vscode.Uri.joinPath(context.extensionUri, "dist/guide.md"),
      ),
    ),
    vscode.commands.registerCommand("cfg-lsp.restart", () => server.restart()),
    vscode.workspace.onDidChangeConfiguration((event) => {
      // The client hears of the change too, and must be done telling the old server first.
      if (event.affectsConfiguration("cfg-lsp.path")) setTimeout(() => void server.restart());
    }),
  );
}

export async function deactivate(): Promise<void> {
  await running?.stop();
}
