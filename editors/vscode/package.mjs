// Usage: node package.mjs [PLATFORM FILE]
// Builds cfg-lsp.vsix for this platform, with the server inside. With CFG_LSP_BINARY set, that
// program is packed and cargo is not run. CFG_LSP_PICTURES is the URL of this folder on the web.
import { execFileSync } from "node:child_process";
import { copyFileSync, cpSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import process from "node:process";

import { createVSIX } from "@vscode/vsce";
import { build } from "esbuild";

/** @returns {string} */
function buildServer() {
  const options = [
    "build",
    "--release",
    "--locked",
    "-p",
    "cfg-lsp",
    "--message-format=json-render-diagnostics",
  ];
  const output = execFileSync("cargo", options, {
    encoding: "utf8",
    stdio: ["ignore", "pipe", "inherit"],
    maxBuffer: 2 ** 28,
  });
  const messages = output
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));
  return messages.find((message) => message.executable).executable;
}

const server = process.env.CFG_LSP_BINARY ?? buildServer();
rmSync("server", { recursive: true, force: true });
mkdirSync("server");
copyFileSync(server, join("server", basename(server)));
copyFileSync("../../LICENSE", "LICENSE");

await build({
  entryPoints: ["src/extension.ts"],
  outfile: "dist/extension.js",
  bundle: true,
  external: ["vscode"],
  format: "cjs",
  platform: "node",
  target: "node20",
});

await build({ entryPoints: ["src/webview.ts"], outfile: "dist/webview.js", bundle: true });

// The page of an installed extension shows only pictures that are on the web. So the README is packed
// a second time, with its pictures, for a command to open.
cpSync("images", "dist/images", { recursive: true });
copyFileSync("README.md", "dist/guide.md");
const readme = readFileSync("README.md", "utf8");
const pointer = "The command **Grammar: Open the Guide** shows this page with its pictures.";
const { CFG_LSP_PICTURES } = process.env;
writeFileSync(
  "dist/README.md",
  CFG_LSP_PICTURES
    ? readme.replaceAll("](images/", `](${CFG_LSP_PICTURES}/images/`)
    : readme.replace(/:\s+!\[.*/g, ".").replace("\n\n", `\n\n${pointer}\n\n`),
);

const [target = `${process.platform}-${process.arch}`, packagePath = "cfg-lsp.vsix"] = process.argv.slice(2);
await createVSIX({
  readmePath: "dist/README.md",
  packagePath,
  target,
  dependencies: false,
  allowMissingRepository: true,
  rewriteRelativeLinks: false,
});
