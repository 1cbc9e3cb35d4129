// Install the wheel that the extension carries into an environment of its own. Nothing here needs VS Code.
import { existsSync } from "node:fs";
import { mkdir, readdir, rename, rm } from "node:fs/promises";
import * as path from "node:path";
import { onPath, programIn } from "./locate";
import { run } from "./run";

const NAMES = ["python3", "python", "py", "python3.14", "python3.13", "python3.12", "python3.11"];
const STEPS = 4;
// Python compiles the few modules that the server needs when it first runs. Pip would compile thousands.
const PIP_FLAGS = ["--no-compile", "--no-input", "--disable-pip-version-check", "--progress-bar=off"];

export interface Installation {
  /** The folder that has the wheel. */
  wheels: string;
  environment: string;
  searchPath: string;
  preferredPython?: string;
  signal: AbortSignal;
  /** `done` is how much of the work is behind, from 0 to 1. */
  onStep: (message: string, done: number) => void;
  onOutput: (line: string) => void;
}

/** If it fails or is cancelled, all is as it was before, and an earlier copy still works. */
export async function installServer(job: Installation): Promise<void> {
  const step = (number: number, doing: string) =>
    job.onStep(`${doing} (step ${number} of ${STEPS})`, (number - 1) / STEPS);
  const wheel = (await readdir(job.wheels)).find((name) => name.endsWith(".whl"));
  if (!wheel) {
    throw new Error("This build of the extension has no server in it. Build it with `make vsix`.");
  }
  step(1, "looking for Python");
  const python = await findPython(job);
  const { environment, signal } = job;
  await replacing(environment, async () => {
    const scratch = path.join(environment, "scratch"); // a process that is killed leaves its temporary files
    await mkdir(scratch, { recursive: true });
    const options = { signal, cwd: path.dirname(environment), env: { ...process.env, TMPDIR: scratch } };
    step(2, "making a Python environment");
    await run(python, ["-I", "-m", "venv", environment], options, job.onOutput);
    step(3, "downloading what it needs");
    // By path, never by name: the name on an index is not ours. Only the dependencies come from there.
    const install = ["-I", "-u", "-m", "pip", "install", ...PIP_FLAGS, path.join(job.wheels, wheel)];
    await run(programIn(environment, "python"), install, options, (line) => {
      job.onOutput(line);
      const name = /^Collecting ([\w.-]+)/.exec(line)?.[1];
      if (name) {
        step(3, `downloading ${name}`);
      } else if (line.startsWith("Installing collected packages:")) {
        step(4, `unpacking ${line.split(",").length} packages`);
      }
    });
    await remove(scratch);
  });
}

async function findPython({ searchPath, preferredPython, signal }: Installation): Promise<string> {
  const check = ["-I", "-c", "import sys; sys.exit(sys.version_info < (3, 11))"];
  for (const python of [preferredPython, ...NAMES.map((name) => onPath(name, searchPath))]) {
    try {
      if (python) {
        await run(python, check, { signal });
        return python;
      }
    } catch {
      signal.throwIfAborted();
    }
  }
  throw new Error("Confusible needs Python 3.11 or later, and found none. Install it, and then restart VS Code.");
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
    throw new Error(`Could not install the Confusible server: ${(error as Error).message}`);
  }
  await remove(old);
}

function remove(folder: string): Promise<void> {
  return rm(folder, { recursive: true, force: true, maxRetries: 5 });
}
