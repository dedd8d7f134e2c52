// With CFG_SCREENSHOTS set to a folder, each scene is saved there.
import axe from "axe-core";
import assert from "node:assert/strict";
import process from "node:process";
import { test } from "node:test";
import { visit } from "./playground.ts";

/** Each starts where the last has ended. */
const SCENES = {
  async first(user) {
    await user.page.locator(".is-useless", { hasText: "Lost" }).last().hover();
    await user.sees(".hover", "Lost is useless");
  },
  async menu(user) {
    await user.page.locator("#findings [data-code=useless]").getByRole("button", { name: "Fix…" }).click();
    await user.page.locator("#menu[open]").waitFor();
  },
  async converted(user) {
    await user.press("Cancel");
    await user.press("Apply to the grammar");
    await user.sees("#headline", "cnf");
  },
  async share(user) {
    await user.press("Share");
    await user.page.locator("#sharing[open]").waitFor();
  },
  async help(user) {
    await user.page.keyboard.press("Escape");
    await user.press("Help");
  },
  async parse(user) {
    await user.page.keyboard.press("Escape");
    await user.press("Examples");
    await user.press("English, for NLTK");
  },
  diagrams: (user) => user.tab("Diagrams"),
  words: (user) => user.tab("Words"),
  async tables(user) {
    await user.press("Examples");
    await user.press("An LL(1) grammar");
    await user.page.getByText("SLR(1): no conflict").click();
  },
  async check(user) {
    await user.press("New");
    await user.write("S -> aSb | aS | eps\n");
    await user.tab("Check an answer");
    await user.fill("Reference:", "{a^n b^n | n >= 0}");
  },
  async exercise(user) {
    await user.press("Make a link to this exercise…");
    await user.page.getByLabel("What to tell the student").fill("Sheet 3: as many b as a, in that order.");
    await user.go(await user.link("Make the link"));
    await user.shows("answer.cfg");
    await user.write("S -> aSb | eps\n");
  },
};

async function seriousFaults(page) {
  await page.evaluate(axe.source);
  const { violations } = await page.evaluate(() => window.axe.run());
  const serious = violations.filter(({ impact }) => ["serious", "critical"].includes(impact));
  return serious.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html.slice(0, 150)}`));
}

/** What reaches past the side of the window, unless it is in a box that is meant to scroll. */
function cutOff(page) {
  return page.evaluate(() => {
    const all = [...document.querySelectorAll("body *:not(.wide *, pre *, .cm-announced *)")];
    const isCut = (it) => {
      const { left, right, width } = it.getBoundingClientRect();
      return it.checkVisibility() && width > 0 && (left < 0 || right > innerWidth + 0.5);
    };
    return all.filter(isCut).map((it) => it.outerHTML.slice(0, 150));
  });
}

for (const width of [1280, 390]) {
  for (const colorScheme of ["light", "dark"]) {
    test(`at ${width} pixels and ${colorScheme}, nothing is cut off and axe finds no serious fault`, async (context) => {
      const isMobile = width < 500;
      const user = await visit(context, {
        viewport: { width, height: 800 },
        colorScheme,
        hasTouch: isMobile,
      });
      const faults = [];
      for (const [name, enter] of Object.entries(SCENES)) {
        await enter(user);
        await user.settle();
        const folder = process.env.CFG_SCREENSHOTS;
        const path = `${folder}/playground-${name}-${width}-${colorScheme}.png`;
        if (folder)
          await user.page.screenshot({ path, fullPage: !["first", "menu", "share", "help"].includes(name) });
        const found = [...(await cutOff(user.page)), ...(await seriousFaults(user.page))];
        faults.push(...found.map((it) => `${name}: ${it}`));
      }
      assert.deepEqual(faults, []);
    });
  }
}
