// Run by `make test-vscode`. Screenshots go to build/screenshots.
import assert from "node:assert/strict";
import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import * as path from "node:path";
import { test } from "node:test";
import { openWorkbench } from "./workbench.mjs";

const NOTES = `# Release notes

The new parser is faster then the old one.

Wash the cups in the chicken sink.
`;
const SQUIGGLE = ".squiggly-warning";

const shot = (page, name) => page.screenshot({ path: `build/screenshots/${name}.png` });
const open = (page, name) => page.getByRole("treeitem", { name }).dblclick();
const squiggles = (page, count) =>
  page.waitForFunction(([selector, n]) => document.querySelectorAll(selector).length === n, [SQUIGGLE, count]);

async function centreOfSquiggle(page) {
  const { x, y, width, height } = await page.locator(SQUIGGLE).first().boundingBox();
  return [x + width / 2, y + height / 2];
}

async function openQuickFixes(page) {
  await page.mouse.click(...(await centreOfSquiggle(page)));
  await page.mouse.move(0, 0);
  // Not by its key: VS Code may drop that request if its own, for the cursor's new place, begins meanwhile.
  await page.locator(".lightBulbWidget").click();
  await page.locator(".action-widget .monaco-list-row.focused").waitFor();
}

async function runCommand(page, title) {
  await page.keyboard.press("F1");
  await page.keyboard.type(title);
  await page.locator(".quick-input-list .monaco-list-row.focused", { hasText: title }).waitFor();
  await page.keyboard.press("Enter");
}

