// The everyday controls: the switches, the check of the workspace, and the status bar's menu.
import { randomUUID } from "node:crypto";
import * as vscode from "vscode";
import {
  DidChangeConfigurationNotification,
  ExecuteCommandRequest,
  type LanguageClient,
  WorkDoneProgress,
} from "vscode-languageclient/node";
import { activeDocument, execute } from "./client";
import { getDeep } from "./deep";
import type { ServerStatus } from "./status";

const { Global, Workspace, WorkspaceFolder } = vscode.ConfigurationTarget;
const LANGUAGES = "disabled-languages";

const section = () => vscode.workspace.getConfiguration("confusible", vscode.window.activeTextEditor?.document.uri);
const status = (client: LanguageClient) => execute<ServerStatus>(client, "confusible.status");

/** Each place that sets a key, the one that wins first. */
function places<T>(key: string): [vscode.ConfigurationTarget, T][] {
  const found = section().inspect<T>(key);
  const all: [vscode.ConfigurationTarget, T | undefined][] = [
    [WorkspaceFolder, found?.workspaceFolderValue],
    [Workspace, found?.workspaceValue],
    [Global, found?.globalValue],
  ];
  return all.filter((place): place is [vscode.ConfigurationTarget, T] => place[1] !== undefined);
}

/** Where it is set already, and else in the user's settings, so that no file appears in the workspace. */
async function set(key: string, value: unknown): Promise<void> {
  await section().update(key, value, places(key)[0]?.[0] ?? Global);
}

const isDisabled = (language: string) => places<string[]>(LANGUAGES).some(([, list]) => list.includes(language));

/** A workspace's config file overrides the editor's settings, and a switch must not seem to be broken by that. */
async function flip(
  client: LanguageClient,
  key: string,
  opposite: (now: ServerStatus) => unknown,
  isOverridden?: (now: ServerStatus) => boolean,
): Promise<void> {
  const wanted = opposite(await status(client));
  await set(key, wanted);
  await client.sendNotification(DidChangeConfigurationNotification.type, { settings: null });
  const now = await status(client);
  if (isOverridden ? isOverridden(now) : opposite(now) === wanted) {
    const message = `Confusible: the workspace's config file sets "${key}", and it overrides this switch.`;
    void vscode.window
      .showWarningMessage(message, "Open Config File")
      .then((choice) => choice && vscode.commands.executeCommand("confusible.openConfig"));
  }
}

export function toggle(client: LanguageClient): Promise<void> {
  return flip(client, "enabled", (now) => !now.enabled);
}

export function toggleCheckOnSave(client: LanguageClient): Promise<void> {
  return flip(client, "check-on", (now) => (now.checkOn === "save" ? "type" : "save"));
}

/** Install, fetch and switch on, after one question. False if the user declines or cancels. */
export async function useDeep(client: LanguageClient, output: vscode.OutputChannel): Promise<boolean> {
  const needs = (await status(client)).deep;
  if (!needs) {
    throw new Error("Confusible: this server is too old for the deep check. Upgrade it first.");
  }
  const packages = needs.packages.length ? ` It also installs some Python packages for ${needs.python}.` : "";
  const offer =
    "The deep check finds more slips, and needs up to 800 MB of memory. It downloads a language model of 500 MB " +
    `from Hugging Face, once.${packages} Your text stays on this machine.`;
  if (!(await vscode.window.showInformationMessage(offer, "Get It"))) {
    return false;
  }
  const controller = new AbortController();
  const options = { location: vscode.ProgressLocation.Notification, title: "Confusible", cancellable: true };
  await vscode.window.withProgress(options, (bar, cancellation) => {
    cancellation.onCancellationRequested(() => controller.abort());
    let shown = 0;
    const onStep = (message: string, reached: number) => {
      bar.report({ message, increment: 100 * (reached - shown) });
      shown = reached;
    };
    const onOutput = (line: string) => output.appendLine(line);
    return getDeep({ needs, signal: controller.signal, onStep, onOutput }).catch((error) => {
      if (!controller.signal.aborted) {
        throw error;
      }
    });
  });
  return !controller.signal.aborted;
}

export function setMethod(client: LanguageClient, method: string): Promise<void> {
  return flip(
    client,
    "method",
    () => method,
    (now) => now.method !== method,
  );
}

export async function toggleLanguage(): Promise<void> {
  const language = vscode.window.activeTextEditor?.document.languageId;
  if (!language) {
    return;
  }
  if (!isDisabled(language)) {
    await set(LANGUAGES, [...(places<string[]>(LANGUAGES)[0]?.[1] ?? []), language]);
    return;
  }
  // The server adds the lists together, so it must leave every one.
  for (const [target, list] of places<string[]>(LANGUAGES)) {
    const rest = list.filter((other) => other !== language);
    await section().update(LANGUAGES, rest.length ? rest : undefined, target);
  }
}

export async function checkWorkspace(client: LanguageClient): Promise<void> {
  const title = "Confusible: checking the workspace";
  const options = { location: vscode.ProgressLocation.Notification, title, cancellable: true };
  const done = await vscode.window.withProgress(options, async (progress, cancellation) => {
    const workDoneToken = randomUUID();
    let shown = 0;
    const listener = client.onProgress(WorkDoneProgress.type, workDoneToken, (value) => {
      if (value.kind === "report") {
        progress.report({ message: value.message, increment: (value.percentage ?? shown) - shown });
        shown = value.percentage ?? shown;
      }
    });
    try {
      const request = { command: "confusible.checkWorkspace", workDoneToken };
      return await client.sendRequest(ExecuteCommandRequest.type, request, cancellation);
    } catch (error) {
      if (!cancellation.isCancellationRequested) {
        throw error;
      }
    } finally {
      listener.dispose();
    }
  });
  if (done && !done.cancelled) {
    const counted = (count: number, noun: string) => `${count} ${noun}${count === 1 ? "" : "s"}`;
    const summary = `Confusible: ${counted(done.findings, "finding")} in ${counted(done.files, "file")}.`;
    void vscode.window.showInformationMessage(summary);
    if (done.findings) {
      await vscode.commands.executeCommand("workbench.actions.view.problems");
    }
  }
}

export async function showMenu(client: LanguageClient): Promise<void> {
  const { enabled, checkOn, config, method } = await status(client);
  const language = activeDocument()?.languageId;
  const items = [
    [`Switch checking ${enabled ? "off" : "on"}`, "confusible.toggle"],
    ...(language
      ? [[`Switch checking ${isDisabled(language) ? "on" : "off"} for ${language}`, "confusible.toggleLanguage"]]
      : []),
    [checkOn === "save" ? "Check as I type" : "Check only when I save", "confusible.toggleCheckOnSave"],
    method === "deep"
      ? ["Use the quick check", "confusible.useDefault"]
      : ["Use the deep check, which finds more", "confusible.useDeep"],
    ["Check the whole workspace", "confusible.checkAllFiles"],
    ["Clear the findings of closed files", "confusible.clearWorkspace"],
    [config ? "Open the config file" : "Create a config file", "confusible.openConfig"],
    ["Open the settings", "workbench.action.openSettings", "@ext:confusible.confusible"],
    ["Open the manual", "confusible.openManual"],
  ].map(([label = "", command = "", ...rest]) => ({ label, command, rest }));
  const choice = await vscode.window.showQuickPick(items, { title: "Confusible" });
  if (choice) {
    await vscode.commands.executeCommand(choice.command, ...choice.rest);
  }
}
