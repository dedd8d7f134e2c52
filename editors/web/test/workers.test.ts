import assert from "node:assert/strict";
import { test } from "node:test";
import { chromium } from "playwright-core";
import { launchOptions } from "./chromium.ts";
import { inBothPlaces, visit } from "./playground.ts";

/** No proof applies and there are many words, so each of these comparisons takes all of its time. */
const LONG_SEARCH =
  "# language: {w in {a,b,c,d,e,f}* | #a(w) = #b(w)}\n".repeat(40) +
  "S -> aSbS | bSaS | cS | dS | eS | fS | eps\n";

async function workerCalled(user, name) {
  for (const worker of user.page.workers()) {
    if ((await worker.evaluate(() => self.name)) === name) return worker;
  }
  assert.fail(`there is no worker called ${name}`);
}

inBothPlaces(
  "a long search holds up neither typing nor the other findings, and can be stopped",
  async (visit) => {
    const user = await visit();
    await user.pick({ "slow.cfg": LONG_SEARCH });
    await user.page.locator("#problems[data-stage=searching]").waitFor();
    await user.page.getByRole("button", { name: "Stop" }).waitFor();
    await user.page.locator(".cm-content").press("Control+End");
    await user.page.keyboard.type("U -> a");
    await user.sees("#problems[data-stage=searching]", "U is unreachable");
    await user.sees("#output", "U");

    await user.press("Stop");
    await user.sees(
      "#problems[data-stage=failed]",
      /The check did not finish\. Stopped\..*U is unreachable/s,
    );
    await user.page.locator("#working").waitFor({ state: "hidden" });
    await user.write("# language: {a^n | n >= 0}\nS -> aS | eps\n");
    await user.sees("#findings", "proved to have the same words");
  },
);

inBothPlaces("a worker that is killed starts again, and the text stays", async (visit) => {
  const user = await visit();
  await user.write("S -> 'a'\n");
  const worker = await workerCalled(user, "typing");
  await Promise.all([worker.waitForEvent("close"), worker.evaluate(() => setTimeout(() => self.close()))]);
  await user.page.keyboard.type("Spare -> 'b'");
  await user.sees("#notice", "The engine stopped");
  await user.sees("#findings", "Spare is unreachable");
  assert.equal(await user.text(), "S -> 'a'\nSpare -> 'b'");
});

test("an engine that runs out of memory starts again, and the text stays", async (context) => {
  // Each engine may have 26 MB.
  const small = await chromium.launch(launchOptions("--js-flags=--wasm-max-mem-pages=400"));
  const user = await visit(context, { using: small });
  context.after(() => small.close());
  const large = Array.from({ length: 60_000 }, (_, it) => `N${it} -> 'a' N${it + 1} | 'b'\n`).join("");
  await user.open({ "large.cfg": large });
  await user.sees("#notice", "The engine stopped, perhaps for lack of memory");
  await user.sees("#findings", "The check did not finish.");
  await user.sees("#output", "The engine could not finish this.");
  assert.equal((await user.save()).bytes.toString(), large);

  await user.switchTo("useless.cfg");
  await user.sees("#findings", "Lost is useless");
});
