// The settings that the server is told of. Nothing here needs VS Code.
import schema from "../confusible.schema.json";

interface Inspected {
  globalValue?: unknown;
  workspaceValue?: unknown;
  workspaceFolderValue?: unknown;
}

/** Only what somebody has set. VS Code's defaults would otherwise override the user's config file. */
export function explicitSettings(inspect: (key: string) => Inspected | undefined): Record<string, unknown> {
  const settings: Record<string, unknown> = {};
  for (const [key, { type }] of Object.entries(schema.properties)) {
    const found = inspect(key);
    const values = [found?.globalValue, found?.workspaceValue, found?.workspaceFolderValue].filter(
      (one) => one !== undefined,
    );
    if (values.length === 0) {
      continue;
    }
    if (type === "array" && values.every(Array.isArray)) {
      settings[key] = values.flat();
    } else if (type === "object" && values.every((one) => typeof one === "object")) {
      settings[key] = Object.assign({}, ...values);
    } else {
      settings[key] = values.at(-1);
    }
  }
  return settings;
}

/** The members of a set, between commas, slashes or line ends if there are any, and else between spaces. */
export function parseSet(text: string): string[] {
  const members = text.split(/[,/\n]/.test(text.trim()) ? /[,/\n]/ : /\s+/).map((member) => member.trim());
  return [...new Set(members.filter(Boolean))];
}
