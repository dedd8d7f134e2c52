// The engine's WebAssembly, which the page holds as gzip in base64.
import { bytesOf } from "../base64.ts";
import { byId } from "../dom.ts";

/** It is compiled once, and each worker gets the result. */
export async function compileEngine(): Promise<WebAssembly.Module> {
  const packed = new Blob([bytesOf(byId("engine", HTMLScriptElement).text)]);
  const unpacked = packed.stream().pipeThrough(new DecompressionStream("gzip"));
  return WebAssembly.compile(await new Response(unpacked).arrayBuffer());
}
