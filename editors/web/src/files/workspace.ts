// The files of the page, and which of them is in the editor. Nothing here replaces a file's text but
// `update`: a name that is taken gets a number.
import type { Subject } from "../engine/protocol.ts";
import { warnOfUnkept } from "../notices.ts";
import type { GrammarFile } from "./state.ts";
import { forgetFile, lastShown, loadFiles, noteShown, onStoredElsewhere, storeFile } from "./storage.ts";
import type { StoredFile } from "./storage.ts";

/** In milliseconds. Storing a large file at each key would slow typing down. */
const STORING_DELAY = 300;

/** `shown`: another file is in the editor. `text`: the engine would read it otherwise. `list`: the names. */
type Event = "shown" | "text" | "list";

export class Workspace {
  private readonly all = new Map(loadFiles().map((file) => [file.id, file]));
  private shown: StoredFile;
  private readonly listeners: Record<Event, (() => void)[]> = { shown: [], text: [], list: [] };
  private readonly unstored = new Set<StoredFile>();
  private timer: number | undefined;
  private known: Partial<Subject> = {};
  private readonly fallback: GrammarFile;

  /** `fallback` is shown where there is no other file. */
  constructor(fallback: GrammarFile) {
    this.fallback = fallback;
    this.shown = this.all.get(lastShown() ?? "") ?? this.anyFile();
    noteShown(this.shown.id);
    onStoredElsewhere((id, file) => this.adopt(id, file));
    document.addEventListener("visibilitychange", () => this.store());
    window.addEventListener("pagehide", () => this.store());
    window.addEventListener("beforeunload", (event) => {
      this.store();
      if (this.unstored.size > 0) event.preventDefault();
    });
  }

  get current(): Readonly<StoredFile> {
    return this.shown;
  }

  get files(): Readonly<StoredFile>[] {
    return [...this.all.values()];
  }

  inFolder(folder: string): Readonly<StoredFile>[] {
    return this.files.filter((file) => file.folder === folder);
  }

  /** Each part is the same object until it changes, so a worker is sent only what is new. */
  get subject(): Subject {
    const { id, name, text, folder } = this.shown;
    const others = this.inFolder(folder).filter((file) => file.id !== id);
    this.known.file ??= { name, text };
    this.known.neighbours ??= Object.fromEntries(others.map((file) => [file.name, file.text]));
    return { file: this.known.file, neighbours: this.known.neighbours };
  }

  on(event: Event, listener: () => void): void {
    this.listeners[event].push(listener);
  }

  /** The file is not shown yet. */
  add(file: GrammarFile, folder: string): Readonly<StoredFile> {
    const added = this.insert(file, folder);
    this.storeSoon(added);
    this.known.neighbours = undefined;
    this.emit("list");
    return added;
  }

  show(id: string): void {
    this.shown = this.all.get(id) ?? this.shown;
    this.store();
    noteShown(this.shown.id);
    this.known = {};
    this.emit("shown", "list", "text");
  }

  /** Changes the file that is shown. */
  update(changes: Partial<Omit<GrammarFile, "name">>): void {
    Object.assign(this.shown, changes);
    this.storeSoon(this.shown);
    if (changes.text !== undefined) {
      this.known.file = undefined;
      this.emit("text");
    }
  }

  rename(name: string): void {
    if (name === this.shown.name) return;
    this.shown.name = this.freeName(name, this.shown.folder);
    this.storeSoon(this.shown);
    this.known.file = undefined;
    this.emit("list", "text");
  }

  removeCurrent(): void {
    const { id, folder } = this.shown;
    this.all.delete(id);
    this.unstored.delete(this.shown);
    forgetFile(id);
    this.show((this.inFolder(folder).at(-1) ?? this.anyFile()).id);
  }

  private anyFile(): StoredFile {
    return [...this.all.values()].at(-1) ?? this.insert(this.fallback, "");
  }

  private insert(file: GrammarFile, folder: string): StoredFile {
    const id = crypto.getRandomValues(new Uint32Array(2)).join("-");
    const inserted = { ...file, name: this.freeName(file.name, folder), id, folder, created: Date.now() };
    this.all.set(id, inserted);
    return inserted;
  }

  private freeName(wanted: string, folder: string): string {
    const taken = new Set(this.inFolder(folder).map((file) => file.name));
    let name = wanted;
    for (let number = 2; taken.has(name); number++) {
      name = wanted.replace(/(\.[^.]*)?$/, (extension) => `-${number}${extension}`);
    }
    return name;
  }

  /** Takes over what another tab has done to a file. The one in the editor stays, even if deleted. */
  private adopt(id: string, file: StoredFile | undefined): void {
    const own = this.all.get(id);
    if (own && this.unstored.has(own)) return;
    if (file) this.all.set(id, file);
    else if (own !== this.shown) this.all.delete(id);
    this.known = {};
    if (file && own === this.shown) {
      this.shown = file;
      this.emit("shown");
    }
    this.emit("list", "text");
  }

  private storeSoon(file: StoredFile): void {
    this.unstored.add(file);
    this.timer ??= window.setTimeout(() => this.store(), STORING_DELAY);
  }

  private store(): void {
    clearTimeout(this.timer);
    this.timer = undefined;
    for (const file of this.unstored) {
      if (storeFile(file)) this.unstored.delete(file);
    }
    warnOfUnkept([...this.unstored].map(({ name }) => name));
  }

  private emit(...events: Event[]): void {
    for (const event of events) this.listeners[event].forEach((listener) => listener());
  }
}
