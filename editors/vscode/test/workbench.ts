// A real VS Code: code-server with the package installed, in Chromium.
import assert from "node:assert/strict";
import { execFileSync, spawn } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, resolve } from "node:path";
import process from "node:process";
import { createInterface } from "node:readline";
import { chromium } from "playwright-core";
import { launchOptions } from "../../web/test/chromium.ts";

const SETTINGS = {
  "workbench.startupEditor": "none",
  "workbench.secondarySideBar.defaultVisibility": "hidden",
  "workbench.activityBar.location": "hidden",
  "editor.minimap.enabled": false,
  "editor.fontSize": 16,
  "editor.hover.above": false,
  "files.autoSave": "off",
  // Each of these two registers code actions as it starts, which has VS Code fetch ours again.
  "chat.disableAIFeatures": true,
  "git.enabled": false,
  "security.workspace.trust.startupPrompt": "never",
};

/** The mark that VS Code sets when its last phase of starting is over. */
const STARTED = "code/didCreateWorkbenchContributions/4";

export async function launch(files, { settings = {}, trusted = true } = {}) {
  const home = mkdtempSync(join(tmpdir(), "cfg-lsp-"));
  const folder = join(home, "grammars");
  const write = (path, text) => {
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, text, { mode: text.startsWith("#!") ? 0o755 : 0o644 });
  };
  Object.entries(files).forEach(([name, text]) => write(join(folder, name), text));
  write(join(home, "data/User/settings.json"), JSON.stringify({ ...SETTINGS, ...settings }));

  const env = {
    ...process.env,
    HOME: home,
    XDG_CONFIG_HOME: home,
    XDG_DATA_HOME: home,
    EXTENSIONS_GALLERY: "{}",
  };
  const entry = [
    join(process.env.CFG_CODE_SERVER, "out/node/entry.js"),
    "--disable-telemetry",
    "--disable-update-check",
  ];
  entry.push("--user-data-dir", join(home, "data"), "--extensions-dir", join(home, "extensions"));
  execFileSync(process.execPath, [...entry, "--install-extension", resolve("cfg-lsp.vsix")], { env });

  const serving = [
    "--bind-addr",
    "127.0.0.1:0",
    "--auth",
    "none",
    "--disable-proxy",
    ...(trusted ? ["--disable-workspace-trust"] : []),
  ];
  const server = spawn(process.execPath, [...entry, ...serving], {
    env,
    detached: true,
    stdio: ["ignore", "pipe", "ignore"],
  });
  let host;
  for await (const line of createInterface({ input: server.stdout })) {
    if ((host = /listening on http:\/\/([\d.:]+)/.exec(line)?.[1])) break;
  }
  assert(host, "code-server did not start");
  server.stdout.resume();

  const browser = await launchBrowser();
  const page = await browser.newPage({ viewport: { width: 1000, height: 620 } });
  page.setDefaultTimeout(60_000);

  const run = async (command) => {
    await page.keyboard.press("F1");
    await page.locator(".quick-input-box input").fill(`>${command}`);
    await page.locator(".quick-input-list .monaco-list-row.focused", { hasText: command }).waitFor();
    await page.keyboard.press("Enter");
  };
  const goTo = async (place) => {
    await page.keyboard.press("Control+g");
    await page.keyboard.type(`${place}\n`);
  };
  return {
    page,
    run,
    goTo,
    /** By the label alone: VS Code reuses its rows, and leaves hidden text of the last list in them. */
    choose: (title) => page.locator(".quick-input-list").getByText(title, { exact: true }).click(),
    editor: (name) => page.locator(`.monaco-editor[data-uri$="/${name}"]`),
    /** The page of the pane that has an element with this selector. */
    async pane(selector) {
      for (let tries = 0; tries < 600; tries++, await page.waitForTimeout(100)) {
        for (const frame of page.frames()) {
          if (
            await frame
              .locator(selector)
              .count()
              .catch(() => 0)
          )
            return frame;
        }
      }
      assert.fail(`no pane has ${selector}`);
    },
    webview: () =>
      page.locator("iframe.webview:visible").last().contentFrame().locator("#active-frame").contentFrame(),
    /** The text of the hover at a place, once it holds `expected`. */
    async hover(place, expected) {
      await goTo(place);
      await run("Show or Focus Hover");
      const text = await page.locator(".monaco-hover:visible", { hasText: expected }).innerText();
      return text.replaceAll("`", "");
    },
    /**
     * Opens the menu at a place by its bulb. For a moment after the cursor moves, the bulb is still that of
     * the place before. The file's empty last line, which has none, clears it.
     */
    async menu(place) {
      const bulb = page.locator(
        ".monaco-editor.focused :is(.lightBulbWidget, [class*=gutter-lightbulb]):visible",
      );
      // Actions that came while the palette had the focus show no bulb until the cursor moves.
      await page.keyboard.press("Control+Home");
      await bulb.waitFor();
      await page.keyboard.press("Control+End");
      await bulb.waitFor({ state: "detached" });
      await goTo(place);
      await bulb.click();
      const rows = page.locator(".action-widget .monaco-list-row.action");
      await rows.first().waitFor();
      // The menu ignores the mouse until it has moved.
      await page.mouse.move(5, 5);
      return rows;
    },
    async open(name) {
      const payload = JSON.stringify([["openFile", `vscode-remote://${host}${join(folder, name)}`]]);
      await page.goto(`http://${host}/?folder=${folder}&payload=${encodeURIComponent(payload)}`);
      await page.locator(`.monaco-editor[data-uri$="${name}"] .view-line`).first().waitFor();
      // For some seconds more, VS Code starts parts of itself, which register commands and code actions.
      await page.waitForFunction((mark) => globalThis.performance.getEntriesByName(mark).length > 0, STARTED);
    },
    /** Waits until the visible lines, less spaces and hints, pass `test`. */
    async until(test) {
      let text;
      for (let tries = 0; tries < 300; tries++, await page.waitForTimeout(100)) {
        const lines = await page
          .locator(".editor-instance .view-line")
          .evaluateAll((all) => all.map((it) => [parseInt(it.style.top), it.textContent.split("—")[0]]));
        text = lines
          .sort((a, b) => a[0] - b[0])
          .map((line) => line[1])
          .join("")
          .replace(/\s|\u200c/g, "");
        if (test(text)) return;
      }
      assert.fail(`the editor shows ${text}`);
    },
    /** Without the payload of `open`, which would open its file again. */
    async reload() {
      await page.evaluate((url) => globalThis.history.replaceState(null, "", url), `/?folder=${folder}`);
      const loaded = page.waitForEvent("load");
      await run("Developer: Reload Window");
      await loaded;
    },
    async theme(name) {
      await page.locator(".editor-instance .monaco-editor").first().click();
      await page.keyboard.press("Control+k");
      await page.keyboard.press("Control+t");
      await page.locator(".quick-input-box input").fill(name);
      await page.locator(".quick-input-list").getByText(name, { exact: true }).first().click();
    },
    language: (name) => page.locator('[id="status.editor.mode"]', { hasText: name }).waitFor(),
    /** With CFG_SCREENSHOTS set to a folder, saves a picture there. */
    async picture(name) {
      if (!process.env.CFG_SCREENSHOTS) return;
      await page.waitForTimeout(1000);
      await page.screenshot({
        path: join(process.env.CFG_SCREENSHOTS, `${name}.png`),
        clip: { x: 0, y: 34, width: 1000, height: 500 },
      });
    },
    async close() {
      await browser.close();
      process.kill(-server.pid, "SIGKILL");
      rmSync(home, { recursive: true, force: true, maxRetries: 5 });
    },
  };
}

export function launchBrowser() {
  return chromium.launch(launchOptions());
}
