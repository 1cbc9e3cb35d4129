// Run a program that can be stopped, with all that it has started. Nothing here needs VS Code.
import { type ChildProcess, execFile, spawn } from "node:child_process";
import { once } from "node:events";
import { createInterface } from "node:readline";

const WINDOWS = process.platform === "win32";
const LONGEST_REASON = 600;

interface Options {
  signal: AbortSignal;
  cwd?: string;
  env?: NodeJS.ProcessEnv;
}

/** Settles only once the program has ended. If it fails, the error has the end of what it said. */
export async function run(
  program: string,
  args: string[],
  { signal, ...options }: Options,
  onLine: (line: string) => void = () => {},
): Promise<void> {
  signal.throwIfAborted();
  const child = spawn(program, args, {
    ...options,
    stdio: ["ignore", "pipe", "pipe"],
    detached: !WINDOWS, // in a process group of its own
    windowsHide: true,
  });
  const said = { stdout: "", stderr: "" };
  for (const stream of ["stdout", "stderr"] as const) {
    createInterface(child[stream]).on("line", (line) => {
      said[stream] = `${said[stream]}\n${line}`.slice(-LONGEST_REASON);
      onLine(line);
    });
  }
  const stop = () => killAll(child);
  signal.addEventListener("abort", stop);
  const [status] = await once(child, "close").finally(() => signal.removeEventListener("abort", stop));
  signal.throwIfAborted();
  if (status !== 0) {
    throw new Error((said.stderr || said.stdout).trim() || `${program} failed, and gave no reason.`);
  }
}

function killAll({ pid }: ChildProcess): void {
  if (pid && WINDOWS) {
    execFile("taskkill", ["/pid", String(pid), "/t", "/f"], () => {});
  } else if (pid) {
    try {
      process.kill(-pid, "SIGKILL");
    } catch {
      // It has just ended by itself.
    }
  }
}
