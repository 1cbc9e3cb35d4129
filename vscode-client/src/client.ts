// The language client.
import { homedir } from "node:os";
import * as vscode from "vscode";
import { ExecuteCommandRequest, LanguageClient, State } from "vscode-languageclient/node";
import formats from "../formats.json";
import { explicitSettings } from "./settings";

const SCHEMES = ["untitled", "vscode-notebook-cell", "vscode-scm"];

// Every file, as only the server knows which of them the setting `formats` maps, and which are catalogues.
export const SELECTOR = [
  { scheme: "file" },
  ...SCHEMES.flatMap((scheme) => formats.languages.map((language) => ({ scheme, language }))),
];

export function createClient(program: string, outputChannel: vscode.OutputChannel): LanguageClient {
  const client: LanguageClient = new LanguageClient(
    "confusible",
    "Confusible",
    { command: program, args: ["serve"], options: { cwd: homedir() } },
    {
      documentSelector: SELECTOR,
      outputChannel,
      middleware: {
        // Each key cancels the last request. The library takes that for an empty report, and clears every squiggle.
        provideDiagnostics: async (document, previous, token, next) => {
          const report = await next(document, previous, token);
          if (token.isCancellationRequested) {
            throw new vscode.CancellationError();
          }
          return report;
        },
        // VS Code shows why a command failed. The library would add "Request workspace/executeCommand failed".
        executeCommand: (command, args) => client.sendRequest(ExecuteCommandRequest.type, { command, arguments: args }),
        workspace: {
          configuration: ({ items }) =>
            items.map(({ scopeUri }) => {
              const section = vscode.workspace.getConfiguration(
                "confusible",
                scopeUri ? vscode.Uri.parse(scopeUri) : null,
              );
              return explicitSettings((key) => section.inspect(key));
            }),
        },
      },
    },
  );
  // The library keeps what a dead server pushed, and the next one knows nothing of it.
  client.onDidChangeState(({ newState }) => newState === State.Stopped && client.diagnostics?.clear());
  return client;
}

/** The library drops a document's findings with its last tab, though a preview may keep the document open. */
export function reportHidden(client: LanguageClient | undefined, closed: readonly vscode.Tab[]): void {
  const shown = new Set(vscode.window.tabGroups.all.flatMap((group) => group.tabs.map((tab) => `${fileIn(tab)}`)));
  for (const file of closed.map(fileIn)) {
    if (client?.isRunning() && file && !shown.has(`${file}`)) {
      const textDocument = { uri: client.code2ProtocolConverter.asUri(file) };
      void client.sendNotification("$/confusible/didHide", { textDocument });
    }
  }
}

/** The deep check reads a long file a part at a time, and begins with what is in view. */
export function reportView(client: LanguageClient | undefined, { document, visibleRanges }: vscode.TextEditor): void {
  const [range] = visibleRanges;
  if (range && client?.isRunning() && vscode.languages.match(SELECTOR, document)) {
    const textDocument = { uri: client.code2ProtocolConverter.asUri(document.uri) };
    const position = { line: Math.round((range.start.line + range.end.line) / 2), character: 0 };
    void client.sendNotification("$/confusible/didScroll", { textDocument, position });
  }
}

function fileIn({ input }: vscode.Tab): vscode.Uri | undefined {
  if (input instanceof vscode.TabInputText || input instanceof vscode.TabInputCustom) {
    return input.uri;
  }
  return input instanceof vscode.TabInputTextDiff ? input.modified : undefined;
}

/** The document in the active editor, if it is of a kind that the server is told of. */
export function activeDocument(): vscode.TextDocument | undefined {
  const document = vscode.window.activeTextEditor?.document;
  return document && vscode.languages.match(SELECTOR, document) > 0 ? document : undefined;
}

/** Run one of the server's commands for the document in the active editor. */
export function execute<T>(client: LanguageClient, command: string, ...rest: unknown[]): Promise<T> {
  const document = activeDocument();
  const uri = document ? client.code2ProtocolConverter.asUri(document.uri) : null;
  return client.sendRequest(ExecuteCommandRequest.type, { command, arguments: [uri, ...rest] });
}
