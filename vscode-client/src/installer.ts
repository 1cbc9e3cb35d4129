// Install or renew the extension's own server, with a progress bar that can cancel it.
import * as vscode from "vscode";
import { Copies } from "./copies";
import { installServer } from "./install";

/** A key of the global state. A renewed server must not lose those packages. */
export const WANTS_DEEP = "wants deep";

export class Installer {
  readonly copies: Copies;
  private readonly wheels: string;
  private running: { controller: AbortController; done: Thenable<boolean> } | undefined;

  constructor(
    private readonly context: vscode.ExtensionContext,
    private readonly output: vscode.OutputChannel,
  ) {
    this.wheels = context.asAbsolutePath("dist");
    this.copies = new Copies(context.globalStorageUri.fsPath, this.wheels, context.extension.packageJSON.version);
  }

  /** False if it was cancelled. */
  install(): Promise<boolean> {
    return this.run("Installing Confusible", false);
  }

  /** The same, but every window does it after an update, and one is enough. */
  renew(): Promise<boolean> {
    return this.run("Updating Confusible's server", true);
  }

  /** Stop what is under way, and wait until it has tidied up. False if nothing was. */
  async cancel(): Promise<boolean> {
    const running = this.running;
    running?.controller.abort();
    await running?.done;
    return running !== undefined;
  }

  private async run(title: string, unlessPresent: boolean): Promise<boolean> {
    const controller = new AbortController();
    const options = { location: vscode.ProgressLocation.Notification, title, cancellable: true };
    const done = vscode.window.withProgress(options, async (bar, cancellation) => {
      cancellation.onCancellationRequested(() => controller.abort());
      let shown = 0;
      try {
        await installServer({
          wheels: this.wheels,
          environment: this.copies.current,
          searchPath: process.env.PATH ?? "",
          preferredPython: vscode.workspace.isTrusted ? await activePython() : undefined,
          unlessPresent,
          deep: this.context.globalState.get(WANTS_DEEP),
          signal: controller.signal,
          onOutput: (line) => this.output.appendLine(line),
          onStep: (message, reached) => {
            bar.report({ message, increment: 100 * Math.max(reached - shown, 0) });
            shown = Math.max(reached, shown); // it starts again with another Python, and a bar cannot go back
          },
        });
        return true;
      } catch (error) {
        if (controller.signal.aborted) {
          return false;
        }
        throw error;
      } finally {
        this.running = undefined;
      }
    });
    this.running = { controller, done };
    return done;
  }
}

/** The interpreter that the Python extension has selected, if that is installed. */
export async function activePython(): Promise<string | undefined> {
  try {
    const api = await vscode.extensions.getExtension("ms-python.python")?.activate();
    const active = api?.environments.getActiveEnvironmentPath(vscode.workspace.workspaceFolders?.[0]?.uri);
    return active && (await api.environments.resolveEnvironment(active))?.executable.uri?.fsPath;
  } catch {
    return undefined;
  }
}
