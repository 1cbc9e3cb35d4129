// Stand-ins for the programs that the extension runs. Each ends by running the real one.
import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import * as path from "node:path";
import { which } from "./workbench.mjs";

function script(file, body) {
  mkdirSync(path.dirname(file), { recursive: true });
  writeFileSync(file, `#!/bin/sh\n${body}\n`, { mode: 0o755 });
}

function scratch(t) {
  const folder = mkdtempSync(path.join(tmpdir(), "confusible-programs-"));
  t.after(() => rmSync(folder, { recursive: true }));
  return folder;
}

/**
 * A PATH with no server on it. Its Python stalls when it is to make an environment, for as long as `gate` exists.
 * If there is one at `kept`, it takes that, and pip has little left to do.
 */
export function pathWithoutServer(t) {
  const folder = scratch(t);
  const python = execFileSync("python3", ["-c", "import sys; print(sys.executable, end='')"]);
  const [gate, kept] = [path.join(folder, "gate"), path.join(folder, "kept")];
  script(
    path.join(folder, "python3"),
    `if [ "$3" = venv ]; then
       while [ -e '${gate}' ]; do sleep 0.2; done
       if [ -e '${kept}' ]; then exec mv '${kept}'/* "$4"; fi
     fi
     exec '${python}' "$@"`,
  );
  writeFileSync(gate, "");
  const rest = process.env.PATH.split(path.delimiter).filter((one) => !existsSync(path.join(one, "confusible")));
  return { gate, kept, searchPath: [folder, ...rest].join(path.delimiter) };
}

/** A PATH whose server leaves the number of its process, and says that it is of an old version. */
export function pathWithWatchedServer(t) {
  const folder = scratch(t);
  const record = path.join(folder, "pid");
  const python = path.join(path.dirname(which("confusible")), "python");
  const old = 'import confusible; confusible.__version__ = "0.1.0"; from confusible._cli.main import run; run()';
  script(path.join(folder, "confusible"), `echo $$ > '${record}'; exec '${python}' -c '${old}' "$@"`);
  return {
    searchPath: [folder, process.env.PATH].join(path.delimiter),
    killServer: () => process.kill(Number(readFileSync(record, "utf8")), "SIGKILL"),
  };
}

/** An installed copy that can be told from any other: its squiggles are errors. */
export function earlierCopy(environment) {
  mkdirSync(path.join(environment, "confusible"), { recursive: true });
  writeFileSync(path.join(environment, "confusible/confusible.toml"), 'severity = "error"\n');
  script(
    path.join(environment, "bin/confusible"),
    `XDG_CONFIG_HOME='${environment}' exec '${which("confusible")}' "$@"`,
  );
}
