import assert from "node:assert/strict";
import { mkdirSync, mkdtempSync, readdirSync, rmSync, utimesSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import * as path from "node:path";
import { type TestContext, test } from "node:test";
import { Copies, isOlder } from "../src/copies";

function setUp(t: TestContext) {
  const root = mkdtempSync(path.join(tmpdir(), "confusible-"));
  t.after(() => rmSync(root, { recursive: true }));
  const storage = path.join(root, "storage");
  const build = (version: string, digest: string) => {
    writeFileSync(path.join(root, "wheel.sha256"), digest);
    return new Copies(storage, root, version);
  };
  return { storage, build };
}

function install(environment: string, daysAgo: number): string {
  const program = path.join(environment, "bin", "confusible");
  mkdirSync(path.dirname(program), { recursive: true });
  writeFileSync(program, "", { mode: 0o755 });
  const time = Date.now() / 1000 - daysAgo * 86_400;
  utimesSync(program, time, time);
  return program;
}

test("a copy of another version, or of another wheel, is an earlier one", (t) => {
  const { storage, build } = setUp(t);
  assert.equal(build("0.2.0", "aaaa").earlierProgram(), undefined);
  const first = install(path.join(storage, "server-0.1.0"), 9);
  const second = install(build("0.2.0", "aaaa").current, 5);
  assert.equal(build("0.2.0", "aaaa").earlierProgram(), first);
  assert.equal(build("0.2.0", "bbbb").earlierProgram(), second);
  assert.equal(build("0.3.0", "aaaa").earlierProgram(), second);
});

test("earlier copies go once the new one has been there for a day", async (t) => {
  const { storage, build } = setUp(t);
  const copies = build("0.2.0", "aaaa");
  install(path.join(storage, "server-0.1.0"), 9);
  await copies.removeEarlier();
  install(copies.current, 0.5);
  await copies.removeEarlier();
  assert.deepEqual(readdirSync(storage), ["server-0.1.0", "server-0.2.0-aaaa"]);
  install(copies.current, 2);
  await copies.removeEarlier();
  assert.deepEqual(readdirSync(storage), ["server-0.2.0-aaaa"]);
});

test("versions are compared by their numbers", () => {
  assert.deepEqual(
    ["0.2.0", "0.10.0", "1.0.0"].map((version) => isOlder(version, "0.10.0")),
    [true, false, false],
  );
});
