import assert from "node:assert/strict";
import { test } from "node:test";
import { difference } from "../src/engine/difference.ts";

test("a difference makes the new text of the old, out of whole characters", () => {
  // The last three share one of their two units.
  const pieces = ["", "a", "aa", "a".repeat(1500), "😀", "😁", "🈀"];
  const texts = pieces.flatMap((one) => pieces.map((other) => one + other));
  for (const before of texts) {
    for (const after of texts) {
      const { from, to, insert } = difference(before, after);
      const parts = [before.slice(0, from), insert, before.slice(to)];
      assert.equal(parts.join(""), after);
      assert(from <= to && parts.every((it) => it.isWellFormed()));
    }
  }
  const long = "x".repeat(5000);
  assert.deepEqual(difference(`${long}a${long}`, `${long}bc${long}`), { from: 5000, to: 5001, insert: "bc" });
});
