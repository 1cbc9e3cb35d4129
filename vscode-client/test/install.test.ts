import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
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

const RETRY = (left: number) =>
  `echo "WARNING: Retrying (Retry(total=${left}, connect=None)) after connection broken by 'NewConnectionError'" >&2`;
const NOT_FOUND = "echo 'ERROR: No matching distribution found for numpy' >&2; exit 1";
const FULL = "echo 'ERROR: No space left on device' >&2; exit 1";

for (const [cause, pip, reason] of [
  ["no network", `${RETRY(1)}; ${RETRY(0)}; ${NOT_FOUND}`, /server: pip could not reach the package index/],
  ["a full disk", `echo Looking; ${FULL}`, /server: ERROR: No space left on device$/],
  ["a full disk after a retry", `${RETRY(0)}; echo Collecting numpy >&2; ${FULL}`, /No space left on device$/],
  ["a missing package", `${RETRY(4)}; ${NOT_FOUND}`, /python3 could not get a package: .*No matching distribution/s],
] as const) {
  test(`with ${cause}, it names that cause and brings the earlier copy back`, async (t) => {
    const { job, left } = setUp(t, pip);
    await assert.rejects(installServer(job), reason);
    assert.deepEqual(left(), [["server"], ["earlier"]]);
  });
}

/** A Python that comes before the other on PATH. */
function pythonBefore(job: Installation, cases: string): Installation {
  const folder = path.join(job.wheels, "first");
  mkdirSync(folder);
  writeFileSync(path.join(folder, "python3"), `#!/bin/sh\ncase "$*" in\n${cases}\nesac\n`, { mode: 0o755 });
  return { ...job, searchPath: [folder, job.searchPath].join(path.delimiter) };
}

const NO_VENV = '*"-m venv"*) touch "$4/half"; echo "ensurepip is not available"; exit 1 ;;';

for (const [lack, cases] of [
  ["cannot make an environment", NO_VENV],
  [
    "has no wheel of a package",
    `*"-m venv"*) mkdir "$4/bin" && cp "$0" "$4/bin/python" ;;\n*"-m pip"*) ${NOT_FOUND} ;;`,
  ],
] as const) {
  test(`it tries the next Python when the first ${lack}`, async (t) => {
    const { job, left } = setUp(t, "true");
    await installServer(pythonBefore(job, cases));
    assert.deepEqual(left(), [["server"], ["bin"]]);
  });
}

test("when no Python will do, it says what each one lacks", async (t) => {
  const { job } = setUp(t, NOT_FOUND);
  const both = /first.python3 cannot make an environment: ensurepip is not available\n.*could not get a package/;
  await assert.rejects(installServer(pythonBefore(job, NO_VENV)), both);
});

test("two windows that renew at once install it once, though a dead one had the lock", async (t) => {
  const program = '"$(dirname "$0")/confusible"';
  const { job, left } = setUp(t, `echo run >> ../runs; touch ${program}; chmod +x ${program}`);
  const lock = path.join(path.dirname(job.environment), "installing");
  mkdirSync(lock);
  writeFileSync(path.join(lock, String(spawnSync("true").pid)), "");
  await Promise.all([1, 2].map(() => installServer({ ...job, unlessPresent: true })));
  assert.equal(readFileSync(path.join(job.wheels, "runs"), "utf8"), "run\n");
  assert.deepEqual(left(), [["server"], ["bin"]]);
});

test("with no Python, it says which one it needs", async (t) => {
  const { job } = setUp(t, "true");
  await assert.rejects(installServer({ ...job, searchPath: "" }), /needs Python 3.11 or later/);
});
