// Take turns with VS Code's other windows. Nothing here needs VS Code.
import { mkdir, readdir, rename, rm, rmdir, stat, writeFile } from "node:fs/promises";
import * as path from "node:path";
import { setTimeout } from "node:timers/promises";

const POLL_MS = 250;
const LONGEST_MS = 60 * 60 * 1000; // after that, the number is likely to be another process's

/** The lock is a folder with one file, named for its process. A process that has died loses it. */
export async function withLock<T>(lock: string, signal: AbortSignal, onWait: () => void, work: () => Promise<T>) {
  const owner = String(process.pid);
  while (!(await take(lock, owner))) {
    const [holder] = await readdir(lock).catch(() => []);
    const since = (await stat(lock).catch(() => undefined))?.mtimeMs ?? 0;
    if (holder && isRunning(Number(holder)) && Date.now() - since < LONGEST_MS) {
      onWait();
    } else {
      await release(lock, holder);
    }
    await setTimeout(POLL_MS, undefined, { signal });
  }
  try {
    return await work();
  } finally {
    await release(lock, owner);
  }
}

/** No folder can be renamed onto one that has a file, so only one window succeeds. */
async function take(lock: string, owner: string): Promise<boolean> {
  const ready = `${lock}.${owner}.${Math.random()}`;
  await mkdir(ready, { recursive: true });
  try {
    await writeFile(path.join(ready, owner), "");
    return await rename(ready, lock).then(
      () => true,
      () => false,
    );
  } finally {
    await rm(ready, { recursive: true, force: true });
  }
}

async function release(lock: string, owner: string | undefined): Promise<void> {
  if (owner) {
    await rm(path.join(lock, owner), { force: true });
  }
  await rmdir(lock).catch(() => {}); // another window has it by now
}

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch {
    return false;
  }
}
