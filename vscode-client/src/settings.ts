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

const BETWEEN_MEMBERS = /[,;/|\n]/;
const JOINER = /(?<=\S)\s+(?:or|and|vs\.?|versus)\s+(?=\S)/i;
const AROUND_WORDS = /^[^\p{L}\p{N}]+|[^\p{L}\p{M}\p{N}]+$/gu;

const distinct = (members: string[]) => [...new Set(members.map((member) => member.trim()).filter(Boolean))];

/** The members of a set as typed: between commas, slashes or line ends if there are any, and else between spaces. */
export function parseSet(text: string): string[] {
  return distinct(text.split(/[,/\n]/.test(text.trim()) ? /[,/\n]/ : /\s+/));
}

/** The members of a set in a piece of prose, such as `"a lot" or "allot".` */
export function setInProse(text: string): string[] {
  const parts = text.trim().replace(/,\s+(?=(?:or|and)\s+\S)/gi, " ");
  const members = parts.split(BETWEEN_MEMBERS).flatMap((part) => part.split(JOINER));
  return distinct((members.length > 1 ? members : parts.split(/\s+/)).map(bare));
}

/** An apostrophe at one end belongs to the word, as in `parents'`. One at each end is a quotation mark. */
function bare(member: string): string {
  const word = member.replace(AROUND_WORDS, "");
  const [before = "", after = ""] = word ? member.split(word) : [];
  const [opens, closes] = [/['‘’]$/.exec(before)?.[0] ?? "", /^['’]/.exec(after)?.[0] ?? ""];
  return opens && /['’]/.test(after) ? word : `${opens}${word}${closes}`;
}
