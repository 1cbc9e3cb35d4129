// The copies of the server that the extension has installed. Nothing here needs VS Code.
import { readdirSync, readFileSync, statSync } from "node:fs";
import * as path from "node:path";
import { remove } from "./install";
import { isProgram, programIn } from "./locate";

const GRACE_MS = 24 * 60 * 60 * 1000;

export class Copies {
  /** The environment for the wheel that this build carries. Two builds of one version do not share it. */
  readonly current: string;

  constructor(
    private readonly storage: string,
    wheels: string,
    version: string,
  ) {
    const digest = orElse("", () => readFileSync(path.join(wheels, "wheel.sha256"), "utf8").slice(0, 8));
    this.current = path.join(storage, `server-${version}-${digest}`);
  }

  /** The program that another build installed last. */
  earlierProgram(): string | undefined {
    return this.others()
      .filter((folder) => !folder.endsWith(".old"))
      .map((folder) => programIn(folder, "confusible"))
      .filter(isProgram)
      .sort((one, other) => installedAt(other) - installedAt(one))[0];
  }

  /** Not at once, as a window that has not been reloaded since the update still runs its old copy. */
  async removeEarlier(): Promise<void> {
    if (Date.now() - installedAt(programIn(this.current, "confusible")) > GRACE_MS) {
      await Promise.allSettled(this.others().map(remove));
    }
  }

  private others(): string[] {
    return orElse([], () => readdirSync(this.storage))
      .filter((name) => name.startsWith("server-"))
      .map((name) => path.join(this.storage, name))
      .filter((folder) => folder !== this.current);
  }
}

export function isOlder(version: string, other: string): boolean {
  return version.localeCompare(other, "en", { numeric: true }) < 0;
}

function installedAt(program: string): number {
  return orElse(Number.POSITIVE_INFINITY, () => statSync(program).mtimeMs);
}

function orElse<T>(fallback: T, read: () => T): T {
  try {
    return read();
  } catch {
    return fallback;
  }
}
