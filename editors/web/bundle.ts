// Usage: node bundle.ts PAGE.html
// Puts the page, its scripts, its style and the engine into one file. `build` makes the engine first.
import { build } from "esbuild";
import type { BuildOptions } from "esbuild";
import { createHash } from "node:crypto";
import { readFileSync, readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { catalogue, initSync } from "./generated/engine.js";

async function bundled(entry: string, options: BuildOptions = {}): Promise<string> {
  const { outputFiles } = await build({
    entryPoints: [entry],
    bundle: true,
    minify: true,
    charset: "utf8",
    ...options,
    write: false,
  });
  return outputFiles.map(({ text }) => text).join("");
}

/** Only this very script may run, and nothing may be fetched or sent. */
function policy(script: string): string {
  const hash = createHash("sha256").update(script).digest("base64");
  return [
    "default-src 'none'",
    `script-src 'sha256-${hash}' 'wasm-unsafe-eval'`,
    "worker-src blob:",
    "style-src 'unsafe-inline'",
    "img-src data:",
    "base-uri 'none'",
    "form-action 'none'",
  ].join("; ");
}

/** Those of the packages that the script holds. */
function licences(): string {
  const lock = JSON.parse(readFileSync("package-lock.json", "utf8")) as {
    packages: Record<string, { dev?: true }>;
  };
  const folders = Object.entries(lock.packages).flatMap(([folder, { dev }]) =>
    dev ? [] : [folder || "../.."],
  );
  const files = folders.flatMap((folder) =>
    readdirSync(folder).flatMap((name) => (name.startsWith("LICENSE") ? [join(folder, name)] : [])),
  );
  return [...new Set(files.map((file) => readFileSync(file, "utf8")))].join("\n\n");
}

const [page] = process.argv.slice(2);
if (page === undefined) throw new Error("Usage: node bundle.ts PAGE.html");

const engine = readFileSync("generated/engine_bg.wasm");
initSync({ module: engine });
const { style: reportStyle, ...known } = JSON.parse(catalogue()) as { style: string };

const worker = await bundled("src/engine/worker.ts", { target: "es2022" });
const script = await bundled("src/main.ts", {
  target: "es2022",
  define: { CATALOGUE: JSON.stringify(known), WORKER_SOURCE: JSON.stringify(worker) },
  loader: { ".cfg": "text" },
});
const parts: Record<string, string> = {
  policy: policy(script),
  // In a layer, the style of the report yields to that of the page.
  style: `<style>@layer report {${reportStyle}}${await bundled("src/style.css")}</style>`,
  engine: gzipSync(engine, { level: 9 }).toString("base64"),
  script: `<script>${script}</script>`,
  licences: `<!--\n${licences()}\n-->`,
};
const template = readFileSync("src/index.html", "utf8");
const html = template.replace(/\{\{(\w+)\}\}/g, (hole, name: string) => parts[name] ?? hole);
// The byte-order mark overrules a server that claims another encoding.
writeFileSync(page, `\ufeff${html}`);
