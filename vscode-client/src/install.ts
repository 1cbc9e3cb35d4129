// Install the wheel that the extension carries into an environment of its own. Nothing here needs VS Code.
import { existsSync } from "node:fs";
import { mkdir, readdir, rename, rm } from "node:fs/promises";
import * as path from "node:path";
import { isProgram, onPath, programIn } from "./locate";
import { withLock } from "./lock";
import { faultIn } from "./pip";
import { run } from "./run";

const NAMES = ["python3", "python", "py", "python3.14", "python3.13", "python3.12", "python3.11"];
const STEPS = 4;
// Python compiles the few modules that the server needs when it first runs. Pip would compile thousands.
export const PIP_FLAGS = ["--no-compile", "--no-input", "--disable-pip-version-check", "--progress-bar=off"];
const NO_NETWORK =
  "pip could not reach the package index. Check the network, and any proxy. " +
  "What pip said is in the Output panel, under Confusible.";

export interface Installation {
  /** The folder that has the wheel. */
  wheels: string;
  environment: string;
  searchPath: string;
  preferredPython?: string;
  /** Do nothing if it is there by now, as when another window has installed it. */
  unlessPresent?: boolean;
  /** With the packages of the method `deep`. */
  deep?: boolean;
  signal: AbortSignal;
  /** `done` is how much of the work is behind, from 0 to 1. */
  onStep: (message: string, done: number) => void;
  onOutput: (line: string) => void;
}

/** A failure that another Python may not have. */
class Unsuited extends Error {}

/** If it fails or is cancelled, all is as it was before, and an earlier copy still works. */
export async function installServer(job: Installation): Promise<void> {
  const name = (await readdir(job.wheels)).find((one) => one.endsWith(".whl"));
  if (!name) {
    throw new Error("This build of the extension has no server in it. Build it with `make vsix`.");
  }
  const lock = path.join(path.dirname(job.environment), "installing");
  const waiting = () => job.onStep("waiting for another window to finish", 0);
  await withLock(lock, job.signal, waiting, async () => {
    if (!(job.unlessPresent && isProgram(programIn(job.environment, "confusible")))) {
      await withAnyPython(job, path.join(job.wheels, name));
    }
  });
}

function step(job: Installation, number: number, doing: string): void {
  job.onStep(`${doing} (step ${number} of ${STEPS})`, (number - 1) / STEPS);
}

async function withAnyPython(job: Installation, wheel: string): Promise<void> {
  step(job, 1, "looking for Python");
  const reasons: string[] = [];
  for await (const python of pythons(job)) {
    try {
      return await replacing(job.environment, () => installWith(python, job, wheel));
    } catch (error) {
      if (job.signal.aborted || !(error instanceof Unsuited)) {
        throw new Error(`Could not install the Confusible server: ${(error as Error).message}`);
      }
      reasons.push(`${python} ${error.message}`);
    }
  }
  throw new Error(
    reasons.length
      ? `Could not install the Confusible server: ${reasons.join("\n")}`
      : "Confusible needs Python 3.11 or later, and found none. Install it, and then restart VS Code.",
  );
}

async function installWith(python: string, job: Installation, wheel: string): Promise<void> {
  const { environment, signal } = job;
  const scratch = path.join(environment, "scratch"); // a process that is killed leaves its temporary files
  await mkdir(scratch, { recursive: true });
  const options = { signal, cwd: path.dirname(environment), env: { ...process.env, TMPDIR: scratch } };
  step(job, 2, "making a Python environment");
  await run(python, ["-I", "-m", "venv", environment], options, job.onOutput).catch((error: Error) => {
    throw new Unsuited(`cannot make an environment: ${error.message}`);
  });
  step(job, 3, "downloading what it needs");
  // By path, never by name: the name on an index is not ours. Only the dependencies come from there.
  const install = ["-I", "-u", "-m", "pip", "install", ...PIP_FLAGS, job.deep ? `${wheel}[deep]` : wheel];
  const said: string[] = [];
  await run(programIn(environment, "python"), install, options, (line) => {
    said.push(line);
    job.onOutput(line);
    const name = /^Collecting ([\w.-]+)/.exec(line)?.[1];
    if (name) {
      step(job, 3, `downloading ${name}`);
    } else if (line.startsWith("Installing collected packages:")) {
      step(job, 4, `unpacking ${line.split(",").length} packages`);
    }
  }).catch((error: Error) => {
    throw {
      network: new Error(NO_NETWORK),
      python: new Unsuited(`could not get a package: ${error.message}`),
      other: error,
    }[faultIn(said)];
  });
  await remove(scratch);
}

/** Those that are new enough, the preferred first. One that has several names comes once. */
async function* pythons({ searchPath, preferredPython, signal }: Installation): AsyncGenerator<string> {
  const check = "import os, sys; print(os.path.realpath(sys.executable)); sys.exit(sys.version_info < (3, 11))";
  const folders = searchPath.split(path.delimiter);
  const named = NAMES.flatMap((name) => folders.map((folder) => onPath(name, folder)));
  const seen = new Set<string>();
  for (const python of [preferredPython, ...named].filter((one) => one !== undefined)) {
    let real = python;
    try {
      await run(python, ["-I", "-c", check], { signal }, (line) => {
        real = line;
      });
    } catch {
      signal.throwIfAborted();
      continue;
    }
    if (!seen.has(real)) {
      seen.add(real);
      yield python;
    }
  }
}

/** An environment only works where it was made, so it is the old one that waits under another name. */
async function replacing(folder: string, make: () => Promise<void>): Promise<void> {
  const old = `${folder}.old`;
  await remove(old);
  if (existsSync(folder)) {
    await rename(folder, old);
  }
  try {
    await make();
  } catch (error) {
    await remove(folder);
    if (existsSync(old)) {
      await rename(old, folder);
    }
    throw error;
  }
  await remove(old);
}

export function remove(folder: string): Promise<void> {
  return rm(folder, { recursive: true, force: true, maxRetries: 5 });
}
