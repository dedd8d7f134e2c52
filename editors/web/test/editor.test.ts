import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { gzipSync } from "node:zlib";
import { PAGE, ROOT, inBothPlaces, visit } from "./playground.ts";

const USELESS = readFileSync(`${ROOT}/examples/useless.cfg`, "utf8");

test("the file is at most 3 MB gzipped", () => {
  assert(gzipSync(readFileSync(PAGE)).length <= 3e6);
});

inBothPlaces("a first visit says why a symbol is useless", async (visit) => {
  const user = await visit();
  assert.equal(await user.text(), USELESS);
  assert.deepEqual(await user.codes(), ["dead-alternative", "non-generating", "useless", "unreachable"]);
  assert.deepEqual(await user.page.locator(".is-epsilon").allTextContents(), ["ε"]);
  assert.equal(await user.page.locator(".cm-lintRange-warning").count(), 3);

  await user.page.locator(".is-useless", { hasText: "Lost" }).last().hover();
  await user.sees(".hover", "It is reached only through Start → Stuck Lost, which can never finish");
  await user.page.locator(".is-start").first().hover();
  assert.match(await user.sees(".hover", "start symbol"), /Nullable set\s+\{Start\}/);
});

inBothPlaces("a fix and a rewrite are each undone in one step", async (visit) => {
  const user = await visit();
  await user.page.locator("#findings [data-code=unreachable]").getByRole("button", { name: "Fix…" }).click();
  await user.page.locator("#menu button").first().click();
  await user.sees("#notice", "The grammar is changed.");
  const fixed = await user.text();
  assert.equal(fixed, USELESS.replace("Spare -> 'x'\n", ""));

  await user.choose("Convert to Chomsky normal form");
  await user.sees("#notice", "Removed as useless");
  await user.sees("#headline", "cnf");
  assert.deepEqual(await user.codes(), []);

  await user.page.keyboard.press("Control+z");
  assert.equal(await user.text(), fixed);
  await user.press("Undo");
  assert.equal(await user.text(), USELESS);
});

test("findings follow each key, also past characters of two units", async (context) => {
  const user = await visit(context);
  await user.write("S -> '😀' S | 'é' ");
  await user.page.keyboard.type("Nothing");
  await user.sees("#findings", "Nothing");
  await user.settle();
  assert.equal(await user.page.locator(".cm-lintRange-warning").last().textContent(), "Nothing");
  await user.page.keyboard.type("\nNothing -> 'x'");
  await user.sees("#tally", "No warnings");
});

test("the long menu has every form, and marks what changes the language", async (context) => {
  const user = await visit(context);
  await user.write("S -> Sa | eps\n");
  await user.choose("More rewrites…");
  await user.sees("#menu button", /dropping ε from the language\s*changes the language/);
  await user.page.locator("#menu").getByRole("button", { name: "no left recursion" }).click();
  await user.sees("#headline", "no-left-recursion");
});

test("a fix for what a search has found can be taken", async (context) => {
  const user = await visit(context);
  await user.open({ "answer.cfg": "# same-as: stars.cfg\nS -> aS | a\n", "stars.cfg": "S -> aS | eps\n" });
  await user.page.locator("#findings [data-code=not-the-same]").getByRole("button", { name: "Fix…" }).click();
  await user.page.locator("#menu").getByRole("button", { name: "Compare without ε" }).click();
  await user.sees(".tick", "proved the same");
});

test("a finger can do the main job", async (context) => {
  const user = await visit(context, {
    viewport: { width: 390, height: 800 },
    hasTouch: true,
    isMobile: true,
  });
  const tap = (name) => user.page.getByRole("button", { name, exact: true }).tap();
  await user.page.locator(".is-useless", { hasText: "Spare" }).tap();
  await tap("Explain");
  await user.sees(".hover", "Spare is unreachable");
  await tap("New");
  await user.page.keyboard.type("S");
  await tap("Type an arrow");
  await user.page.keyboard.type("aSb");
  await tap("Type a bar");
  await tap("Type epsilon");
  assert.equal(await user.text(), "S → aSb | ε");
  await tap("Apply to the grammar");
  await user.sees("#headline", "cnf");
});

inBothPlaces("the keyboard alone can do the main job", async (visit) => {
  const user = await visit();
  const { keyboard } = user.page;
  const tabTo = async (selector) => {
    for (let presses = 0; presses < 80; presses++) {
      await keyboard.press("Tab");
      if (await user.page.evaluate((it) => document.activeElement.matches(it), selector)) return;
    }
    assert.fail(`Tab does not lead to ${selector}`);
  };
  await tabTo(".cm-content");
  for (let presses = 0; presses < 3; presses++) await keyboard.press("F8");
  await keyboard.press("Control+i");
  await user.sees(".hover", "Lost is useless");
  await keyboard.press("Escape");
  await user.page.locator(".hover").waitFor({ state: "detached" });

  await keyboard.press("Control+.");
  await user.page.locator("#menu[open]").waitFor();
  await keyboard.press("Enter");
  await user.sees("#notice", "The grammar is changed.");
  assert.doesNotMatch(await user.text(), /Lost/);

  await tabTo("#apply");
  await keyboard.press("Enter");
  await user.sees("#headline", "cnf");
  await tabTo("#tab-convert");
  await keyboard.press("ArrowRight");
  await tabTo("#input");
  await keyboard.type("( )");
  await user.sees("#output", "Accepted");

  await tabTo("#share");
  await keyboard.press("Enter");
  await user.page.locator("#copy-link:focus").waitFor();
});

test("the tutorial can be followed", async (context) => {
  const user = await visit(context);
  const tutorial = readFileSync(`${ROOT}/docs/tutorial.md`, "utf8");
  const [wrong, right, exercise, slip, mended] = [...tutorial.matchAll(/```cfg\n(.*?)```/gs)].map(
    (it) => it[1],
  );

  await user.press("New");
  await user.write(wrong);
  await user.sees("#findings", "b is a word of this grammar, but not of the language");
  await user.write(right);
  await user.sees(".tick", "proved the same");

  await user.press("New");
  await user.rename("exercise.cfg");
  await user.write(exercise);
  await user.sees("#findings", "C is useless");
  await user.sees("#output", "N₃ is the set of nullable nonterminals");
  await user.press("Apply to the grammar");
  await user.sees("#notice", "Removed as useless");
  assert(tutorial.includes(await user.text()));
  await user.press("Undo");

  await user.choose("Start an answer in CNF");
  await user.shows("exercise.answer.cfg");
  await user.write(slip);
  await user.sees("#findings", "acb is a word of exercise.cfg, but not of this grammar");
  await user.write(mended);
  await user.sees("#findings", "proved to have the same words as exercise.cfg");
  await user.tab("Sets and tables");
  await user.fill("String to run", "acb");
  await user.sees("#output summary", "CYK");
});
