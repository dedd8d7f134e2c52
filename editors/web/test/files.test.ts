import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { ON_HOST, ROOT, User, inBothPlaces, visit } from "./playground.ts";

const example = (name) => readFileSync(`${ROOT}/examples/${name}`);

inBothPlaces("work survives a reload, up to the last key", async (visit) => {
  const user = await visit();
  await user.press("New");
  await user.tab("Parse");
  await user.fill("String", "ab");
  await user.write("S -> aSb | ");
  await user.page.keyboard.type("eps");
  await user.reload();
  assert.equal(await user.text(), "S -> aSb | eps");
  await user.sees("#output", "Accepted");
});

inBothPlaces("a file is saved in its own encoding, with its own line breaks", async (visit) => {
  const user = await visit();
  const encodings = {
    "plain.cfg": (it) => Buffer.from(it),
    "marked.cfg": (it) => Buffer.from(`\ufeff${it}`.replaceAll("\n", "\r\n")),
    "notepad.cfg": (it) => Buffer.from(`\ufeff${it}`.replaceAll("\n", "\r\n"), "utf16le"),
    "latin.cfg": (it) => Buffer.from(it.replaceAll("\n", "\r"), "latin1"),
  };
  for (const [name, encode] of Object.entries(encodings)) {
    await user.open({ [name]: encode("S -> 'café' S\n") });
    await user.page.locator(".cm-content").press("Control+End");
    await user.page.keyboard.type("S -> 'ß'\n");
    await user.reload();
    assert.deepEqual(await user.save(), { name, bytes: encode("S -> 'café' S\nS -> 'ß'\n") });
  }

  await user.write("S -> 'é' | ε");
  await user.press("Save");
  await user.sees("#notice", "Windows-1252, has no ε");
  assert.equal((await user.save("Save as UTF-8")).bytes.toString(), "S -> 'é' | ε");
});

test("opening a file replaces none, and what is no text is refused", async (context) => {
  const user = await visit(context);
  await user.write("Mine -> 'a'\n");
  await user.pick({ "useless.cfg": "Other -> 'b'\n" });
  await user.sees("#notice", "this one is called useless-2.cfg");
  await user.pick({ "sheet.cfg": "%PDF-1.7" });
  await user.sees("#notice", "Cannot open sheet.cfg: it is a PDF");
  await user.switchTo("useless.cfg");
  assert.equal(await user.text(), "Mine -> 'a'\n");
});

test("a deleted file can be brought back", async (context) => {
  const user = await visit(context);
  await user.open({ "mine.cfg": "Mine -> 'a'\n" });
  user.page.once("dialog", (it) => it.accept());
  await user.press("Delete");
  assert.deepEqual(await user.fileNames(), ["useless.cfg"]);
  await user.press("Bring it back");
  await user.reload();
  assert.equal(await user.text(), "Mine -> 'a'\n");
});

inBothPlaces("another tool's file is checked as it is, and converted into a new file", async (visit) => {
  const user = await visit();
  const yacc = "%%\nsum : sum '+' 'n' { add(); } | 'n' ;\nspare : 'x' ;\n";
  await user.open({ "sum.y": yacc });
  assert.deepEqual(await user.page.locator(".cm-lintRange-warning").allTextContents(), ["spare"]);
  await user.page.locator(".is-useless").hover();
  await user.sees(".hover", "spare is unreachable");
  await user.press("Apply to the grammar");
  await user.shows("sum.cnf.cfg");
  await user.switchTo("sum.y");
  assert.equal(await user.text(), yacc);

  await user.open({ "anbn.jff": example("anbn.jff") });
  await user.choose(/^Import as a new .cfg$/);
  await user.shows("anbn.cfg");
  await user.tab("Words");
  await user.sees("#output", "aabb");

  await user.open({ "broken.jff": "<structure><type>" });
  await user.sees("#findings", "This file cannot be imported");
  await user.tab("Words");
  await user.sees("#output", "This file cannot be imported");
});

test("two tabs keep each other's work", async (context) => {
  const one = await visit(context);
  await one.write("One -> 'a'\n");
  await one.page.waitForFunction(() => Object.values(localStorage).join().includes("One ->"));
  const other = new User(await one.page.context().newPage());
  await other.go(ON_HOST);
  await other.write("One -> 'a' | 'b'\n");
  await other.open({ "other.cfg": "Other -> 'c'\n" });
  await one.sees(".cm-content", "'b'");
  await one.sees("#files", "other.cfg");
  await one.write("One -> 'd'\n");
  await one.reload();
  assert.equal(await one.text(), "One -> 'd'\n");
  await one.switchTo("other.cfg");
  assert.equal(await one.text(), "Other -> 'c'\n");
});

test("a file that does not fit into the storage is named for as long as that is so", async (context) => {
  const user = await visit(context);
  await user.page.evaluate(() => localStorage.setItem("ballast", "x".repeat(5_200_000)));
  await user.open({ "large.cfg": Buffer.from(`S -> 'é'\n${"# Ballast.\n".repeat(10_000)}`, "latin1") });
  await user.sees("#notice", "is not UTF-8");
  await user.sees("#unkept", "This browser cannot keep large.cfg");
  await user.write("S -> 'a'\n");
  await user.page.locator("#unkept:empty").waitFor({ state: "attached" });
});

test("where nothing can be stored, the page says so and asks before it is left", async (context) => {
  const forbid = () => {
    for (const name of ["localStorage", "sessionStorage"]) {
      Object.defineProperty(window, name, {
        get() {
          throw new DOMException("denied", "SecurityError");
        },
      });
    }
  };
  const user = await visit(context, { prepare: forbid });
  await user.page.locator(".cm-content").click();
  await user.write("Mine -> 'a'\n");
  await user.sees("#unkept", "This browser cannot keep useless.cfg");
  const [dialog] = await Promise.all([
    user.page.waitForEvent("dialog"),
    user.page.evaluate(() => setTimeout(() => location.reload())),
  ]);
  assert.equal(dialog.type(), "beforeunload");
  await dialog.dismiss();
  assert.equal(await user.text(), "Mine -> 'a'\n");
});
