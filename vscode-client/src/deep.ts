// Get what the method `deep` needs: its packages, and then its encoder. Nothing here needs VS Code.
import { PIP_FLAGS } from "./install";
import { run } from "./run";

/** What the server says of its own installation. */
export interface Needs {
  python: string;
  /** The requirements that it lacks. */
  packages: string[];
}

export interface Getting {
  needs: Needs;
  signal: AbortSignal;
  /** `done` is how much of the work is behind, from 0 to 1. */
  onStep: (message: string, done: number) => void;
  onOutput: (line: string) => void;
}

const PACKAGES_SHARE = 0.2;

export async function getDeep({ needs: { python, packages }, signal, onStep, onOutput }: Getting): Promise<void> {
  if (packages.length) {
    onStep("installing its Python packages", 0);
    await run(python, ["-I", "-m", "pip", "install", ...PIP_FLAGS, ...packages], { signal }, onOutput).catch(
      (error: Error) => {
        throw new Error(`Could not install the extra "confusible[deep]" for ${python}: ${error.message}`);
      },
    );
  }
  onStep("downloading the encoder", PACKAGES_SHARE);
  const env = { ...process.env, TQDM_POSITION: "-1" }; // the hub's client then shows its bar in a pipe too
  await run(python, ["-P", "-u", "-m", "confusible", "model", "fetch"], { signal, env }, (line) => {
    const percent = /safetensors:\s+(\d+)%/.exec(line)?.[1];
    if (percent) {
      onStep(`downloading the encoder: ${percent}%`, PACKAGES_SHARE + ((1 - PACKAGES_SHARE) * Number(percent)) / 100);
    } else if (line.trim()) {
      onOutput(line);
    }
  });
}
