// Makes links, and opens them beside the user's own files.
import { byId, escaped, onClick } from "../dom.ts";
import { reportFailure } from "../engine/engine.ts";
import { notify } from "../notices.ts";
import type { Page } from "../page.ts";
import { contentOf, fragmentOf } from "./link.ts";
import type { Content } from "./link.ts";
import { newFile } from "./state.ts";
import { loadFiles } from "./storage.ts";
import type { Workspace } from "./workspace.ts";

/** In characters. */
const LONG_LINK = 2_000;

export function setUpSharing(page: Page): void {
  onClick("share", () => void shareFile(page).catch(reportFailure));
  onClick("copy-link", () => void copyLink());

  const setting = byId("setting", HTMLDialogElement);
  onClick("set-exercise", () => void offerExercise(page).catch(reportFailure));
  setting.addEventListener("submit", () => void shareExercise(page.workspace).catch(reportFailure));

  window.addEventListener("hashchange", () => void openLink(page.workspace));
  void openLink(page.workspace);
}

async function shareFile({ workspace, engine }: Page): Promise<void> {
  const file = workspace.current;
  const needed = await engine.commands.ask("neighbours", {});
  const others = workspace.inFolder(file.folder).filter((it) => it !== file && needed.includes(it.name));
  let about = `It holds ${[file, ...others].map(({ name }) => name).join(" and ")}, with what you see beside the editor.`;
  if (file.exercise.reference.trim() !== "") about += " The reference of the check can be read from it too.";
  await showLink([file, ...others], about);
}

/** The dialog opens only for a reference that can be read. */
async function offerExercise({ workspace, engine }: Page): Promise<void> {
  const { reference } = workspace.current.exercise;
  await engine.commands.ask("reference", { text: reference });
  // What was written for another exercise must not go out with this one.
  const task = byId("task", HTMLTextAreaElement);
  if (task.dataset.reference !== reference) task.value = "";
  task.dataset.reference = reference;
  byId("setting", HTMLDialogElement).showModal();
}

async function shareExercise(workspace: Workspace): Promise<void> {
  const exercise = {
    ...workspace.current.exercise,
    isSet: true,
    task: byId("task", HTMLTextAreaElement).value,
    hidesReference: !byId("shows-reference", HTMLInputElement).checked,
  };
  const answer = newFile({ name: "answer.cfg", text: "", choices: { tab: "check" }, exercise });
  await showLink(
    [answer],
    "It holds the exercise, and an empty file for the answer. The reference can be read from the link.",
  );
}

async function showLink(content: Content, about: string): Promise<void> {
  const link = byId("link", HTMLInputElement);
  link.value = location.href.replace(/#.*/, "") + (await fragmentOf(content));
  const caution =
    link.value.length > LONG_LINK ? " The link is long, and some programs may cut it short." : "";
  byId("about-link", HTMLElement).textContent = about + caution;
  byId("link-is-local", HTMLElement).hidden = location.protocol !== "file:";
  byId("copied", HTMLElement).textContent = "";
  byId("sharing", HTMLDialogElement).showModal();
}

async function copyLink(): Promise<void> {
  const link = byId("link", HTMLInputElement);
  const copied = byId("copied", HTMLElement);
  try {
    await navigator.clipboard.writeText(link.value);
    copied.textContent = "Copied.";
  } catch {
    link.focus();
    link.select();
    copied.textContent = "This browser does not let the page copy. The link is selected, for you to copy.";
  }
}

async function openLink(workspace: Workspace): Promise<void> {
  const fragment = location.hash;
  if (fragment === "") return;
  // A reload must show the user's work, and not the link again.
  history.replaceState(null, "", location.href.replace(/#.*/, ""));
  try {
    show(workspace, await contentOf(fragment), fragment);
  } catch (cause) {
    reportFailure(cause);
  }
}

/**
 * The files of a link get a folder of their own. A link that was opened before leads to its file, if that
 * is unchanged or holds the answer to an exercise.
 */
function show(workspace: Workspace, [first, ...others]: Content, fragment: string): void {
  // A link ends in the checksum of its content.
  const origin = `${fragment.length}:${fragment.slice(-24)}:`;
  const isBlank = first.exercise.isSet && first.text === "";
  const known = workspace.files
    .filter(({ folder }) => folder.startsWith(origin))
    .find(({ exercise, name, text }) =>
      isBlank ? exercise.isSet : name === first.name && text === first.text,
    );
  if (known) return workspace.show(known.id);

  const hasOwnWork = loadFiles().length > 0;
  const folder = `${origin}${Date.now()}`;
  const { id } = workspace.add(first, folder);
  for (const file of others) workspace.add(file, folder);
  workspace.show(id);
  if (hasOwnWork)
    notify(
      "news",
      escaped(`The link has opened ${first.name}. Your other files are in the list at the top.`),
    );
}
