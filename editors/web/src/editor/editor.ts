// The editor, its keys and the buttons below it.
import { defaultKeymap, history, historyKeymap, redo, undo } from "@codemirror/commands";
import { nextDiagnostic, previousDiagnostic } from "@codemirror/lint";
import { search, searchKeymap } from "@codemirror/search";
import { EditorState } from "@codemirror/state";
import type { Extension } from "@codemirror/state";
import { EditorView, drawSelection, keymap, lineNumbers, placeholder } from "@codemirror/view";
import { onClick } from "../dom.ts";
import type { Page } from "../page.ts";
import { Checker } from "./checker.ts";
import { colours } from "./colours.ts";
import { explainAtCursor, hovers } from "./hover.ts";
import { openMenu } from "./menu.ts";
import { underlines } from "./underlines.ts";

export function setUpEditor(page: Page): void {
  const { workspace, editor } = page;
  const checker = new Checker(page);
  const explain = (): void => void explainAtCursor(editor, checker);
  const showMenu = (): void => void openMenu(page, checker.lane);
  const extensions = [
    basics(),
    colours,
    underlines,
    hovers(checker),
    keymap.of([
      { key: "Mod-.", run: handled(showMenu) },
      { key: "Mod-i", run: handled(explain) },
      { key: "F8", run: nextDiagnostic, shift: previousDiagnostic },
      ...defaultKeymap,
      ...historyKeymap,
      ...searchKeymap,
    ]),
    EditorView.updateListener.of(({ docChanged, viewportChanged, state }) => {
      if (docChanged) workspace.update({ text: state.doc.toString() });
      else if (viewportChanged) checker.colour();
    }),
  ];

  // Each file keeps its history while another is shown.
  const states = new Map<string, EditorState>();
  let shown: string | undefined;
  const show = (): void => {
    if (shown !== undefined) states.set(shown, editor.state);
    const { id, text } = workspace.current;
    const kept = states.get(id);
    editor.setState(kept?.doc.toString() === text ? kept : EditorState.create({ doc: text, extensions }));
    shown = id;
  };
  workspace.on("shown", show);
  workspace.on("text", () => checker.check());
  show();
  checker.check();

  onClick("explain", explain);
  onClick("show-menu", showMenu);
  onClick("undo", () => undo(editor));
  onClick("redo", () => redo(editor));
  for (const key of document.querySelectorAll<HTMLElement>("[data-types]")) {
    // On a tablet the keyboard would close if the editor lost the focus.
    key.addEventListener("mousedown", (event) => event.preventDefault());
    key.addEventListener("click", () => {
      editor.dispatch(editor.state.replaceSelection(key.dataset.types ?? ""), { scrollIntoView: true });
      editor.focus();
    });
  }
}

function basics(): Extension {
  return [
    lineNumbers(),
    history(),
    drawSelection(),
    search({ top: true }),
    placeholder("Type a grammar, such as  S -> aSb | eps"),
    EditorView.lineWrapping,
    EditorView.contentAttributes.of({ "aria-label": "The grammar", tabindex: "0" }),
  ];
}

function handled(command: () => void): () => boolean {
  return () => {
    command();
    return true;
  };
}
