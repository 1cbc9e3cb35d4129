// The status bar item: the model in use, or why there is none.
import * as vscode from "vscode";
import type { LanguageClient } from "vscode-languageclient/node";
import { execute } from "./client";

interface ServerStatus {
  models: string[];
  method: string;
  sensitivity: string;
  problems: string[];
}

export class Status implements vscode.Disposable {
  private readonly item = vscode.window.createStatusBarItem("confusible.status", vscode.StatusBarAlignment.Right);

  constructor() {
    this.item.name = "Confusible";
  }

  busy(doing: string): void {
    this.set(`$(sync~spin) Confusible: ${doing}`, undefined, undefined);
  }

  stopped(reason: string): void {
    this.set("$(error) Confusible: no server", `${reason} Click to try again.`, "confusible.restart");
  }

  async refresh(client: LanguageClient): Promise<void> {
    const status = await execute<ServerStatus>(client, "confusible.status").catch(() => undefined);
    if (status) {
      const summary = `Method: ${status.method}. Sensitivity: ${status.sensitivity}. Click to open the config file.`;
      const text = `$(${status.problems.length ? "warning" : "check"}) Confusible: ${status.models.join(" + ")}`;
      this.set(text, [...status.problems, summary].join("\n"), "confusible.openConfig");
    }
  }

  dispose(): void {
    this.item.dispose();
  }

  private set(text: string, tooltip: string | undefined, command: string | undefined): void {
    Object.assign(this.item, { text, tooltip, command });
    this.item.show();
  }
}
