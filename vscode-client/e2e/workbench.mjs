// A real VS Code in headless Chromium, on the loopback address, with the .vsix installed.
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import * as path from "node:path";
import { chromium } from "playwright-core";

const HOME = path.resolve(process.env.CODE_SERVER ?? "../build/code-server");
const NODE = path.join(HOME, "bin/node");
const ENTRY = path.join(HOME, "node_modules/code-server/out/node/entry.js");
const FLAGS = [
  "--auth=none",
  "--disable-telemetry",
  "--disable-update-check",
  "--disable-workspace-trust",
  "--disable-proxy",
];
const QUIET = {
  "workbench.startupEditor": "none",
  "workbench.tips.enabled": false,
  "workbench.secondarySideBar.defaultVisibility": "hidden",
  "chat.disableAIFeatures": true,
  "editor.quickSuggestions": { other: "off", comments: "off", strings: "off" },
  "editor.minimap.enabled": false,
  "editor.fontSize": 16,
  "editor.fontFamily": "DejaVu Sans Mono",
};

export function which(name) {
  const found = process.env.PATH.split(path.delimiter)
    .map((folder) => path.join(folder, name))
    .find(existsSync);
  if (!found) throw new Error(`${name} is not on PATH`);
  return found;
}

/** Opens a new workspace that holds `files`. `searchPath` is the PATH that VS Code sees. */
export async function openWorkbench(t, files, searchPath) {
  const scratch = mkdtempSync(path.join(tmpdir(), "confusible-"));
  const workspace = path.join(scratch, "notes é");
  mkdirSync(workspace);
  mkdirSync(path.join(scratch, "data/User"), { recursive: true });
  writeFileSync(path.join(scratch, "data/User/settings.json"), JSON.stringify(QUIET));
  for (const [name, text] of Object.entries(files)) writeFileSync(path.join(workspace, name), text);

  const env = {
    ...process.env,
    PATH: searchPath,
    EXTENSIONS_GALLERY: "{}",
    VSCODE_CLI: "1", // or a login shell would replace PATH
    XDG_CONFIG_HOME: scratch,
    XDG_DATA_HOME: scratch,
  };
  const common = [ENTRY, `--user-data-dir=${scratch}/data`, `--extensions-dir=${scratch}/extensions`];
  execFileSync(NODE, [...common, "--install-extension", path.resolve("confusible.vsix")], { env });
  const server = spawn(NODE, [...common, "--bind-addr=127.0.0.1:0", ...FLAGS], { env, detached: true });
  const browser = await chromium.launch({
    executablePath: which("chromium"),
    args: ["--disable-background-networking"],
  });
  t.after(async () => {
    await browser.contexts()[0]?.pages()[0]?.screenshot({ path: "build/screenshots/last.png" });
    await browser.close();
    process.kill(-server.pid, "SIGKILL");
    await once(server, "exit");
    rmSync(scratch, { recursive: true, force: true, maxRetries: 5 });
  });
  const address = await new Promise((resolve, reject) => {
    server.stdout.on("data", (data) => /http:\/\/127\.0\.0\.1:\d+/.exec(data)?.forEach(resolve));
    server.on("exit", () => reject(new Error("code-server stopped")));
  });

  const page = await browser.newPage({ viewport: { width: 1000, height: 520 } });
  page.setDefaultTimeout(120_000);
  await page.route(
    (url) => url.hostname !== "127.0.0.1",
    (route) => route.abort(),
  );
  await page.goto(`${address}/?folder=${encodeURIComponent(workspace)}`);
  return { page, workspace };
}
