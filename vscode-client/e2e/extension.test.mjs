// Run by `make test-vscode`. Screenshots go to build/screenshots.
import assert from "node:assert/strict";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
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
  await page.locator(".lightBulbWidget").waitFor();
  await page.keyboard.press("Control+.");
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
