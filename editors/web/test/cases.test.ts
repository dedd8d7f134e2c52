// On every case, the page says and makes what the command line does.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { copyFileSync, mkdtempSync, readFileSync, readdirSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import process from "node:process";
import { test } from "node:test";
import { ROOT, visit } from "./playground.ts";

const PROGRAM = process.env.CFG_LSP_BINARY ?? join(ROOT, "target/debug/cfg-lsp");
const CASES = join(ROOT, "tests/cases");
const FORMS = ["reduced", "epsilon-free", "unit-free", "cnf", "gnf", "no-left-recursion", "left-factored"];

const grammars = readdirSync(CASES, { recursive: true, withFileTypes: true })
  .filter((it) => it.isFile() && !/\.jsonl?$/.test(it.name))
  .map((it) => join(it.parentPath, it.name));

/** In a folder that holds only this file, as in the page. */
function commandLine(path, ...args) {
  const cwd = mkdtempSync(join(tmpdir(), "cfg-lsp-"));
  copyFileSync(path, join(cwd, basename(path)));
  const result = spawnSync(PROGRAM, [...args, basename(path)], { cwd, maxBuffer: Infinity });
  rmSync(cwd, { recursive: true });
  assert.ifError(result.error);
  return result;
}

/** In place of the browser's storage and its downloads, which would be too small and too slow. */
function recordFiles() {
  Storage.prototype.setItem = (key, value) => {
    if (key.includes("/file/")) window.storedText = JSON.parse(value).text;
  };
  HTMLAnchorElement.prototype.click = () => undefined;
  const createObjectURL = URL.createObjectURL;
  URL.createObjectURL = (blob) => {
    window.onSaved?.(blob);
    return createObjectURL(blob);
  };
}

function expectedFindings(path, text) {
  const lines = text.split("\n");
  const offset = (line, column) =>
    [...lines.slice(0, line - 1), [...lines[line - 1]].slice(0, column - 1).join("")].join("\n").length;
  return JSON.parse(commandLine(path, "check", "--format", "json").stdout).map((it) => ({
    from: offset(it.line, it.column),
    to: offset(it.end_line, it.end_column),
    code: it.code,
    severity: it.severity,
    message: it.message.replace(/(`+)(.*?)\1/gs, (_, fence, code) => (fence.length > 1 ? code.trim() : code)),
  }));
}

/** Without those that only an editor shows. */
async function shownFindings(page) {
  const showAll = page.locator("#findings").getByRole("button", { name: "Show all" });
  if (await showAll.count()) await showAll.click();
  const all = await page.locator("#findings [data-code]").evaluateAll((items) =>
    items.map((item) => {
      const { from, to, code, severity } = item.dataset;
      return {
        from: Number(from),
        to: Number(to),
        code,
        severity,
        message: item.querySelector(".message").textContent,
      };
    }),
  );
  return all.filter(({ code, message }) => code !== "ambiguous" && !message.startsWith("This takes part in"));
}

/** Applies each form, saves, and goes back. It gives a hash of each saved file, and none for a refusal. */
function conversions(page, forms) {
  return page.evaluate(async (forms) => {
    const [files, form, notice] = ["#files", "#form", "#notice"].map((it) => document.querySelector(it));
    const own = files.value;
    const set = (list, value, event) => {
      list.value = value;
      list.dispatchEvent(new Event(event));
    };
    /** Ends with what is saved, or with nothing once there is a notice. */
    const press = (button) =>
      new Promise((resolve) => {
        notice.replaceChildren();
        window.onSaved = resolve;
        new MutationObserver(() => notice.firstChild && resolve()).observe(notice, { childList: true });
        document.querySelector(button).click();
      });
    const hashes = {};
    for (const name of forms) {
      set(form, name, "input");
      await press("#apply");
      if (notice.querySelector(".problem")) continue;
      const saved = await press("#save");
      if (saved)
        hashes[name] = new Uint8Array(await crypto.subtle.digest("SHA-1", await saved.bytes())).join();
      if (files.value === own) document.querySelector("#undo").click();
      else set(files, own, "change");
    }
    return hashes;
  }, forms);
}

test("diagnostics and conversions equal the command line's", async (context) => {
  const user = await visit(context, { prepare: recordFiles });
  assert(grammars.length > 280);
  for (const path of grammars) {
    await context.test(path.slice(CASES.length + 1), async () => {
      await user.open({ [basename(path)]: readFileSync(path) });
      const text = await user.page.evaluate(() => window.storedText);
      // Of another tool's file, the command line has them in the order of the import.
      const expected = expectedFindings(path, text);
      assert.deepEqual(
        await shownFindings(user.page),
        expected.sort((one, other) => one.from - other.from),
      );

      const hashes = {};
      for (const form of FORMS) {
        const { status, stdout } = commandLine(path, "convert", "--to", form);
        if (status === 0) hashes[form] = createHash("sha1").update(stdout).digest().join();
      }
      assert.deepEqual(await conversions(user.page, FORMS), hashes);
    });
  }
});
