// The commands and the events that the extension answers.
import * as vscode from "vscode";
import { DidChangeConfigurationNotification, type LanguageClient } from "vscode-languageclient/node";
import { execute, reportHidden, reportView } from "./client";
import { checkWorkspace, setMethod, showMenu, toggle, toggleCheckOnSave, toggleLanguage, useDeep } from "./controls";
import { WANTS_DEEP } from "./installer";
import { Session } from "./session";
import { parseSet, setInProse } from "./settings";

const STATUS_DELAY_MS = 500;
const MANUAL = "dist/manual/docs/editors.md";

let session: Session | undefined;

export function activate(context: vscode.ExtensionContext): Promise<void> {
  const current = new Session(context);
  session = current;
  let timer: NodeJS.Timeout | undefined;
  const refreshSoon = () => {
    clearTimeout(timer);
    timer = setTimeout(() => current.refreshStatus(), STATUS_DELAY_MS);
  };
  const withClient = (action: (client: LanguageClient) => Promise<void>) => async () => {
    if (!current.client?.isRunning()) {
      await current.restart();
    }
    if (current.client?.isRunning()) {
      await action(current.client);
    }
  };
  context.subscriptions.push(
    current.status,
    current.output,
    vscode.commands.registerCommand("confusible.restart", () => current.restart()),
    vscode.commands.registerCommand("confusible.installServer", () => current.install()),
    vscode.commands.registerCommand("confusible.openManual", () =>
      vscode.commands.executeCommand("markdown.showPreview", vscode.Uri.joinPath(context.extensionUri, MANUAL)),
    ),
    vscode.commands.registerCommand("confusible.openConfig", withClient(openConfig)),
    vscode.commands.registerCommand("confusible.addSetFromSelection", withClient(addSetFromSelection)),
    vscode.commands.registerCommand("confusible.showMenu", withClient(showMenu)),
    vscode.commands.registerCommand("confusible.toggle", withClient(toggle)),
    vscode.commands.registerCommand("confusible.toggleLanguage", toggleLanguage),
    vscode.commands.registerCommand("confusible.toggleCheckOnSave", withClient(toggleCheckOnSave)),
    vscode.commands.registerCommand("confusible.checkAllFiles", withClient(checkWorkspace)),
    vscode.commands.registerCommand(
      "confusible.useDeep",
      withClient(async (client) => {
        if (await useDeep(client, current.output)) {
          await context.globalState.update(WANTS_DEEP, true);
          await current.restart(); // so that it can import what was just installed
          await withClient((restarted) => setMethod(restarted, "deep"))();
        }
      }),
    ),
    vscode.commands.registerCommand(
      "confusible.useDefault",
      withClient((client) => setMethod(client, "combined")),
    ),
    vscode.window.onDidChangeActiveTextEditor(refreshSoon),
    vscode.window.onDidChangeTextEditorVisibleRanges(({ textEditor }) => reportView(current.client, textEditor)),
    vscode.window.tabGroups.onDidChangeTabs(({ closed }) => reportHidden(current.client, closed)),
    vscode.workspace.onDidOpenTextDocument(refreshSoon), // as when its language is changed
    vscode.workspace.onDidSaveTextDocument(refreshSoon),
    vscode.languages.onDidChangeDiagnostics(refreshSoon),
    vscode.workspace.onDidGrantWorkspaceTrust(() => current.restart()),
    vscode.workspace.onDidChangeConfiguration((event) => {
      if (event.affectsConfiguration("confusible.server")) {
        void current.restart();
      } else if (event.affectsConfiguration("confusible")) {
        void current.client?.sendNotification(DidChangeConfigurationNotification.type, { settings: null });
        refreshSoon();
      }
    }),
  );
  return current.restart();
}

export async function deactivate(): Promise<void> {
  await session?.end();
}

async function openConfig(client: LanguageClient): Promise<void> {
  await vscode.window.showTextDocument(vscode.Uri.parse(await execute<string>(client, "confusible.ensureConfig")));
}

async function addSetFromSelection(client: LanguageClient): Promise<void> {
  const editor = vscode.window.activeTextEditor;
  const selected = (editor?.selections ?? []).map((selection) => {
    const word = selection.isEmpty ? editor?.document.getWordRangeAtPosition(selection.active) : undefined;
    return editor?.document.getText(word ?? selection);
  });
  const members = setInProse(selected.join("\n"));
  const value = members.length === 1 ? `${members[0]}, ` : members.join(", ");
  const answer = await vscode.window.showInputBox({
    title: "Add a set of words that you mix up",
    prompt: "The words that you mix up, with commas between them.",
    value,
    valueSelection: [value.length, value.length],
    validateInput: (text) => (parseSet(text).length < 2 ? "A set needs two or more words." : undefined),
  });
  if (answer) {
    await execute(client, "confusible.addSet", parseSet(answer));
  }
}
