// The server's life: find it, offer to install it, start it and stop it.
import * as path from "node:path";
import * as vscode from "vscode";
import { type LanguageClient, State } from "vscode-languageclient/node";
import { createClient } from "./client";
import { installServer } from "./install";
import { locateServer } from "./locate";
import { Status } from "./status";

export class Session {
  readonly status = new Status();
  readonly output = vscode.window.createOutputChannel("Confusible");
  client: LanguageClient | undefined;
  private readonly environment: string;
  private queue: Promise<void> = Promise.resolve();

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
      const python = vscode.workspace.isTrusted ? await activePython() : undefined;
      await vscode.window.withProgress(
        { location: vscode.ProgressLocation.Notification, title: "Installing the Confusible server" },
        () => installServer(this.context.asAbsolutePath("dist"), this.environment, python),
      );
      await this.start();
    });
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

  private async start(): Promise<void> {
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
      void this.offerToInstall();
      return;
    }
    this.status.busy("starting");
    this.output.appendLine(`Starting ${program}`);
    const client = createClient(program, this.output);
    this.client = client;
    client.onDidChangeState(({ newState }) => {
      if (newState === State.Stopped && this.client === client) {
        this.status.stopped("The server has stopped. The Confusible output has its log.");
      } else if (newState === State.Running) {
        this.refreshStatus();
      }
    });
    await client.start();
    this.refreshStatus();
  }

  private async offerToInstall(): Promise<void> {
    const problem = "The Confusible server is not on PATH or in the active Python environment.";
    this.status.stopped(problem);
    const offer = `${problem} Install the copy that comes with this extension? Pip will download its dependencies.`;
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
