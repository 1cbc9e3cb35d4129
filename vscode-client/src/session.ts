// The server's life: find it, offer to install it, start it and stop it.
import * as vscode from "vscode";
import { type LanguageClient, State } from "vscode-languageclient/node";
import { createClient } from "./client";
import { isOlder } from "./copies";
import { activePython, Installer } from "./installer";
import { locateServer } from "./locate";
import { Status } from "./status";

export class Session {
  readonly status = new Status();
  readonly output = vscode.window.createOutputChannel("Confusible");
  client: LanguageClient | undefined;
  private readonly installer: Installer;
  private queue: Promise<void> = Promise.resolve();
  private hasTriedToRenew = false;

  constructor(private readonly context: vscode.ExtensionContext) {
    this.installer = new Installer(context, this.output);
  }

  restart(): Promise<void> {
    return this.inTurn(() => this.start());
  }

  install(): Promise<void> {
    return this.inTurn(async () => {
      this.status.busy("installing");
      await this.installer.cancel();
      if (await this.installer.install()) {
        await this.start();
      } else {
        void vscode.window.showInformationMessage("Confusible: the install was cancelled, and left nothing behind.");
        await this.start(false);
      }
    });
  }

  /** The window is closing. */
  async end(): Promise<void> {
    if (await this.installer.cancel()) {
      await this.queue;
    }
    await this.stop();
  }

  async stop(): Promise<void> {
    const client = this.client;
    this.client = undefined;
    await client?.dispose().catch((error) => this.output.appendLine(`The server did not stop cleanly: ${error}`));
  }

  refreshStatus(): void {
    if (this.client?.isRunning()) {
      void this.status.refresh(this.client);
    }
  }

  /** Stop the server and do something, after whatever was asked for earlier. */
  private inTurn(step: () => Promise<void>): Promise<void> {
    this.queue = this.queue
      .then(() => this.stop())
      .then(step)
      .catch((error: Error) => {
        this.status.stopped(error.message);
        void vscode.window.showErrorMessage(error.message);
      });
    return this.queue;
  }

  private async start(mayOfferToInstall = true): Promise<void> {
    const setting = vscode.workspace.getConfiguration("confusible").inspect<string>("server.path");
    const { copies } = this.installer;
    const found = await locateServer({
      setting: { user: setting?.globalValue, workspace: setting?.workspaceValue },
      trusted: vscode.workspace.isTrusted,
      folders: (vscode.workspace.workspaceFolders ?? []).map((folder) => folder.uri.fsPath),
      searchPath: process.env.PATH ?? "",
      activePython,
      ownEnvironment: copies.current,
    });
    const program = found ?? copies.earlierProgram();
    if (!program) {
      this.status.stopped("Its server is not installed.");
      if (mayOfferToInstall) {
        void this.offerToInstall();
      }
      return;
    }
    if (!found && mayOfferToInstall && !this.hasTriedToRenew) {
      void this.renew();
    }
    this.status.busy("starting");
    this.output.appendLine(`Starting ${program}`);
    const client = createClient(program, this.output);
    this.client = client;
    client.onDidChangeState(({ newState }) => {
      if (newState === State.Stopped && this.client === client) {
        this.status.stopped("The server has stopped. Its log is in the Output panel, under Confusible.");
      } else if (newState === State.Running) {
        this.refreshStatus();
      }
    });
    await client.start();
    this.refreshStatus();
    void copies.removeEarlier();
    if (found) {
      void this.warnIfOlder(program, client.initializeResult?.serverInfo?.version);
    }
  }

  /** The user agreed to an earlier copy, so this does not ask. That copy serves until the new one is ready. */
  private async renew(): Promise<void> {
    this.hasTriedToRenew = true;
    try {
      if (await this.installer.renew()) {
        await this.restart();
      }
    } catch (error) {
      const warning = `Confusible goes on with its earlier server. ${(error as Error).message}`;
      if (await vscode.window.showWarningMessage(warning, "Try Again")) {
        await this.renew();
      }
    }
  }

  /** A server that the user installed is theirs to upgrade. They are told once. */
  private async warnIfOlder(program: string, version: string | undefined): Promise<void> {
    const ours: string = this.context.extension.packageJSON.version;
    const key = `older than ${ours}: ${program}`;
    if (version && isOlder(version, ours) && !this.context.globalState.get(key)) {
      await this.context.globalState.update(key, true);
      const warning = `Confusible: the server ${program} is version ${version}, and the extension is ${ours}.`;
      await vscode.window.showWarningMessage(`${warning} Upgrade the server to get what is new.`);
    }
  }

  private async offerToInstall(): Promise<void> {
    const offer =
      "Confusible needs its server, the program that does the checking. Install the copy that comes with this " +
      "extension? That needs Python 3.11 or later, and downloads some Python packages once.";
    const choice = await vscode.window.showWarningMessage(offer, "Install", "Set Path");
    if (choice === "Install") {
      await this.install();
    } else if (choice) {
      await vscode.commands.executeCommand("workbench.action.openSettings", "confusible.server.path");
    }
  }
}
