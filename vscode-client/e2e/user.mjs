// What a user does in the workbench, and sees there. Nothing here counts on how fast the machine is.
import { on } from "node:events";
import { readFileSync, watch } from "node:fs";

export const PATIENCE = Number(process.env.PATIENCE_MS ?? 120_000); // set it lower to see a failure sooner
export const SQUIGGLE = ".squiggly-warning";

const GLANCE = { timeout: 5_000 };
const ONE_CLICK = { timeout: PATIENCE / 4 }; // long, as one that is given up half way may be made twice

export const shot = (page, name) => page.screenshot({ path: `build/screenshots/${name}.png` });

export const squiggles = (page, count) =>
  page.waitForFunction(([selector, n]) => document.querySelectorAll(selector).length === n, [SQUIGGLE, count], {
    polling: 100,
  });

/** VS Code drops a hover or a menu when something redraws the editor meanwhile. A user then asks again. */
async function persistently(attempt) {
  for (const deadline = Date.now() + PATIENCE; ; ) {
    try {
      return await attempt();
    } catch (error) {
      if (Date.now() > deadline) throw error;
    }
  }
}

export async function open(page, name) {
  await persistently(async () => {
    await page.getByRole("treeitem", { name }).first().dblclick();
    await page.locator(".tab.active", { hasText: name }).waitFor(GLANCE);
  });
}

export const showView = (page, name) => page.locator(`.activitybar .action-item:has([aria-label^="${name}"])`).click();

/** For the mouse. A click on a locator may scroll the editor, and so take squiggles out of sight. */
async function centreOf(page, selector) {
  const { x, y, width, height } = await page.locator(`${selector}:visible`).first().boundingBox(GLANCE);
  return [x + width / 2, y + height / 2];
}

/** The text of the hover on the first squiggle, once it has the server's part. */
export function hover(page, part) {
  return persistently(async () => {
    await page.mouse.move(0, 0);
    await page.mouse.move(...(await centreOf(page, SQUIGGLE)), { steps: 2 });
    const shown = page.locator(".monaco-hover", { hasText: part });
    await shown.waitFor(GLANCE);
    return shown.innerText(GLANCE);
  });
}

async function moveTo(page, title) {
  const focused = page.locator(".action-widget .monaco-list-row.focused");
  for (let row = 0; !(await focused.innerText(GLANCE)).includes(title); row++) {
    if (row > 10) throw new Error(`there is no action "${title}"`);
    await page.keyboard.press("ArrowDown");
  }
}

/** Open the actions of the first squiggle, and move to one of them. Enter then takes it. */
export function pointAtAction(page, title) {
  return persistently(async () => {
    await page.keyboard.press("Escape");
    await page.mouse.click(...(await centreOf(page, SQUIGGLE)));
    await page.mouse.move(0, 0);
    // Not by its key: VS Code may drop that request if its own, for the cursor's new place, begins meanwhile.
    await page.mouse.click(...(await centreOf(page, ".lightBulbWidget")));
    await moveTo(page, title);
  });
}

export async function takeAction(page, title) {
  await pointAtAction(page, title);
  await page.keyboard.press("Enter");
}

/** For the commit box, which has no light bulb. */
export async function takeActionByKey(page, title) {
  await persistently(async () => {
    await page.mouse.click(...(await centreOf(page, SQUIGGLE)));
    await page.mouse.move(0, 0);
    await page.keyboard.press("Control+.");
    await moveTo(page, title);
  });
  await page.keyboard.press("Enter");
}

/** Choose from the context menu of a file in the Explorer. */
export function fromMenuOf(page, name, item) {
  return persistently(async () => {
    await page.keyboard.press("Escape");
    await page.getByRole("treeitem", { name }).first().click({ button: "right" });
    await page.getByRole("menuitem", { name: item }).first().hover(GLANCE);
    await page.keyboard.press("Enter");
  });
}

export async function runCommand(page, title) {
  const input = page.locator(".quick-input-box input");
  await persistently(async () => {
    await page.keyboard.press("F1");
    await input.fill(`>${title}`, GLANCE);
    await page.locator(".quick-input-list .monaco-list-row.focused", { hasText: title }).waitFor(GLANCE);
  });
  await page.keyboard.press("Enter");
}

/** A pop-up goes after some seconds, and is then under the bell. */
export function message(page, text) {
  const found = page.locator(".notification-list-item:visible", { hasText: text }).first();
  return persistently(async () => {
    await found.waitFor(GLANCE).catch(async (error) => {
      if (!(await page.locator(".notifications-center.visible").count())) {
        await page.locator("[id='status.notifications']").click();
      }
      throw error;
    });
    return found;
  });
}

export function press(page, text, button) {
  return persistently(async () => {
    await (await message(page, text)).locator(".monaco-button", { hasText: button }).click(ONE_CLICK);
  });
}

/** Choose from the menu of the status bar, once that shows `state`. */
export async function choose(page, state, item) {
  const row = page.locator(".quick-input-list .monaco-list-row", { hasText: item }).first();
  await persistently(async () => {
    await page.locator(".statusbar-item", { hasText: new RegExp(`Confusible: ${state}\\s*$`) }).click();
    await row.waitFor(GLANCE);
    await row.click(ONE_CLICK);
  });
}

export async function savedWith(file, text) {
  const watcher = watch(file);
  const changes = on(watcher, "change", { signal: AbortSignal.timeout(PATIENCE) });
  try {
    while (!readFileSync(file, "utf8").includes(text)) await changes.next();
  } finally {
    await changes.return();
    watcher.close();
  }
}

/** Wait until the Problems list has just these files. */
export const problemsIn = (page, names) =>
  page.waitForFunction(
    (wanted) => {
      const labels = document.querySelectorAll(".markers-panel .resource-label-container .label-name");
      return `${[...labels].map((label) => label.textContent).sort()}` === `${wanted}`;
    },
    names,
    { polling: 100 },
  );

/** From now on, whenever the page changes, note the words that have a squiggle. The result gives what was seen. */
export async function watchSquiggles(page) {
  await page.evaluate((selector) => {
    const wordAbove = (squiggle) => {
      const box = squiggle.getBoundingClientRect();
      const middle = box.top + box.height / 2;
      const line = [...document.querySelectorAll(".view-line")].find((one) => {
        const { top, bottom } = one.getBoundingClientRect();
        return top <= middle && middle < bottom;
      });
      const { left, width } = line.firstChild.getBoundingClientRect();
      const column = (x) => Math.round(((x - left) / width) * line.textContent.length); // the font has one width
      return line.textContent.slice(column(box.left), column(box.right));
    };
    window.watcher?.disconnect();
    window.samples = [];
    window.watcher = new MutationObserver(() =>
      window.samples.push([...document.querySelectorAll(selector)].map(wordAbove).join(" ")),
    );
    window.watcher.observe(document.querySelector(".editor-instance"), { childList: true, subtree: true });
  }, SQUIGGLE);
  return () => page.evaluate(() => [...new Set(window.samples)]);
}
