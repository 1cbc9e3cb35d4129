// Run by `make test-vscode`. Screenshots go to build/screenshots.
import assert from "node:assert/strict";
import { execFileSync, spawnSync } from "node:child_process";
import { readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import * as path from "node:path";
import { test } from "node:test";
import { earlierCopy, pathWithoutServer, pathWithWatchedServer } from "./programs.mjs";
import * as user from "./user.mjs";
import { choose, message, open, press, problemsIn, runCommand, SQUIGGLE, shot, squiggles } from "./user.mjs";
import { openWorkbench } from "./workbench.mjs";

const NOTES = `# Release notes

The new parser is faster then the old one.

Wash the cups in the chicken sink.
`;
const DEEP_SLIP = /^DEEP_SLIP = "(.*?)"/m.exec(readFileSync("../tests/support.py", "utf8"))[1];
const SUBJECT = "It is much faster then before";

const ready = (page) => page.locator(".statusbar-item", { hasText: "Confusible: English" }).waitFor();

// One window serves these three, as each window is slow to open.
test("steady squiggles, the everyday controls, and fixing and ignoring", async (t) => {
  const cell = { cell_type: "code", metadata: {}, outputs: [], source: ["# It is faster then the old one."] };
  const notebook = { cells: [cell], metadata: { language_info: { name: "python" } }, nbformat: 4, nbformat_minor: 4 };
  const { page, workspace } = await openWorkbench(t, {
    "notes.md": NOTES,
    "draft.md": "\n\nIt is faster then the old one.\n\n",
    "book.ipynb": JSON.stringify(notebook),
    "confusible.toml": "debounce-ms = 1000\n", // so that the keys overtake it on the slowest machine
  });
  const config = path.join(workspace, "confusible.toml");
  await steadySquiggles({ page, workspace, config });
  await everydayControls({ page, workspace, config });
  await fixingAndIgnoring({ page, workspace, config });
});

async function steadySquiggles({ page, workspace, config }) {
  await open(page, "draft.md");
  await squiggles(page, 1);
  await ready(page);

  await page.locator(".editor-instance .view-lines").click();
  await page.keyboard.press("Control+Home");
  const seen = await user.watchSquiggles(page);
  await page.keyboard.type("\nWe wrote these notes in one go.", { delay: 20 });
  rmSync(config);
  await page.keyboard.press("Control+End");
  await page.keyboard.type("We went for a walk. ", { delay: 20 });
  const slowly = { delay: 200 }; // longer than the usual debounce, so that every key is checked
  await page.keyboard.type("Talk to your ", slowly);
  await user.savedWith(path.join(workspace, "draft.md"), "Talk to your "); // by the editor itself, in a pause
  await page.keyboard.type("mother.", slowly);
  await page.keyboard.type("\n\nOpen teh door now ", { delay: 20 });
  await squiggles(page, 2); // so the editor has caught up with all the keys
  assert.deepEqual(await seen(), ["then", "then teh"]);
  await shot(page, "typing");
}

async function everydayControls({ page, workspace, config }) {
  for (const [what, state] of [
    ["", "off"],
    [" for markdown", "not checked"],
  ]) {
    await choose(page, "English", `Switch checking off${what}`);
    await squiggles(page, 0);
    await choose(page, state, `Switch checking on${what}`);
    await squiggles(page, 2);
  }
  await choose(page, "English", "Check the whole workspace");
  await message(page, "Confusible: 4 findings in 3 files.");
  await page.locator(".markers-panel").getByText("book.ipynb").waitFor();
  await shot(page, "workspace");
  assert.deepEqual(readdirSync(workspace).sort(), ["book.ipynb", "draft.md", "notes.md"]);

  await choose(page, "English", "Check only when I save");
  await choose(page, "English, on save", "Check as I type");
  await ready(page);
  assert.equal(await page.getByText("overrides this switch").count(), 0);
  writeFileSync(config, "enabled = false\n");
  await choose(page, "off", "Switch checking on");
  await message(page, "overrides this switch");
  rmSync(config);
  await runCommand(page, "Notifications: Clear All Notifications");
  await runCommand(page, "View: Close All Editors");
  await page.keyboard.press("Control+j"); // closes the Problems list
}

async function fixingAndIgnoring({ page, workspace, config }) {
  await open(page, "notes.md");
  await squiggles(page, 1);
  await ready(page);
  await shot(page, "squiggle");

  const hover = await user.hover(page, "faster than the");
  await shot(page, "hover");
  assert.equal(hover.split('Did you mean "than"').length - 1, 1, hover);
  await user.pointAtAction(page, 'Change to "than"');
  await shot(page, "actions");
  await page.keyboard.press("Enter");
  await page.locator(".view-line", { hasText: "faster than the old one" }).waitFor();
  await squiggles(page, 0);

  const ours = '# Ours\r\nsets = [{ words = ["kitchen", "chicken"], prefer = "kitchen" }]';
  const written = 'Added "the chicken sink" to the ignored phrases in confusible.toml.';
  writeFileSync(config, ours);
  await squiggles(page, 1);
  await user.takeAction(page, "Ignore the phrase");
  await squiggles(page, 0);
  await message(page, written);
  await shot(page, "undo");
  assert.match(readFileSync(config, "utf8"), /ignore-phrases = \["the chicken sink"\]/);
  await press(page, written, "Undo");
  await squiggles(page, 1);
  assert.equal(readFileSync(config, "utf8"), ours);

  await user.takeAction(page, "Ignore this one");
  await squiggles(page, 0);
  assert.match(readFileSync(path.join(workspace, ".confusible-baseline"), "utf8"), /notes.md: .* the \[chicken\] sink/);
  await runCommand(page, "Confusible: Undo the Last Ignore");
  await squiggles(page, 1);
  assert.deepEqual(readdirSync(workspace).sort(), ["book.ipynb", "confusible.toml", "draft.md", "notes.md"]);

  await page.locator(".editor-instance .view-lines").click();
  await page.keyboard.press("Control+End");
  await page.keyboard.insertText("desert or dessert.");
  await page.keyboard.press("Shift+Home");
  await runCommand(page, "Confusible: Add Confusible Set from Selection");
  await page.getByText("with commas between them").waitFor();
  await page.keyboard.press("Enter");
  await message(page, 'Added "desert" / "dessert" to');
  await runCommand(page, "Confusible: Restart Server");
  await runCommand(page, "Confusible: Open Config File");
  await page.locator(".view-line", { hasText: '["desert", "dessert"]' }).waitFor();

  writeFileSync(config, 'sensitivty = "high"\n');
  await page.locator(".squiggly-error").waitFor();
  await shot(page, "config-mistake");

  await open(page, "book.ipynb");
  await page.locator(`.notebook-editor ${SQUIGGLE}`).waitFor();
}

test("the commit box, and a Problems list that stays true", async (t) => {
  const { searchPath, killServer } = pathWithWatchedServer(t);
  const files = { "a.md": NOTES, "b.md": NOTES, "c.md": NOTES, "confusible.toml": 'check-on = "save"\n' };
  const git = (folder, ...args) => execFileSync("git", args, { cwd: folder, encoding: "utf8" });
  const prepare = (folder) => {
    git(folder, "init", "--quiet");
    git(folder, "config", "user.name", "Test");
    git(folder, "config", "user.email", "test@example.invalid");
    git(folder, "add", ".");
  };
  const { page, workspace } = await openWorkbench(t, files, { searchPath, prepare, settings: { "git.enabled": true } });
  await page.setViewportSize({ width: 1000, height: 700 }); // a list has only the rows that are in sight
  await message(page, "is version 0.1.0, and the extension is");
  await runCommand(page, "Notifications: Clear All Notifications");
  await ready(page);
  await commitBox({ page });
  await runCommand(page, "Notifications: Clear All Notifications");
  assert.equal(git(workspace, "log", "--format=%s"), `${SUBJECT}\n`);
  assert.equal(git(workspace, "status", "--porcelain"), "");
  await problemsList({ page, workspace, killServer });
});

async function commitBox({ page }) {
  const box = page.locator(".scm-input .view-lines");
  await user.showView(page, "Source Control");
  await box.click();
  await page.keyboard.type(SUBJECT);
  await squiggles(page, 1);
  await shot(page, "commit-box");
  await user.takeActionByKey(page, "Ignore this one");
  await message(page, "in this commit message only");
  await squiggles(page, 0);
  await box.click();
  await page.keyboard.press("Control+Enter");
  await box.filter({ hasNotText: "faster" }).click();
  await page.keyboard.type(SUBJECT);
  await squiggles(page, 1);
  await page.keyboard.press("Control+a");
  await page.keyboard.press("Delete");
  await squiggles(page, 0);
}

async function problemsList({ page, workspace, killServer }) {
  await user.showView(page, "Explorer");
  await choose(page, "English, on save", "Check the whole workspace");
  await problemsIn(page, ["a.md", "b.md", "c.md"]);

  await open(page, "a.md");
  await squiggles(page, 1);
  await runCommand(page, "Markdown: Open Locked Preview to the Side");
  await page.locator(".tab", { hasText: /Preview.* a\.md/ }).waitFor();
  await page.locator(".tab", { hasText: /^a\.md/ }).click({ button: "middle" });
  await squiggles(page, 0);
  await user.fromMenuOf(page, "b.md", "Open Preview");
  await page.locator(".tab", { hasText: "Preview b.md" }).waitFor();
  renameSync(path.join(workspace, "c.md"), path.join(workspace, "d.md"));
  await problemsIn(page, ["a.md", "b.md", "d.md"]);
  await shot(page, "previews");

  killServer();
  await problemsIn(page, []);
  await open(page, "d.md");
  await squiggles(page, 1);
  await problemsIn(page, ["d.md"]);
}

test("the first minute: the install, an update, the extension's page, the settings and the manual", async (t) => {
  const { gate, kept, searchPath } = pathWithoutServer(t);
  const { page, storage } = await openWorkbench(t, { "notes.md": NOTES }, { searchPath });
  await open(page, "notes.md");
  await message(page, "Confusible needs its server");
  await shot(page, "no-server");
  await press(page, "Confusible needs its server", "Install");
  await message(page, "making a Python environment (step 2 of 4)");
  await shot(page, "installing");
  await press(page, "Installing Confusible", "Cancel");
  await message(page, "the install was cancelled");
  assert.deepEqual(readdirSync(storage), []);

  rmSync(gate);
  await page.locator(".statusbar-item", { hasText: "Confusible: no server" }).click();
  await press(page, "Confusible needs its server", "Install");
  await message(page, /(downloading|unpacking) .*step [34] of 4/);
  await page.locator(SQUIGGLE).waitFor({ timeout: 5 * user.PATIENCE });

  // As after an update. The earlier copy shows slips as errors, and serves until the new one is ready.
  const [current] = readdirSync(storage);
  renameSync(path.join(storage, current), kept);
  earlierCopy(path.join(storage, "server-0.1.0"));
  writeFileSync(gate, "");
  await runCommand(page, "Confusible: Restart Server");
  await page.locator(".squiggly-error").waitFor();
  await message(page, "Updating Confusible's server: making a Python environment");
  await shot(page, "updating");
  rmSync(gate);
  await page.locator(SQUIGGLE).waitFor();
  assert.deepEqual(readdirSync(storage).sort(), ["server-0.1.0", current]);
  await runCommand(page, "Notifications: Clear All Notifications");

  await page.setViewportSize({ width: 1280, height: 900 });
  await choose(page, "English", "Open the settings");
  const groups = page.locator(".settings-toc-entry");
  await groups.getByText("Research").waitFor();
  await page.locator(".settings-editor [data-key='confusible.enabled']").waitFor();
  await shot(page, "settings");
  const titles = await groups.allInnerTexts();
  assert.deepEqual([titles.at(-8), titles.at(-1)], ["Everyday", "Research"]);

  const webview = page.frameLocator(".webview.ready:visible").frameLocator("#active-frame");
  await choose(page, "English", "Open the manual");
  await webview.getByRole("heading", { name: "In your editor" }).waitFor();
  await shot(page, "manual");
  await runCommand(page, "View: Close All Editors");

  await runCommand(page, "Extensions: Show Installed Extensions");
  await page.locator(".extension-list-item:visible", { hasText: "Confusible" }).first().click();
  await webview.locator("a[href='#get-started']").waitFor();
  await webview.locator("h2#get-started").waitFor();
  await page.waitForFunction(() => document.querySelector(".extension-editor .header img")?.naturalWidth === 256);
  await shot(page, "page");
});

test("a catalogue, and a file that the setting `formats` maps", async (t) => {
  const { page } = await openWorkbench(t, {
    "en.json": '{\n  "faster then": "It is faster then the old one."\n}\n',
    "intro.bat": "It is faster then the old one.\n\nIt is larger then the old one.\n",
    "confusible.toml": 'formats = { "intro.bat" = "markdown" }\n',
  });
  await open(page, "intro.bat");
  await squiggles(page, 2);
  await open(page, "en.json");
  await squiggles(page, 1);
  await user.takeAction(page, 'Change to "than"');
  await page.locator(".view-line", { hasText: '"faster then": "It is faster than the old one."' }).waitFor();
});

test("one command switches the deep check on", async (t) => {
  const fetched = spawnSync("confusible", ["model", "fetch"], { encoding: "utf8" });
  if (fetched.status !== 0) {
    return t.skip(fetched.stderr.split("\n")[0]);
  }
  const { page } = await openWorkbench(t, { "thesis.md": `${DEEP_SLIP}\n` });
  await open(page, "thesis.md");
  await choose(page, "English", "Use the deep check");
  await squiggles(page, 0);
  await press(page, "The deep check finds more slips", "Get It");
  await squiggles(page, 1);
  await shot(page, "deep");
  await user.takeAction(page, "Change to");
  await squiggles(page, 0);
});
