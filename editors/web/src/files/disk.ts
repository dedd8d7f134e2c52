// Opens files from the disk, and saves them in their own encoding and with their own line breaks.
import { byId, element, escaped, onClick } from "../dom.ts";
import { reportFailure, whyUnanswered } from "../engine/engine.ts";
import { Refusal } from "../engine/failures.ts";
import type { Html } from "../engine/protocol.ts";
import { notify } from "../notices.ts";
import type { Page } from "../page.ts";
import { newFile } from "./state.ts";
import type { GrammarFile } from "./state.ts";

/** As on the command line. */
const MOST_MEGABYTES = 50;

export function setUpDisk(page: Page): void {
  const picker = byId("picker", HTMLInputElement);
  onClick("open", () => picker.click());
  picker.addEventListener("change", () => {
    void open(page, [...(picker.files ?? [])]);
    picker.value = "";
  });
  onClick("save", () => void save(page));

  window.addEventListener("keydown", (event) => {
    if (event.key !== "s" || !(event.ctrlKey || event.metaKey)) return;
    event.preventDefault();
    void save(page);
  });

  // Left alone, the browser would leave the page for a dropped file, or the editor would paste it.
  window.addEventListener("dragover", (event) => {
    if (event.dataTransfer?.types.includes("Files")) event.preventDefault();
  });
  const onDrop = (event: DragEvent): void => {
    const files = [...(event.dataTransfer?.files ?? [])];
    if (files.length === 0) return;
    event.preventDefault();
    event.stopPropagation();
    void open(page, files);
  };
  window.addEventListener("drop", onDrop, { capture: true });
}

/** The first of them is shown. */
async function open({ workspace, engine }: Page, files: File[]): Promise<void> {
  const ids: string[] = [];
  const remarks: Html[] = [];
  for (const file of files) {
    try {
      if (file.size > MOST_MEGABYTES * 1e6) throw new Error(`it is larger than ${MOST_MEGABYTES} MB`);
      const bytes = new Uint8Array(await file.arrayBuffer());
      const { text, encoding, isGuess } = await engine.commands.ask("decode", { bytes });
      const opened = newFile({ name: file.name, text, encoding, lineBreak: firstLineBreak(text) });
      const same = workspace.inFolder("").find((it) => it.name === opened.name && it.text === opened.text);
      const { id, name } = same ?? workspace.add(opened, "");
      ids.push(id);
      if (name !== file.name)
        remarks.push(escaped(`You have another ${file.name}, so this one is called ${name}. `));
      if (isGuess) remarks.push(escaped(`${name} is not UTF-8, so it was read as ${encoding.name}. `));
    } catch (cause) {
      remarks.push(escaped(`Cannot open ${file.name}: `, whyUnanswered(cause) ?? escaped(""), escaped(". ")));
    }
  }
  if (ids[0] !== undefined) workspace.show(ids[0]);
  if (remarks.length > 0) notify(ids.length < files.length ? "problem" : "news", escaped("", ...remarks));
}

function firstLineBreak(text: string): GrammarFile["lineBreak"] {
  const found = /\r\n?|\n/.exec(text)?.[0];
  return found === "\r\n" || found === "\r" ? found : "\n";
}

async function save(page: Page): Promise<void> {
  const { id, name, text, lineBreak, encoding } = page.workspace.current;
  try {
    const bytes = await page.engine.commands.ask("encode", {
      text: text.replaceAll("\n", lineBreak),
      encoding,
    });
    download(name, bytes);
  } catch (cause) {
    if (!(cause instanceof Refusal)) return reportFailure(cause);
    notify("problem", escaped(`Cannot save ${name}: `, cause.html, escaped(".")), {
      label: "Save as UTF-8",
      take() {
        page.workspace.show(id);
        page.workspace.update({ encoding: { name: "UTF-8", hasMark: false } });
        void save(page);
      },
    });
  }
}

function download(name: string, bytes: Uint8Array<ArrayBuffer>): void {
  const link = element("a", "");
  link.href = URL.createObjectURL(new Blob([bytes], { type: "application/octet-stream" }));
  link.download = name;
  link.click();
  // The browser may first ask where to put it.
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}
