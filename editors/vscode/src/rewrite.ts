// Runs a rewrite from the command palette.
import * as vscode from "vscode";
import {
  CodeAction,
  CodeActionRequest,
  CodeActionResolveRequest,
  LanguageClient,
  LSPErrorCodes,
  ResponseError,
} from "vscode-languageclient/node";

import { isRefusal } from "./client";

/** `name` is a form, perhaps followed by `.drop-empty`. */
export async function rewrite(
  client: LanguageClient,
  document: vscode.TextDocument,
  name: string,
): Promise<void> {
  const origin = { line: 0, character: 0 };
  const offered = await client.sendRequest(CodeActionRequest.type, {
    textDocument: client.code2ProtocolConverter.asTextDocumentIdentifier(document),
    range: { start: origin, end: origin },
    context: { diagnostics: [], only: ["refactor.rewrite"] },
  });
  // Kinds nest, so asking VS Code for `cnf` could apply `cnf.drop-empty`. Without ε, the two are the same.
  const ofKind = (form: string): CodeAction | undefined =>
    offered?.find(
      (action): action is CodeAction => "kind" in action && action.kind === `refactor.rewrite.${form}`,
    );
  const action = ofKind(name) ?? ofKind(name.replace(".drop-empty", ""));
  if (!action || action.disabled) {
    void vscode.window.showInformationMessage(
      action?.disabled?.reason ?? "The grammar is in that form already.",
    );
    return;
  }

  // Another tool's file is not edited: the server writes a new one.
  if (action.command) {
    await vscode.commands.executeCommand(action.command.command, document.uri.toString(), name);
    return;
  }

  const { version } = document;
  const progress = { location: vscode.ProgressLocation.Notification, title: action.title, cancellable: true };
  const resolved = await vscode.window.withProgress(progress, (_, token) =>
    client.sendRequest(CodeActionResolveRequest.type, action, token).catch((error: unknown) => {
      if (isRefusal(error)) void vscode.window.showWarningMessage(error.message);
      else if (!isCancellation(error)) throw error;
    }),
  );
  // The edit loses its version on the way to VS Code, and would land in the wrong places.
  const edit = await client.protocol2CodeConverter.asWorkspaceEdit(resolved?.edit);
  if (document.version !== version) {
    void vscode.window.showWarningMessage("The grammar changed while it was being rewritten.");
  } else if (edit) {
    await vscode.workspace.applyEdit(edit);
  }
}

function isCancellation(error: unknown): boolean {
  const codes: number[] = [LSPErrorCodes.RequestCancelled, LSPErrorCodes.ContentModified];
  return error instanceof ResponseError && codes.includes(error.code);
}
