// A real VS Code in headless Chromium, on the loopback address, with the .vsix installed.
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import * as path from "node:path";
import { after, before } from "node:test";
import { chromium } from "playwright-core";
import { PATIENCE } from "./user.mjs";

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
  "editor.cursorBlinking": "solid", // with no graphics card, every animation costs a core
  "workbench.reduceMotion": "on",
  "editor.scrollBeyondLastLine": false,
  "workbench.editor.useModal": "off",
  "git.enabled": false,
  "editor.fontSize": 16,
  "editor.fontFamily": "DejaVu Sans Mono",
};
// A tooltip comes up wherever the mouse was left, and may cover the next button. The editor's hover is not one of these.
const STYLE = `
  .context-view:has(.workbench-hover) { display: none !important }
  *, ::before, ::after { animation: none !important }`;

export function which(name) {
  const found = process.env.PATH.split(path.delimiter)
    .map((folder) => path.join(folder, name))
    .find(existsSync);
  if (!found) throw new Error(`${name} is not on PATH`);
  return found;
}

const root = mkdtempSync(path.join(tmpdir(), "confusible-"));
let browser;

function codeServer(scratch, searchPath, ...flags) {
  const env = {
    ...process.env,
    PATH: searchPath,
    EXTENSIONS_GALLERY: "{}",
    VSCODE_CLI: "1", // or a login shell would replace PATH
    XDG_CONFIG_HOME: scratch,
    XDG_DATA_HOME: scratch,
  };
  const args = [ENTRY, `--user-data-dir=${scratch}/data`, `--extensions-dir=${root}/extensions`, ...flags];
  return [NODE, args, { env, detached: true }];
}

before(async () => {
  execFileSync(...codeServer(root, process.env.PATH, "--install-extension", path.resolve("confusible.vsix")));
  const args = ["--disable-background-networking", "--disable-gpu"];
  browser = await chromium.launch({ executablePath: which("chromium"), args });
});

after(async () => {
  await browser?.close();
  rmSync(root, { recursive: true, force: true, maxRetries: 5 });
});

/** Opens a new workspace that holds `files`. `searchPath` is the PATH that VS Code sees. */
export async function openWorkbench(t, files, { searchPath = process.env.PATH, prepare, settings } = {}) {
  const scratch = mkdtempSync(path.join(root, "test-"));
  const workspace = path.join(scratch, "notes é");
  mkdirSync(workspace);
  mkdirSync(path.join(scratch, "data/User"), { recursive: true });
  writeFileSync(path.join(scratch, "data/User/settings.json"), JSON.stringify({ ...QUIET, ...settings }));
  for (const [name, text] of Object.entries(files)) writeFileSync(path.join(workspace, name), text);
  prepare?.(workspace);

  const server = spawn(...codeServer(scratch, searchPath, "--bind-addr=127.0.0.1:0", ...FLAGS));
  const stopped = once(server, "exit");
  server.stderr.resume(); // a full pipe would stall it
  const page = await browser.newPage({
    viewport: { width: 1000, height: 520 },
    extraHTTPHeaders: { "Accept-Encoding": "identity" }, // or it would compress all of VS Code for each test
  });
  t.after(async () => {
    const name = `build/screenshots/end of ${t.name.replace(/\W+/g, " ")}.png`;
    await page.screenshot({ path: name }).catch(() => {}); // only for finding out why a test failed
    await page.context().close();
    process.kill(-server.pid, "SIGKILL");
    await stopped;
  });
  const address = await new Promise((resolve, reject) => {
    server.stdout.on("data", (data) => /http:\/\/127\.0\.0\.1:\d+/.exec(data)?.forEach(resolve));
    stopped.then(() => reject(new Error("code-server stopped")));
  });

  page.setDefaultTimeout(PATIENCE);
  await page.route(
    (url) => url.hostname !== "127.0.0.1",
    (route) => route.abort(),
  );
  await page.goto(`${address}/?folder=${encodeURIComponent(workspace)}`);
  await page.addStyleTag({ content: STYLE });
  return { page, workspace, storage: path.join(scratch, "data/User/globalStorage/confusible.confusible") };
}
