// Runs in a worker, and answers one request after another.
import { Engine, decode, encode, initSync, proseToHtml } from "../../generated/engine.js";
import type { FromWorker, Html, ToWorker } from "./protocol.ts";

let engine: Engine | undefined;

function answer({ module, file, edit, neighbours, request }: ToWorker): unknown {
  if (module) initSync({ module });
  engine ??= new Engine();
  if (file) engine.setFile(file.name, file.text);
  if (edit) engine.edit(edit.from, edit.to, edit.insert);
  if (neighbours) engine.setNeighbours(JSON.stringify(neighbours));
  const { kind, fields } = request;
  switch (kind) {
    case "decode":
      return JSON.parse(decode(fields.bytes));
    case "encode":
      return encode(fields.text, fields.encoding.name, fields.encoding.hasMark);
    default:
      return JSON.parse(engine.ask(JSON.stringify({ ...fields, kind })));
  }
}

function reply(message: ToWorker): FromWorker {
  try {
    return { kind: "answer", value: answer(message) };
  } catch (error) {
    // The engine refuses with a string. Anything else is a trap, such as at the end of its memory.
    if (typeof error === "string") return { kind: "refusal", html: proseToHtml(error) as Html };
    return { kind: "crash", cause: String(error) };
  }
}

self.addEventListener("message", ({ data }: MessageEvent<ToWorker>) => {
  self.postMessage({ kind: "started" } satisfies FromWorker);
  self.postMessage(reply(data));
});
