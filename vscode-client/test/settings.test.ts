import assert from "node:assert/strict";
import { test } from "node:test";
import { explicitSettings, parseSet, setInProse } from "../src/settings";

test("sends only what was set, with lists added together", () => {
  const values: Record<string, object> = {
    words: { globalValue: ["kubelet"], workspaceFolderValue: ["etcd"] },
    sets: { globalValue: [["cat", "cot"]] },
    rules: { globalValue: { neighbour: false }, workspaceValue: { "unknown-word": false } },
    sensitivity: { globalValue: "low", workspaceValue: "high" },
    method: { defaultValue: "combined" },
  };
  assert.deepEqual(
    explicitSettings((key) => values[key]),
    {
      words: ["kubelet", "etcd"],
      sets: [["cat", "cot"]],
      rules: { neighbour: false, "unknown-word": false },
      sensitivity: "high",
    },
  );
});

test("reads a set between commas, slashes or spaces", () => {
  assert.deepEqual(parseSet("a lot, allot,"), ["a lot", "allot"]);
  assert.deepEqual(parseSet("pod/pot"), ["pod", "pot"]);
  assert.deepEqual(parseSet(" pod pot pod "), ["pod", "pot"]);
});

test("takes a set out of prose, without its punctuation and the words that join it", () => {
  for (const [prose, members] of Object.entries({
    "desert or dessert.": ["desert", "dessert"],
    '("a lot" vs. "allot")': ["a lot", "allot"],
    "to, too, or two?": ["to", "too", "two"],
    "*affect* and *effect*": ["affect", "effect"],
    "'its' / 'it's'": ["its", "it's"],
    "parents' or parent's.": ["parents'", "parent's"],
    "or ore oar": ["or", "ore", "oar"],
    "ore, or, oar": ["ore", "or", "oar"],
    "end\nand": ["end", "and"],
    "café.": ["café"],
    "...": [],
  })) {
    assert.deepEqual(setInProse(prose), members, prose);
  }
});
