// The server's life: find it, offer to install it, start it and stop it.
import * as path from "node:path";
import * as vscode from "vscode";
import { type LanguageClient, State } from "vscode-languageclient/node";
import { createClient } from "./client";
import { installServer } from "./install";
import { locateServer } from "./locate";
import { Status } from "./status";

type ProgressBar = vscode.Progress<{ message: string; increment: number }>;

export class Session {
  readonly status = new Status();
  readonly output = vscode.window.createOutputChannel("Confusible");
  client: LanguageClient | undefined;
  private readonly environment: string;
  private queue: Promise<void> = Promise.resolve();
  private installing: AbortController | undefined;

  constructor(private readonly context: vscode.ExtensionContext) {
    // One for each version, so that an update never runs an old server.
    this.environment = path.join(context.globalStorageUri.fsPath, `server-${context.extension.packageJSON.version}`);
  }

  restart(): Promise<void> {
    return this.inTurn(() => this.start());
  }

  install(): Promise<void> {
    return this.inTurn(async () => {
      this.status.busy("installing");
      const options = { location: vscode.ProgressLocation.Notification, title: "Installing Confusible" };
      if (await vscode.window.withProgress({ ...options, cancellable: true }, (...bar) => this.installWith(...bar))) {
        await this.start();
      } else {
        void vscode.window.showInformationMessage("Confusible: the install was cancelled, and left nothing behind.");
        await this.start(false);
      }
    });
  }

  /** The window is closing. */
  async end(): Promise<void> {
    if (this.installing) {
      this.installing.abort();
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

  /** False if it was cancelled. */
  private async installWith(bar: ProgressBar, cancellation: vscode.CancellationToken): Promise<boolean> {
    const installing = new AbortController();
    this.installing = installing;
    cancellation.onCancellationRequested(() => installing.abort());
    let shown = 0;
    try {
      await installServer({
        wheels: this.context.asAbsolutePath("dist"),
        environment: this.environment,
        searchPath: process.env.PATH ?? "",
        preferredPython: vscode.workspace.isTrusted ? await activePython() : undefined,
        signal: installing.signal,
        onOutput: (line) => this.output.appendLine(line),
        onStep: (message, done) => {
          bar.report({ message, increment: 100 * (done - shown) });
          shown = done;
        },
      });
      return true;
    } catch (error) {
      if (installing.signal.aborted) {
        return false;
      }
      throw error;
    } finally {
      this.installing = undefined;
    }
  }

  private async start(mayOfferToInstall = true): Promise<void> {
    const setting = vscode.workspace.getConfiguration("confusible").inspect<string>("server.path");
    const program = await locateServer({
      setting: { user: setting?.globalValue, workspace: setting?.workspaceValue },
      trusted: vscode.workspace.isTrusted,
      folders: (vscode.workspace.workspaceFolders ?? []).map((folder) => folder.uri.fsPath),
      searchPath: process.env.PATH ?? "",
      activePython,
      ownEnvironment: this.environment,
    });
    if (!program) {
      this.status.stopped("Its server is not installed.");
      if (mayOfferToInstall) {
        void this.offerToInstall();
      }
      return;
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

/** The interpreter that the Python extension has selected, if that is installed. */
async function activePython(): Promise<string | undefined> {
  try {
    const api = await vscode.extensions.getExtension("ms-python.python")?.activate();
    const active = api?.environments.getActiveEnvironmentPath(vscode.workspace.workspaceFolders?.[0]?.uri);
    return active && (await api.environments.resolveEnvironment(active))?.executable.uri?.fsPath;
  } catch {
    return undefined;
  }
}
