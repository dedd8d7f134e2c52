// The list of files and examples, and the buttons that make, rename and delete a file.
import { button, byId, element, escaped, onClick } from "../dom.ts";
import { notify } from "../notices.ts";
import type { Page } from "../page.ts";
import { EXAMPLES } from "./examples.ts";
import { newFile } from "./state.ts";
import type { GrammarFile } from "./state.ts";
import type { Workspace } from "./workspace.ts";

export function setUpList({ workspace, editor }: Page): void {
  const list = byId("files", HTMLSelectElement);
  const draw = (): void => {
    list.replaceChildren(...groups(workspace));
    list.value = workspace.current.id;
    document.title = `${workspace.current.name} · cfg-lsp playground`;
  };
  draw();
  workspace.on("list", draw);
  list.addEventListener("change", () => workspace.show(list.value));

  onClick("new", () => {
    workspace.show(workspace.add(newFile({ name: "grammar.cfg", text: "" }), "").id);
    editor.focus();
  });
  onClick("delete", () => deleteCurrent(workspace));
  setUpRenaming(workspace);
  setUpExamples(workspace);
}

function groups(workspace: Workspace): HTMLOptGroupElement[] {
  const links = new Set(workspace.files.map(({ folder }) => folder).filter((folder) => folder !== ""));
  const all = ["", ...links].map((folder, number) => {
    const options = workspace.inFolder(folder).map(({ id, name }) => new Option(name, id));
    const group = element("optgroup", "", ...options);
    group.label = number === 0 ? "Your files" : `From link ${number}`;
    return group;
  });
  return all.filter((group) => group.childElementCount > 0);
}

function deleteCurrent(workspace: Workspace): void {
  const file = workspace.current;
  if (file.text.trim() !== "" && !confirm(`Delete ${file.name} from this browser?`)) return;
  workspace.removeCurrent();
  notify("news", escaped(`${file.name} is deleted.`), {
    label: "Bring it back",
    take: () => workspace.show(workspace.add(file, file.folder).id),
  });
}

function setUpRenaming(workspace: Workspace): void {
  const dialog = byId("renaming", HTMLDialogElement);
  const name = byId("new-name", HTMLInputElement);
  onClick("rename", () => {
    name.value = workspace.current.name;
    dialog.showModal();
    name.select();
  });
  dialog.addEventListener("submit", () => workspace.rename(name.value.trim()));
}

function setUpExamples(workspace: Workspace): void {
  const dialog = byId("examples", HTMLDialogElement);
  const show = (file: GrammarFile): void => {
    dialog.close();
    const untouched = workspace.inFolder("").find(({ text }) => text === file.text);
    workspace.show((untouched ?? workspace.add(file, "")).id);
  };
  const buttons = EXAMPLES.map(({ title, file }) => button(title, () => show(file)));
  byId("example-list", HTMLElement).append(...buttons);
  onClick("show-examples", () => dialog.showModal());
}
