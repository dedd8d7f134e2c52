// Usage: node benchmark.ts PAGE.html GRAMMAR PLACES
// Times the page for tests/benchmark/playground.py, and prints seconds as JSON. PLACES is a JSON list of
// the lines and columns to type at, counted from 0.
import { setTimeout } from "node:timers/promises";
import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";
import type { Page } from "playwright-core";
import type { FromWorker, ToWorker } from "./src/engine/protocol.ts";
import { launchOptions } from "./test/chromium.ts";

const OPENINGS = 9;
const [file = "", grammar = "", places = "[]"] = process.argv.slice(2);

/** From asking for the page until it shows the first findings, in a browser that has never seen it. */
async function opening(): Promise<number> {
  const browser = await chromium.launch(launchOptions());
  const page = await browser.newPage();
  await page.addInitScript(() => {
    const observer = new MutationObserver(() => {
      if (!document.querySelector("#findings li")) return;
      observer.disconnect();
      requestAnimationFrame(() => performance.mark("shown"));
    });
    observer.observe(document, { childList: true, subtree: true });
  });
  await page.goto(pathToFileURL(file).href);
  const shown = await page.waitForFunction(() => performance.getEntriesByName("shown")[0]?.startTime);
  const milliseconds = Number(await shown.jsonValue());
  await browser.close();
  return milliseconds / 1000;
}

/** From sending an edit: until the worker has sent its findings, and until the page has them. */
interface Keystroke {
  answered: number;
  received: number;
}

/** In the page. After a key, a browser draws a frame before it takes the next message. */
function markMessages(): void {
  const post = Worker.prototype.postMessage;
  Worker.prototype.postMessage = function (message: ToWorker): void {
    if (message.request.kind === "findings") {
      performance.mark("sent");
      const onReply = ({ data }: MessageEvent<FromWorker>): void => {
        if (data.kind !== "answer") return;
        performance.mark("received");
        this.removeEventListener("message", onReply);
      };
      this.addEventListener("message", onReply);
    }
    post.call(this, message);
  };
}

/** In a worker. This listener runs after the one that answers. */
function markAnswers(): void {
  self.addEventListener("message", ({ data }: MessageEvent<ToWorker>) => {
    if (data.request.kind === "findings") performance.mark("answered");
  });
}

/** In seconds, on a clock that the page and its workers share. It is NaN if there is no such mark. */
function lastMark(name: string): number {
  return (performance.timeOrigin + (performance.getEntriesByName(name).at(-1)?.startTime ?? NaN)) / 1000;
}

async function press(page: Page, key: string): Promise<Keystroke> {
  await page.keyboard.press(key);
  // Asking sooner would take processor time from what is measured.
  await setTimeout(40);
  await page.locator("#problems:not([data-stage=stale])").waitFor();
  const sent = await page.evaluate(lastMark, "sent");
  const [typing] = page.workers();
  const answered = (await typing?.evaluate(lastMark, "answered")) ?? NaN;
  return { answered: answered - sent, received: (await page.evaluate(lastMark, "received")) - sent };
}

async function keystrokes(): Promise<Keystroke[]> {
  const browser = await chromium.launch(launchOptions());
  const page = await browser.newPage();
  await page.goto(pathToFileURL(file).href);
  await page.getByRole("tab", { name: "Parse" }).click();
  await page.locator("#picker").setInputFiles(grammar);
  await page.locator("#headline", { hasText: /[\d,]{4,} productions/ }).waitFor();
  await page.evaluate(markMessages);
  // The first worker is the one for typing.
  await page.workers()[0]?.evaluate(markAnswers);
  await page.locator(".cm-content").focus();
  const times = [];
  for (const [line, column] of JSON.parse(places) as [number, number][]) {
    await page.keyboard.press("Control+Alt+g");
    await page.locator("input[name=line]").fill(`${line + 1}:${column}`);
    await page.keyboard.press("Enter");
    times.push(await press(page, "X"), await press(page, "Backspace"));
  }
  await browser.close();
  return times;
}

const openings = [];
for (let run = 0; run < OPENINGS; run++) openings.push(await opening());
console.log(JSON.stringify({ openings, keystrokes: await keystrokes() }));
