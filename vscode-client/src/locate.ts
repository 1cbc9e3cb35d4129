// Which program to run as the server. Nothing here needs VS Code.
import { accessSync, constants, statSync } from "node:fs";
import { homedir } from "node:os";
import * as path from "node:path";

export interface Places {
  /** The `server.path` setting, by who set it. */
  setting: { user?: string; workspace?: string };
  trusted: boolean;
  folders: string[];
  searchPath: string;
  activePython: () => Promise<string | undefined>;
  ownEnvironment: string;
}

const WINDOWS = process.platform === "win32";

export function programIn(environment: string, name: string): string {
  return path.join(environment, WINDOWS ? "Scripts" : "bin", WINDOWS ? `${name}.exe` : name);
}

export function isProgram(file: string): boolean {
  try {
    accessSync(file, constants.X_OK);
    return statSync(file).isFile();
  } catch {
    return false;
  }
}

/** Relative entries of PATH are passed over: they could lead into the workspace. */
export function onPath(name: string, searchPath: string): string | undefined {
  return searchPath
    .split(path.delimiter)
    .filter((folder) => path.isAbsolute(folder))
    .map((folder) => path.join(folder, WINDOWS && !name.endsWith(".exe") ? `${name}.exe` : name))
    .find(isProgram);
}

/** The setting, then PATH, then the active Python environment, then the extension's own. */
export async function locateServer(places: Places): Promise<string | undefined> {
  const setting = (places.trusted && places.setting.workspace) || places.setting.user;
  if (setting) {
    return fromSetting(setting, places);
  }
  const found = onPath("confusible", places.searchPath);
  if (found) {
    return found;
  }
  // The workspace's settings, or a folder in it, decide which environment is active.
  const python = places.trusted ? await places.activePython() : undefined;
  const beside = python ? [path.dirname(python), path.join(path.dirname(python), "Scripts")] : [];
  return (
    onPath("confusible", beside.join(path.delimiter)) ??
    [programIn(places.ownEnvironment, "confusible")].find(isProgram)
  );
}

function fromSetting(setting: string, places: Places): string {
  const name = setting.replace(/^~(?=[/\\])/, () => homedir()).replace(/^\$\{workspaceFolder\}/, ".");
  const bases = places.trusted ? places.folders : [];
  const found = path.isAbsolute(name)
    ? [name].find(isProgram)
    : /[/\\]/.test(name)
      ? bases.map((base) => path.resolve(base, name)).find(isProgram)
      : onPath(name, places.searchPath);
  if (!found) {
    throw new Error(`The setting confusible.server.path is "${setting}", and there is no such program to run.`);
  }
  return found;
}
