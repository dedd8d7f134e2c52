// The built file in Chromium. CFG_PLAYGROUND names the file, and CFG_LSP_BINARY the command line.
import assert from "node:assert/strict";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import { join, resolve } from "node:path";
import process from "node:process";
import { after, test } from "node:test";
import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";
import { launchOptions } from "./chromium.ts";

export const ROOT = resolve(import.meta.dirname, "../../..");
export const PAGE = resolve(process.env.CFG_PLAYGROUND ?? join(ROOT, "dist/cfg-lsp-playground.html"));
export const ON_DISK = pathToFileURL(PAGE).href;

const PATH = "/courses/cs%20101/week-3/index.html";
/** It claims the wrong encoding, as old servers do. */
const server = createServer((request, response) => {
  if (request.url !== PATH) return response.writeHead(404).end();
  response.writeHead(200, { "Content-Type": "text/html; charset=iso-8859-1" }).end(readFileSync(PAGE));
});
await once(server.listen(0, "127.0.0.1"), "listening");
export const ON_HOST = `http://127.0.0.1:${server.address().port}${PATH}`;

const browser = await chromium.launch(launchOptions());
after(async () => {
  await browser.close();
  server.close();
});

/** A test that runs from the disk and from a host. `visit` opens the page as another person would. */
export function inBothPlaces(name, body) {
  test(`${name}, from the disk`, (context) =>
    body((options) => visit(context, { url: ON_DISK, ...options })));
  test(`${name}, from a host`, (context) => body((options) => visit(context, { url: ON_HOST, ...options })));
}

/** The test fails if the page asks for anything but itself, or has an error. */
export async function visit(context, { url = ON_HOST, using = browser, prepare, ...options } = {}) {
  const profile = await using.newContext({ viewport: { width: 1280, height: 800 }, ...options });
  const faults = [];
  await profile.route("**", (route) => {
    const wanted = route.request().url();
    if ([ON_DISK, ON_HOST].includes(wanted) || wanted.startsWith("blob:")) return route.continue();
    faults.push(`a request for ${wanted}`);
    return route.abort();
  });
  profile.on("weberror", (it) => faults.push(it.error().stack));
  profile.on("console", (it) => it.type() === "error" && faults.push(it.text()));
  context.after(async () => {
    await profile.close();
    assert.deepEqual(faults, []);
  });
  if (prepare) await profile.addInitScript(prepare);
  const user = new User(await profile.newPage(), faults);
  await user.go(url);
  return user;
}

export class User {
  constructor(page, faults) {
    this.page = page;
    this.faults = faults;
    page.setDefaultTimeout(60_000);
  }

  async go(url) {
    await this.page.goto(url);
    await this.settle();
  }

  async reload() {
    await this.page.reload();
    await this.settle();
  }

  async settle() {
    await this.page.locator("#problems:is([data-stage=done], [data-stage=failed])").waitFor();
    await this.page.locator("#output[aria-busy=false]").waitFor({ state: "attached" });
  }

  press(name) {
    return this.page.getByRole("button", { name, exact: true }).last().click();
  }

  /** Waits until `text` stands in the element, and gives all of its text. */
  sees(selector, text) {
    return this.page.locator(selector).filter({ hasText: text }).first().innerText();
  }

  async tab(name) {
    await this.page.getByRole("tab", { name }).click();
    await this.settle();
  }

  async fill(label, text) {
    await this.page.getByLabel(label).locator("visible=true").fill(text);
    await this.settle();
  }

  /** Puts `text` in place of all that is in the editor. */
  async write(text) {
    await this.page.locator(".cm-content").focus();
    await this.page.keyboard.press("Control+a");
    await this.page.keyboard.insertText(text);
    await this.settle();
  }

  /** The text in the editor, which must be short enough to be all in sight. */
  text() {
    return this.page.locator(".cm-content").evaluate((content) => {
      const copy = content.cloneNode(true);
      copy.querySelectorAll(".inlay, .cm-placeholder").forEach((it) => it.remove());
      return [...copy.querySelectorAll(".cm-line")].map((line) => line.textContent).join("\n");
    });
  }

  codes() {
    return this.page.locator("#findings [data-code]").evaluateAll((all) => all.map((it) => it.dataset.code));
  }

  fileNames() {
    return this.page.locator("#files option").allTextContents();
  }

  /** Waits until the file of this name is in the editor. */
  async shows(name) {
    await this.page.waitForFunction((title) => document.title.startsWith(title), `${name} ·`);
    await this.settle();
  }

  async switchTo(name) {
    await this.page.getByLabel("File", { exact: true }).selectOption({ label: name });
    await this.shows(name);
  }

  /** `files` has the content for each name. */
  pick(files) {
    const picked = Object.entries(files).map(([name, it]) => ({
      name,
      mimeType: "",
      buffer: Buffer.from(it),
    }));
    return this.page.locator("#picker").setInputFiles(picked);
  }

  async open(files) {
    await this.pick(files);
    await this.shows(Object.keys(files)[0]);
  }

  async rename(name) {
    await this.press("Rename");
    await this.page.getByLabel("Name", { exact: true }).fill(name);
    await this.page.keyboard.press("Enter");
    await this.shows(name);
  }

  async save(button = "Save") {
    const [download] = await Promise.all([this.page.waitForEvent("download"), this.press(button)]);
    return { name: download.suggestedFilename(), bytes: readFileSync(await download.path()) };
  }

  /** Reads the link off the dialog that `button` opens. */
  async link(button = "Share") {
    await this.press(button);
    await this.page.locator("#sharing[open]").waitFor();
    const link = await this.page.locator("#link").inputValue();
    await this.page.keyboard.press("Escape");
    return link;
  }

  /** Chooses from the menu at the cursor. */
  async choose(title) {
    await this.press("Fix or rewrite…");
    await this.page.locator("#menu").getByRole("button", { name: title }).first().click();
  }
}
