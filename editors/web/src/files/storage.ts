// Keeps the files in the browser. Each has a key of its own, so two tabs do not undo each other's work.
import * as v from "valibot";
import { GrammarFile } from "./state.ts";

const FILE_KEY = "cfg-lsp/1/file/";
const LAST_KEY = "cfg-lsp/1/last";

const StoredFile = v.object({
  ...GrammarFile.entries,
  id: v.string(),
  /** A file can name the others of its folder. The user's own is "", and each link has another. */
  folder: v.string(),
  created: v.number(),
});
export type StoredFile = v.InferOutput<typeof StoredFile>;

/** Nothing, where the browser forbids storage, as in some frames. */
function storage(kind: "localStorage" | "sessionStorage"): Storage | undefined {
  try {
    return window[kind];
  } catch {
    return undefined;
  }
}

/** What cannot be read is passed over, and left where it is. */
function parsed(json: string | null): StoredFile | undefined {
  try {
    return v.parse(StoredFile, JSON.parse(json ?? ""));
  } catch {
    return undefined;
  }
}

export function loadFiles(): StoredFile[] {
  const entries = Object.entries<string>({ ...storage("localStorage") });
  const files = entries.flatMap(([key, json]) => (key.startsWith(FILE_KEY) ? (parsed(json) ?? []) : []));
  return files.sort((one, other) => one.created - other.created);
}

/** Says whether it is kept. The storage may be full, or forbidden. */
function put(kind: "localStorage" | "sessionStorage", key: string, value: string): boolean {
  try {
    window[kind].setItem(key, value);
    return true;
  } catch {
    return false;
  }
}

export function storeFile(file: StoredFile): boolean {
  return put("localStorage", FILE_KEY + file.id, JSON.stringify(file));
}

export function forgetFile(id: string): void {
  storage("localStorage")?.removeItem(FILE_KEY + id);
}

/** The file that this tab showed last, or else any tab. */
export function lastShown(): string | undefined {
  return (
    storage("sessionStorage")?.getItem(LAST_KEY) ?? storage("localStorage")?.getItem(LAST_KEY) ?? undefined
  );
}

export function noteShown(id: string): void {
  put("sessionStorage", LAST_KEY, id);
  put("localStorage", LAST_KEY, id);
}

/** `file` is missing where another tab has deleted it. */
export function onStoredElsewhere(listener: (id: string, file: StoredFile | undefined) => void): void {
  window.addEventListener("storage", ({ key, newValue }) => {
    if (key?.startsWith(FILE_KEY)) listener(key.slice(FILE_KEY.length), parsed(newValue));
  });
}
