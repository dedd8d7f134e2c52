// Starts and stops the language server.
import * as vscode from "vscode";

import { Client } from "./client";
import { findProgram } from "./program";

export class Server {
  /** Settles with no client if the server could not be started. */
  private starting: Promise<Client | undefined> | undefined;
  private readonly log = vscode.window.createOutputChannel("cfg-lsp", { log: true });

  constructor(private readonly context: vscode.ExtensionContext) {
    context.subscriptions.push(this.log);
  }

  /** The server is started when it is first needed, since most `.cfg` files are no grammars. */
  client(): Promise<Client | undefined> {
    return (this.starting ??= this.start());
  }

  async restart(): Promise<void> {
    this.starting = this.stop().then(() => this.start());
    await this.starting;
  }

  async stop(): Promise<void> {
    const client = await this.starting;
    // A server that has died cannot be stopped, and need not be.
    await client?.dispose().catch(() => undefined);
  }

  private async start(): Promise<Client | undefined> {
    try {
      const client = new Client(await findProgram(this.context), this.log);
      await client.start();
      return client;
    } catch (error) {
      void offerSettings(error instanceof Error ? error.message : String(error));
      return undefined;
    }
  }
}

async function offerSettings(message: string): Promise<void> {
  if (await vscode.window.showErrorMessage(message, "Open Settings")) {
    await vscode.commands.executeCommand("workbench.action.openSettings", "cfg-lsp.path");
  }
}
