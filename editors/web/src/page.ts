// What the parts of the page share.
import type { EditorView } from "@codemirror/view";
import type { Engine } from "./engine/engine.ts";
import type { Workspace } from "./files/workspace.ts";

export interface Page {
  workspace: Workspace;
  engine: Engine;
  editor: EditorView;
}
