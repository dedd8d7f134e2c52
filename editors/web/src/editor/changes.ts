// Carries out a fix or a rewrite.
import { isolateHistory, undo } from "@codemirror/commands";
import { escaped } from "../dom.ts";
import { reportFailure } from "../engine/engine.ts";
import type { Lane } from "../engine/lane.ts";
import type { Outcome, Subject } from "../engine/protocol.ts";
import { newFile } from "../files/state.ts";
import { notify } from "../notices.ts";
import type { Page } from "../page.ts";

/** `file` is the text that the change was offered for. It is made to no other. */
export async function makeChange(
  page: Page,
  file: Subject["file"],
  workOut: (lane: Lane) => Promise<Outcome>,
): Promise<void> {
  try {
    const outcome = await workOut(page.engine.commands);
    if (page.workspace.subject.file === file) apply(page, outcome);
    else notify("problem", escaped("The text has changed meanwhile, so nothing was done. Choose it again."));
  } catch (cause) {
    reportFailure(cause);
  }
}

function apply({ workspace, editor }: Page, outcome: Outcome): void {
  if ("file" in outcome) {
    const old = workspace.current;
    const added = workspace.add(newFile({ ...outcome.file, lineBreak: old.lineBreak }), old.folder);
    workspace.show(added.id);
    const text = `This is the new file ${added.name}, and ${old.name} is in the list at the top. `;
    return notify("news", escaped(text, outcome.notes));
  }
  const edits = outcome.edits.filter(({ from, to, insert }) => from < to || insert !== "");
  const [first] = edits;
  if (!first) return notify("news", outcome.notes || escaped("There was nothing to change."));
  editor.dispatch({
    changes: edits,
    selection: { anchor: first.from },
    annotations: isolateHistory.of("full"),
    scrollIntoView: true,
  });
  notify("news", escaped("The grammar is changed. ", outcome.notes), {
    label: "Undo",
    take: () => undo(editor),
  });
}
