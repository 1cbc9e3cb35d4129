// The language client.
import { homedir } from "node:os";
import * as vscode from "vscode";
import { ExecuteCommandRequest, LanguageClient } from "vscode-languageclient/node";
import formats from "../formats.json";
import { explicitSettings } from "./settings";

const SCHEMES = ["file", "untitled", "vscode-notebook-cell", "vscode-scm"];

export const SELECTOR = [
  ...SCHEMES.flatMap((scheme) => formats.languages.map((language) => ({ scheme, language }))),
  { scheme: "file", pattern: `**/*.{${formats.endings.join(",")}}` },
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
  return client;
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
