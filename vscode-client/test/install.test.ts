import assert from "node:assert/strict";
import { mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import * as path from "node:path";
import { type TestContext, test } from "node:test";
import { type Installation, installServer } from "../src/install";

/** An earlier copy is installed, and Python is a script whose pip runs `pip`. */
function setUp(t: TestContext, pip: string) {
  const root = mkdtempSync(path.join(tmpdir(), "confusible-"));
  t.after(() => rmSync(root, { recursive: true }));
  const environment = path.join(root, "storage", "server");
  mkdirSync(environment, { recursive: true });
  writeFileSync(path.join(environment, "earlier"), "");
  writeFileSync(path.join(root, "confusible.whl"), "");
  const python = `#!/bin/sh
case "$*" in
  *"-m venv"*) mkdir "$4/bin" && cp "$0" "$4/bin/python" ;;
  *"-m pip"*) ${pip} ;;
esac
`;
  writeFileSync(path.join(root, "python3"), python, { mode: 0o755 });
  const steps: [string, number][] = [];
  const cancel = new AbortController();
  const job: Installation = {
    wheels: root,
    environment,
    searchPath: root,
    signal: cancel.signal,
    onStep: (...step) => steps.push(step),
    onOutput: () => {},
  };
  const left = () => [readdirSync(path.dirname(environment)), readdirSync(environment)];
  return { job, steps, cancel, left };
}

test("it tells each step, and replaces an earlier copy", async (t) => {
  const { job, steps, left } = setUp(t, "echo 'Collecting numpy>=2.0'; echo 'Installing collected packages: a, b'");
  await installServer(job);
  assert.deepEqual(steps, [
    ["looking for Python (step 1 of 4)", 0],
    ["making a Python environment (step 2 of 4)", 0.25],
    ["downloading what it needs (step 3 of 4)", 0.5],
    ["downloading numpy (step 3 of 4)", 0.5],
    ["unpacking 2 packages (step 4 of 4)", 0.75],
  ]);
  assert.deepEqual(left(), [["server"], ["bin"]]);
});

test("cancelling stops pip and what pip started, and brings the earlier copy back", { timeout: 60_000 }, async (t) => {
  // The install cannot end while the sleep lives, as that holds its output open.
  const { job, cancel, left } = setUp(t, 'touch "$TMPDIR/part"; sleep 600 & echo Collecting numpy; wait');
  await assert.rejects(installServer({ ...job, onOutput: () => cancel.abort() }));
  assert.deepEqual(left(), [["server"], ["earlier"]]);
});

test("a failure gives pip's reason, and brings the earlier copy back", async (t) => {
  const { job, left } = setUp(t, "echo Looking; echo 'ERROR: no network' >&2; exit 1");
  await assert.rejects(installServer(job), /Could not install the Confusible server: ERROR: no network$/);
  assert.deepEqual(left(), [["server"], ["earlier"]]);
});

test("with no Python, it says which one it needs", async (t) => {
  const { job } = setUp(t, "true");
  await assert.rejects(installServer({ ...job, searchPath: "" }), /needs Python 3.11 or later/);
});