test("squiggle, hover, fix, a new set, and an ignore action", async (t) => {
  const cell = { cell_type: "code", metadata: {}, outputs: [], source: ["# We got a letter form the bank."] };
  const notebook = { cells: [cell], metadata: { language_info: { name: "python" } }, nbformat: 4, nbformat_minor: 4 };
  const { page, workspace } = await openWorkbench(
    t,
    { "notes.md": NOTES, "book.ipynb": JSON.stringify(notebook) },
    process.env.PATH,
  );
  const config = path.join(workspace, "confusible.toml");
  await open(page, "notes.md");
  await squiggles(page, 1);
  await page.getByText("Confusible: English").waitFor();

  await page.mouse.move(...(await centreOfSquiggle(page)));
  await page.locator(".monaco-hover", { hasText: "The corpus has" }).waitFor();
  await shot(page, "hover");
  await openQuickFixes(page);
  await shot(page, "quick-fix");
  await page.keyboard.press("Enter");
  await page.getByText("faster than the old one").waitFor();
  await squiggles(page, 0);

  writeFileSync(config, '# Ours\nsets = [["kitchen", "chicken"]]\n');
  await squiggles(page, 1);
  await openQuickFixes(page);
  await page.keyboard.press("ArrowDown");
  await page.keyboard.press("ArrowDown");
  await page.keyboard.press("Enter");
  await squiggles(page, 0);
  assert.match(readFileSync(config, "utf8"), /^# Ours\n.*\nignore-phrases = \["the chicken sink"\]\n$/);

  await runCommand(page, "Confusible: Add Confusible Set from Selection");
  await page.getByText("The words that you mix up").or(page.getByText("A set needs two")).first().waitFor();
  await page.keyboard.press("Control+a");
  await page.keyboard.type("cups, mugs");
  await page.getByText("The words that you mix up").waitFor();
  await page.keyboard.press("Enter");
  await page.getByText("the set is in the workspace's config").waitFor();
  await runCommand(page, "Confusible: Restart Server");
  await runCommand(page, "Confusible: Open Config File");
  await page.getByText('["cups", "mugs"]').waitFor();

  writeFileSync(config, 'sensitivty = "high"\n');
  await page.locator(".squiggly-error").waitFor();
  await shot(page, "config-mistake");

  await open(page, "book.ipynb");
  await page.locator(`.notebook-editor ${SQUIGGLE}`).waitFor();
  await shot(page, "notebook");
});

test("typing with no flash, then a slip, and the everyday controls", async (t) => {
  const files = { "draft.md": "It is faster then the old one.\n\n", "closed.md": "We got a letter form the bank.\n" };
  const { page, workspace } = await openWorkbench(t, files, process.env.PATH);
  await open(page, "draft.md");
  await squiggles(page, 1);

  await page.locator(".monaco-editor .view-lines").first().click();
  await page.keyboard.press("Control+End");
  await page.evaluate((selector) => {
    window.counts = new Set();
    const note = () => window.counts.add(document.querySelectorAll(selector).length);
    new MutationObserver(note).observe(document.body, { childList: true, subtree: true });
  }, SQUIGGLE);
  const slowly = { delay: 250 }; // longer than the debounce, so that every key is checked
  await page.keyboard.type("Talk to your ", slowly);
  await page.waitForTimeout(3000); // a pause, in which the editor saves by itself
  await page.keyboard.type("mother, which is more than I did.", slowly);
  assert.deepEqual(await page.evaluate(() => [...window.counts]), [1]);
  await page.keyboard.type("\n\nWe got a letter form the bank ", slowly);
  await squiggles(page, 2);
  await shot(page, "typing");

  await openQuickFixes(page);
  await page.keyboard.press("ArrowDown");
  await page.locator(".action-widget .monaco-list-row.focused", { hasText: "Ignore this one" }).waitFor();
  await page.keyboard.press("Enter");
  await squiggles(page, 1);
  assert.match(readFileSync(path.join(workspace, ".confusible-baseline"), "utf8"), /draft.md: it is faster \[then\]/);

  const choose = async (state, item) => {
    await page.locator(".statusbar-item", { hasText: `Confusible: ${state}` }).click();
    await page.locator(".quick-input-list .monaco-list-row", { hasText: item }).first().waitFor();
    await shot(page, "menu");
    await page.locator(".quick-input-list .monaco-list-row", { hasText: item }).first().click();
  };
  for (const [what, state] of [
    ["", "off"],
    [" for markdown", "not checked"],
  ]) {
    await choose("English", `Switch checking off${what}`);
    await squiggles(page, 0);
    await choose(state, `Switch checking on${what}`);
    await squiggles(page, 1);
  }
  await choose("English", "Check the whole workspace");
  await page.getByText("Confusible: 2 findings in 2 files.").first().waitFor();
  await page.locator(".markers-panel").getByText("closed.md").waitFor();
  await shot(page, "workspace");
  assert.deepEqual(readdirSync(workspace).sort(), [".confusible-baseline", "closed.md", "draft.md"]);

  await choose("English", "Check only when I save");
  await choose("English, on save", "Check as I type");
  writeFileSync(path.join(workspace, "confusible.toml"), "enabled = false\n");
  assert.equal(await page.getByText("overrides this switch").count(), 0);
  await choose("off", "Switch checking on");
  await page.getByText("overrides this switch").first().waitFor();

  await choose("off", "Open the settings");
  await page.locator(".setting-item-contents[data-key^='confusible.']").first().waitFor();
  await shot(page, "settings");
  await page.locator(".settings-editor [data-index='0'] [data-key='confusible.enabled']").waitFor();
});

test("with no server, it offers to install its own", async (t) => {
  const without = process.env.PATH.split(path.delimiter).filter(
    (folder) => !existsSync(path.join(folder, "confusible")),
  );
  const { page } = await openWorkbench(t, { "notes.md": NOTES }, without.join(path.delimiter));
  await open(page, "notes.md");
  await page.getByText("Confusible: no server").waitFor();
  await shot(page, "no-server");
  await page.getByRole("button", { name: "Install", exact: true }).click();
  await page.locator(SQUIGGLE).waitFor({ timeout: 300_000 });
  assert.equal(await page.locator(SQUIGGLE).count(), 1);
});
