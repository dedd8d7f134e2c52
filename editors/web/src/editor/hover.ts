// What is said of a place: under the pointer, or at the cursor for a keyboard or a finger.
import { StateEffect, StateField } from "@codemirror/state";
import type { Extension } from "@codemirror/state";
import {
  EditorView,
  closeHoverTooltips,
  hoverTooltip,
  keymap,
  showTooltip,
  tooltips,
} from "@codemirror/view";
import type { Tooltip } from "@codemirror/view";
import { button, byId, element, fragment } from "../dom.ts";
import type { Checker } from "./checker.ts";

/** One state of an automaton can have dozens, and the list below the editor has them all. */
const MOST_FINDINGS = 3;

const setExplanation = StateEffect.define<Tooltip | null>();

/** It closes when the cursor moves. */
const explanation = StateField.define<Tooltip | null>({
  create: () => null,
  update(old, { effects, docChanged, selection }) {
    const effect = effects.find((it) => it.is(setExplanation));
    if (effect) return effect.value;
    return docChanged || selection ? null : old;
  },
  provide: (field) => showTooltip.from(field),
});

function close(editor: EditorView): boolean {
  editor.dispatch({ effects: [setExplanation.of(null), closeHoverTooltips] });
  // Escape also closes the box for searching.
  return false;
}

export function hovers(checker: Checker): Extension {
  const underPointer = async (editor: EditorView, at: number): Promise<Tooltip | null> => {
    const content = editor.state.field(explanation) ? undefined : await describe(checker, at);
    return content ? { pos: content.from, end: content.to, create: () => ({ dom: content.dom }) } : null;
  };
  return [
    explanation,
    hoverTooltip(underPointer, { hideOnChange: true }),
    // Within the editor, a long hover would be cut off.
    tooltips({ parent: byId("hovers", HTMLElement) }),
    keymap.of([{ key: "Escape", run: close }]),
    EditorView.domEventHandlers({
      blur(event, editor) {
        if (!byId("hovers", HTMLElement).contains(event.relatedTarget as Node | null)) close(editor);
      },
    }),
  ];
}

export async function explainAtCursor(editor: EditorView, checker: Checker): Promise<void> {
  editor.focus();
  const { state } = editor;
  const at = state.selection.main.from;
  const content = await describe(checker, at);
  if (editor.state.doc !== state.doc) return;
  const dom =
    content?.dom ??
    element("div", "hover", element("p", "", "Put the cursor on a symbol or an arrow first."));
  const tooltip = { pos: content?.from ?? at, create: () => ({ dom }) };
  editor.dispatch({
    effects: [closeHoverTooltips, setExplanation.of(tooltip), EditorView.announce.of(dom.textContent)],
  });
}

async function describe(
  checker: Checker,
  at: number,
): Promise<{ from: number; to: number; dom: HTMLElement } | undefined> {
  const hover = await checker.lane.ask("hover", { at }).catch(() => null);
  const findings = checker.findings.filter(({ from, to }) => from <= at && at <= to);
  const range = hover?.range ?? findings[0];
  if (!range) return undefined;

  const dom = element("div", "hover");
  for (const { html, severity, isGreyed } of findings.slice(0, MOST_FINDINGS)) {
    // The hover on a useless symbol itself begins with the reason.
    if (!(isGreyed && hover)) dom.append(element("p", `finding ${severity}`, fragment(html)));
  }
  if (hover) dom.append(fragment(hover.html));
  if (findings.some(({ hasFix }) => hasFix)) {
    dom.append(button("Fix…", () => checker.offerFixes({ from: at, to: at })));
  }
  dom.tabIndex = -1;
  return { from: range.from, to: range.to, dom };
}
