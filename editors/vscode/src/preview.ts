// The report, beside the editor. It follows edits, and has a box to try a string.
import { randomUUID } from "node:crypto";
import * as path from "node:path";
import * as vscode from "vscode";
import { ExecuteCommandRequest } from "vscode-languageclient/node";

import { Server } from "./server";
import type { Update } from "./webview";

export function openPreview(
  context: vscode.ExtensionContext,
  server: Server,
  document: vscode.TextDocument,
): void {
  const dist = vscode.Uri.joinPath(context.extensionUri, "dist");
  const panel = vscode.window.createWebviewPanel(
    "cfg-lsp.preview",
    `Preview ${path.basename(document.fileName)}`,
    { viewColumn: vscode.ViewColumn.Beside, preserveFocus: true },
    { enableScripts: true, localResourceRoots: [dist] },
  );
  panel.webview.html = shell(panel.webview.asWebviewUri(vscode.Uri.joinPath(dist, "webview.js")));

  // A new request for a part cancels the one before it, so that typing queues no work.
  const pending: Partial<Record<Update["part"], vscode.CancellationTokenSource>> = {};
  let input: string | undefined;
  const refresh = async (part: Update["part"]): Promise<void> => {
    pending[part]?.cancel();
    const { token } = (pending[part] = new vscode.CancellationTokenSource());
    const params = {
      command: "cfg-lsp.preview",
      arguments: [document.uri.toString(), ...(part === "string" ? [input] : [])],
    };
    const client = await server.client();
    const html: unknown = await client
      ?.sendRequest(ExecuteCommandRequest.type, params, token)
      .catch(() => undefined);
    if (typeof html === "string" && !token.isCancellationRequested) {
      await panel.webview.postMessage({ part, html } satisfies Update);
    }
  };
  const refreshAll = (): void => {
    void refresh("report");
    if (input !== undefined) void refresh("string");
  };

  const listeners = vscode.Disposable.from(
    // The page asks for its content each time that it is loaded, and otherwise sends what is typed.
    panel.webview.onDidReceiveMessage((typed: string | null) => {
      input = typed ?? undefined;
      void refresh(typed === null ? "report" : "string");
    }),
    // The server knows only open documents, so the page could not be kept true.
    vscode.workspace.onDidCloseTextDocument((closed) => closed === document && panel.dispose()),
    vscode.workspace.onDidChangeTextDocument((event) => event.document === document && refreshAll()),
  );
  panel.onDidDispose(() => {
    listeners.dispose();
    Object.values(pending).forEach((request) => request.cancel());
  });
}

function shell(script: vscode.Uri): string {
  const nonce = randomUUID();
  return `<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; script-src 'nonce-${nonce}'">
<style id="style"></style>
</head>
<body>
<input id="input" aria-label="Try a string" placeholder="Try a string" style="box-sizing: border-box; font: inherit; padding: 0.4rem; width: 100%">
<div id="string" aria-live="polite"></div>
<div id="report"></div>
<script nonce="${nonce}" src="${script.toString()}"></script>
</body>
</html>`;
}
