import assert from "node:assert/strict";
import { test } from "node:test";

import examples from "../../detection.json" with { type: "json" };
import { isMostlyRules, looksLikeGrammar } from "../src/detect.ts";

test("grammars are told from configuration", () => {
  assert.deepEqual(
    examples.grammars.filter((text) => !looksLikeGrammar(text)),
    [],
  );
  assert.deepEqual(examples.others.filter(looksLikeGrammar), []);
});

test("a plain text of rules is told from notes", () => {
  assert.deepEqual([...examples.texts, ...examples.notes].filter(isMostlyRules), examples.texts);
});
