// The language client, with what is particular to this editor.
import { homedir } from "node:os";
import * as vscode from "vscode";
import { LanguageClient, MessageSignature } from "vscode-languageclient/node";

import { LANGUAGE } from "./language";

export class Client extends LanguageClient {
  constructor(program: string, log: vscode.LogOutputChannel) {
    super(
      "cfg-lsp",
      "cfg-lsp",
      { command: program, args: ["server"], options: { cwd: homedir() } },
      {
        documentSelector: [{ language: LANGUAGE }],
        synchronize: { configurationSection: "cfg-lsp" },
        outputChannel: log,
        middleware: {
          window: {
            // The only file that the server shows is a worked solution.
            showDocument: async ({ uri }) => {
              await vscode.commands.executeCommand("markdown.showPreviewToSide", vscode.Uri.parse(uri));
              return { success: true };
            },
          },
          provideHover: async (document, position, token, next) =>
            withoutEcho(await next(document, position, token), document, position),
        },
      },
    );
  }

  /** A request that a restart cuts off is no news to the user. */
  override handleFailedRequest<T>(
    type: MessageSignature,
    token: vscode.CancellationToken | undefined,
    error: unknown,
    fallback: T,
    notify?: boolean,
    throwOnCancel?: boolean,
  ): T {
    return this.isRunning()
      ? super.handleFailedRequest(type, token, error, fallback, notify, throwOnCancel)
      : fallback;
  }
}

/** VS Code shows a diagnostic above the hover, which would then tell the same story again. */
function withoutEcho(
  hover: vscode.Hover | null | undefined,
  document: vscode.TextDocument,
  position: vscode.Position,
): vscode.Hover | null | undefined {
  const [content] = hover?.contents ?? [];
  if (content instanceof vscode.MarkdownString) {
    const here = vscode.languages
      .getDiagnostics(document.uri)
      .filter(({ range }) => range.contains(position));
    const echo = here.find(({ message }) => content.value.startsWith(`${message}\n\n`));
    content.value = content.value.slice(echo?.message.length ?? 0);
  }
  return hover;
}
