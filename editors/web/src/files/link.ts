// A link holds files in its fragment, which no browser sends to a server: `#1.`, and then their JSON in
// zlib's format, in base64. zlib's checksum tells a damaged link.
import * as v from "valibot";
import { base64Of, bytesOf } from "../base64.ts";
import { GrammarFile } from "./state.ts";

const VERSION = 1;
const MOST_CHARACTERS = 200_000;
/** A short link can unpack to a great deal. */
const MOST_BYTES = 2_000_000;

/** The first file is shown, and the others are those that it names. */
const Content = v.pipe(v.tupleWithRest([GrammarFile], GrammarFile), v.maxLength(20));
export type Content = v.InferOutput<typeof Content>;

const TOO_LARGE = "This is too large for a link. Save the file, and send that.";
const OVERSIZED = "This link is too large to open. Ask for the file itself.";
const DAMAGED =
  "This link is damaged or cut short, so it was not opened. Ask for it again, and copy all of it.";
const TOO_NEW = "This link was made by a newer playground, and this one cannot open it.";

export async function fragmentOf(content: Content): Promise<string> {
  // Parsing leaves out what only this browser needs to know of a file.
  const json = new Blob([JSON.stringify(v.parse(Content, content))]);
  if (json.size > MOST_BYTES) throw new Error(TOO_LARGE);
  const packed = await new Response(
    json.stream().pipeThrough(new CompressionStream("deflate")),
  ).arrayBuffer();
  const fragment = `#${VERSION}.${base64Of(new Uint8Array(packed))}`;
  if (fragment.length > MOST_CHARACTERS) throw new Error(TOO_LARGE);
  return fragment;
}

/** Its error is a sentence for the user. */
export async function contentOf(fragment: string): Promise<Content> {
  if (fragment.length > MOST_CHARACTERS) throw new Error(OVERSIZED);
  // A link at the end of a sentence often takes its stop or its bracket along.
  const [, version, base64 = ""] = /^#(\d+)\.([\w-]*)[.,;:!?)\]]*$/.exec(fragment) ?? [];
  if (Number(version) > VERSION) throw new Error(TOO_NEW);
  let json;
  try {
    json = await unpacked(bytesOf(base64));
    if (json !== undefined) return v.parse(Content, JSON.parse(json));
  } catch (cause) {
    throw new Error(DAMAGED, { cause });
  }
  throw new Error(OVERSIZED);
}

/** Nothing, if it is too large. */
async function unpacked(bytes: Uint8Array<ArrayBuffer>): Promise<string | undefined> {
  const reader = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("deflate")).getReader();
  const chunks: Uint8Array<ArrayBuffer>[] = [];
  let size = 0;
  for (let next = await reader.read(); !next.done; next = await reader.read()) {
    chunks.push(next.value);
    size += next.value.length;
    if (size > MOST_BYTES) {
      await reader.cancel();
      return undefined;
    }
  }
  return new Blob(chunks).text();
}
