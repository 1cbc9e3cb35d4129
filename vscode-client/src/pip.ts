// Why pip failed, going by what it said. Nothing here needs VS Code.

export type Fault = "network" | "python" | "other";

// Pip reports an index that it cannot reach as one that lacks the package. Only its last retry tells them apart.
const UNREACHABLE = /Retry\(total=0,.*connection broken|Max retries exceeded|ReadTimeoutError|incomplete-download/;
const PROGRESS = /^\s*(Collecting|Downloading|Using cached|Installing collected)/;
const UNSUITED = /No matching distribution|requires a different Python|Failed (to build|building)|subprocess-exited/;

/** Connection trouble counts only if pip got no further after it. */
export function faultIn(lines: string[]): Fault {
  let fault: Fault = "other";
  for (const line of lines) {
    if (UNREACHABLE.test(line)) {
      fault = "network";
    } else if (PROGRESS.test(line)) {
      fault = "other";
    } else if (fault === "other" && UNSUITED.test(line)) {
      fault = "python";
    }
  }
  return fault;
}
