import assert from "node:assert/strict";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import * as path from "node:path";
import { after, test } from "node:test";
import { locateServer, type Places } from "../src/locate";

const root = mkdtempSync(path.join(tmpdir(), "confusible-"));
after(() => rmSync(root, { recursive: true }));

function program(folder: string): string {
  const file = path.join(root, folder, "bin", "confusible");
  mkdirSync(path.dirname(file), { recursive: true });
  writeFileSync(file, "", { mode: 0o755 });
  return file;
}

const [chosen, inWorkspace, onPath, inPython, own] = ["chosen", "workspace", "path", "python", "own"].map(program);
const everywhere: Places = {
  setting: { user: chosen, workspace: "bin/confusible" },
  trusted: true,
  folders: [path.join(root, "workspace")],
  searchPath: path.join(root, "path", "bin"),
  activePython: async () => path.join(root, "python", "bin", "python"),
  ownEnvironment: path.join(root, "own"),
};

test("looks at the setting, then PATH, then the Python environment, then its own", async () => {
  const unset = { ...everywhere, setting: {}, searchPath: "" };
  assert.equal(await locateServer(everywhere), inWorkspace);
  assert.equal(await locateServer({ ...everywhere, setting: {} }), onPath);
  assert.equal(await locateServer(unset), inPython);
  assert.equal(await locateServer({ ...unset, activePython: async () => undefined }), own);
  assert.equal(await locateServer({ ...unset, activePython: async () => undefined, ownEnvironment: root }), undefined);
});

test("an untrusted workspace chooses no program", async () => {
  const untrusted = { ...everywhere, trusted: false };
  assert.equal(await locateServer(untrusted), chosen);
  assert.equal(await locateServer({ ...untrusted, setting: { workspace: inWorkspace }, searchPath: "" }), own);
  await assert.rejects(locateServer({ ...untrusted, setting: { user: "bin/confusible" } }));
});

test("a setting that names nothing is an error, and no reason to run something else", async () => {
  await assert.rejects(locateServer({ ...everywhere, setting: { user: "/no/such" } }), /server\.path is "\/no\/such"/);
});
