// The status bar item: the model in use, or why the document is not checked.
import * as vscode from "vscode";
import type { LanguageClient } from "vscode-languageclient/node";
import { activeDocument, execute } from "./client";
import type { Needs } from "./deep";

export interface ServerStatus {
  models: string[];
  method: string;
  sensitivity: string;
  enabled: boolean;
  checkOn: string;
  config: string | null;
  problems: string[];
  notChecked: string | null;
  /** An older server does not say. */
  deep?: Needs;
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
      const language = activeDocument() ? undefined : vscode.window.activeTextEditor?.document.languageId;
      const reason = status.enabled
        ? (status.notChecked ?? (language && `Confusible cannot read this kind of document (${language})`))
        : "checking is switched off";
      const icon = status.problems.length ? "warning" : reason ? "circle-slash" : "check";
      const working = status.models.join(" + ") + (status.checkOn === "save" ? ", on save" : "");
      const state = !status.enabled ? "off" : reason ? "not checked" : working;
      const method = status.method === "combined" ? "" : ` Method: ${status.method}.`;
      const summary = reason ? `Not checked: ${reason}.` : `Sensitivity: ${status.sensitivity}.${method}`;
      const tooltip = [...status.problems, summary, "Click for a menu."].join("\n");
      this.set(`$(${icon}) Confusible: ${state}`, tooltip, "confusible.showMenu");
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
