import * as vscode from "vscode";

import { LANGUAGE, claimGrammars } from "./language";
import { rewrite } from "./rewrite";
import { Server } from "./server";

const CONVERT = "cfg-lsp.convert.";

let running: Server | undefined;

export function activate(context: vscode.ExtensionContext): void {
  const server = (running = new Server(context));
  const serve = (document: vscode.TextDocument): void => {
    if (document.languageId === LANGUAGE) void server.client();
  };
  const convert = (command: string): vscode.Disposable =>
    vscode.commands.registerCommand(command, async () => {
      const [client, document] = [await server.client(), vscode.window.activeTextEditor?.document];
      if (client && document) await rewrite(client, document, command.slice(CONVERT.length));
    });
  const commands: { command: string }[] = context.extension.packageJSON.contributes.commands;

  vscode.workspace.textDocuments.forEach(serve);
  context.subscriptions.push(
    vscode.workspace.onDidOpenTextDocument(serve),
    claimGrammars(),
    ...commands
      .map(({ command }) => command)
      .filter((command) => command.startsWith(CONVERT))
      .map(convert),
    vscode.commands.registerCommand("cfg-lsp.restart", () => server.restart()),
    vscode.workspace.onDidChangeConfiguration(async (event) => {
      if (event.affectsConfiguration("cfg-lsp.path")) await server.restart();
    }),
  );
}

export async function deactivate(): Promise<void> {
  await running?.stop();
}
