// Install the wheel that the extension carries into an environment of its own. Nothing here needs VS Code.
import { execFile } from "node:child_process";
import { mkdir, readdir, rm } from "node:fs/promises";
import * as path from "node:path";
import { promisify } from "node:util";
import { onPath, programIn } from "./locate";

const run = promisify(execFile);
const NAMES = ["python3", "python", "py", "python3.14", "python3.13", "python3.12", "python3.11"];

async function findPython(searchPath: string, preferred?: string): Promise<string> {
  for (const python of [preferred, ...NAMES.map((name) => onPath(name, searchPath))]) {
    const check = "import sys; sys.exit(sys.version_info < (3, 11))";
    if (python && (await run(python, ["-I", "-c", check]).catch(() => undefined))) {
      return python;
    }
  }
  throw new Error("Confusible needs Python 3.11 or later, and found none on PATH.");
}

export async function installServer(wheels: string, environment: string, preferredPython?: string): Promise<void> {
  const wheel = (await readdir(wheels)).find((name) => name.endsWith(".whl"));
  if (!wheel) {
    throw new Error("This build of the extension carries no wheel. Build it with `make vsix`.");
  }
  const python = await findPython(process.env.PATH ?? "", preferredPython);
  const options = { cwd: path.dirname(environment), maxBuffer: 1 << 26 };
  await mkdir(options.cwd, { recursive: true });
  try {
    await run(python, ["-I", "-m", "venv", "--clear", environment], options);
    // By path, never by name: the name on an index is not ours. Only the dependencies come from there.
    await run(programIn(environment, "python"), ["-I", "-m", "pip", "install", path.join(wheels, wheel)], options);
  } catch (error) {
    await rm(environment, { recursive: true, force: true });
    const { stdout, stderr } = error as { stdout?: string; stderr?: string };
    throw new Error(
      `Could not install the Confusible server: ${(stderr || stdout || String(error)).trim().slice(-600)}`,
    );
  }
}
