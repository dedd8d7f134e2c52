// Puts the page together.
import { EditorView } from "@codemirror/view";
import { byId, onClick } from "./dom.ts";
import { setUpEditor } from "./editor/editor.ts";
import { startEngine } from "./engine/engine.ts";
import { setUpDisk } from "./files/disk.ts";
import { FIRST_EXAMPLE } from "./files/examples.ts";
import { setUpList } from "./files/list.ts";
import { setUpSharing } from "./files/sharing.ts";
import { Workspace } from "./files/workspace.ts";
import { dropNews } from "./notices.ts";
import { setUpPanels } from "./panels/panels.ts";

const workspace = new Workspace(FIRST_EXAMPLE);
const page = {
  workspace,
  engine: startEngine(() => workspace.subject),
  editor: new EditorView({ parent: byId("editor", HTMLElement) }),
};
workspace.on("text", dropNews);
setUpEditor(page);
setUpPanels(page);
setUpList(page);
setUpDisk(page);
setUpSharing(page);

byId("version", HTMLElement).textContent = CATALOGUE.version;
onClick("show-help", () => byId("help", HTMLDialogElement).showModal());
for (const dialog of document.querySelectorAll("dialog")) {
  dialog.querySelector(".close")?.addEventListener("click", () => dialog.close());
}
