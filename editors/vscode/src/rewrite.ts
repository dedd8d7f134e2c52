// Runs a rewrite from the command palette.
import * as vscode from "vscode";
import {
  CodeAction,
  CodeActionRequest,
  CodeActionResolveRequest,
  LanguageClient,
} from "vscode-languageclient/node";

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

  const progress = { location: vscode.ProgressLocation.Notification, title: action.title, cancellable: true };
  const { edit } = await vscode.window.withProgress(progress, (_, token) =>
    client.sendRequest(CodeActionResolveRequest.type, action, token),
  );
  await vscode.workspace.applyEdit(await client.protocol2CodeConverter.asWorkspaceEdit(edit ?? {}));
}
