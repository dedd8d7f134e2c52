import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { ROOT, inBothPlaces, visit } from "./playground.ts";

inBothPlaces("each panel follows the text", async (visit) => {
  const user = await visit();
  await user.write("E -> E+E | n\n");
  await user.sees("#output", "The start symbol is E.");
  await user.page.getByLabel("Convert to").selectOption("gnf");
  await user.sees("#output h3", "left recursion");

  await user.tab("Parse");
  await user.fill("String", "n+n+n+n");
  await user.sees("#output", "Accepted, with 5 parse trees.");
  await user.sees("#output .derivation", "⇒ E + E");
  await user.press("Next");
  await user.sees("#output", "Trees 2 and 3");

  await user.tab("Words");
  await user.sees("#output", /1\s*n\s*3\s*n\+n\s*5\s*n\+n\+n/);
  await user.write("S -> a | bA\nA -> c | eps\n");
  await user.sees("#output", /1\s*a, b\s*2\s*bc\s*There is no other word\./);

  await user.tab("Sets and tables");
  await user.sees("#output", /Nullable\s*\{A\}/);
  await user.fill("String to run", "bc");
  await user.page.getByText("LL(1): no conflict").click();
  await user.sees("#output details[open]", "accept");

  await user.tab("Diagrams");
  assert.equal(await user.page.locator("#output svg.railroad").count(), 2);
  await user.page.locator("#output .railroad .nonterminal").first().click();
  await user.page.waitForFunction(() => getSelection().toString() === "A");
});

test("the method, and leaving out ε and weights, reach the conversion", async (context) => {
  const user = await visit(context);
  await user.write("S -> aSb | eps\n");
  await user.page.getByLabel("Method").selectOption("sipser");
  await user.page.locator("#drops-empty").check();
  await user.press("Apply to the grammar");
  await user.sees("#notice", "ε was dropped from the language");
  assert.match(await user.text(), /^S0 ->/m);

  await user.write("S -> S 'a' [0.5] | 'b' [0.5]\n");
  await user.page.getByLabel("Convert to").selectOption("gnf");
  await user.sees("#output", "Cannot convert");
  await user.page.getByLabel("Remove the weights first").check();
  await user.press("Apply to the grammar");
  await user.sees("#headline", "gnf");
});

test("nothing is said of a grammar that was read in part", async (context) => {
  const user = await visit(context);
  await user.write("S -> 'a' A\nA -> 'b\n");
  for (const tab of ["Convert", "Words", "Sets and tables", "Diagrams"]) {
    await user.tab(tab);
    assert.match(await user.page.locator("#output").innerText(), /^Cannot .*error in its text on line 2/);
  }
});

inBothPlaces("an answer is checked against a language or a grammar", async (visit) => {
  const user = await visit();
  await user.write("S -> aSb | ab\n");
  await user.tab("Check an answer");
  await user.fill("Reference:", "{a^n b^n | n >= 0}");
  await user.sees(".verdict", "Not yet. The grammar misses ε.");
  await user.page.locator("#without-empty").check();
  await user.sees(".verdict", "Right. Its words are proved the same.");
  await user.page.getByLabel("The answer must be").selectOption("cnf");
  await user.sees(".verdict", /Not yet\..*but not in the form.*Form\s*line 1/s);

  await user.press("Take the editor's grammar as the reference");
  await user.page.waitForFunction(() => document.querySelector("#reference").value === "S -> aSb | ab\n");
  await user.write("S -> AX | AB\nX -> SB\nA -> a\nB -> b\n");
  await user.sees(".verdict", "Right.");

  await user.fill("Reference:", "S -> 'a");
  await user.sees("#output", "Cannot use the reference: line 1");
});

test("a Lark file is parsed by its real text", async (context) => {
  const user = await visit(context);
  await user.open({ "list.lark": readFileSync(`${ROOT}/examples/list.lark`) });
  await user.tab("Parse");
  await user.fill("String", "[1, [nil, 23]]");
  await user.sees("#output", "Accepted, with 1 parse tree.");
});

test("each example opens beside the work, with something to see", async (context) => {
  const user = await visit(context);
  await user.write("Mine -> 'a'\n");
  for (const [title, selector, text] of [
    ["Useless symbols", "#findings", "Lost is useless"],
    ["aⁿbⁿ, to convert", "#output", "Remove ε-productions"],
    ["A wrong answer", "#findings", "not of the language"],
    ["The dangling else", "#output", "with 2 parse trees"],
    ["An LL(1) grammar", "#output", "LL(1): no conflict"],
    ["English, for NLTK", "#output", "with 2 parse trees"],
  ]) {
    await user.press("Examples");
    await user.press(title);
    await user.sees(selector, text);
  }
  await user.switchTo("useless.cfg");
  assert.equal(await user.text(), "Mine -> 'a'\n");
});
