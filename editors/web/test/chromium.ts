// How the tests of the playground and of VS Code start Chromium. It can reach nothing but loopback.
import { execFileSync } from "node:child_process";

export function launchOptions(...more: string[]): { executablePath: string; args: string[] } {
  return {
    executablePath: execFileSync("which", ["chromium"], { encoding: "utf8" }).trim(),
    args: [
      ...["gpu", "quic", "background-networking", "component-update", "sync"].map((it) => `--disable-${it}`),
      "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
      ...more,
    ],
  };
}
