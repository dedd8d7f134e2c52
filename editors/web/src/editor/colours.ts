// Highlights and inlay hints. They come from the engine, so they show how the text was read.
import { StateEffect, StateField } from "@codemirror/state";
import { Decoration, EditorView, WidgetType } from "@codemirror/view";
import type { DecorationSet } from "@codemirror/view";
import { element } from "../dom.ts";
import type { Colours } from "../engine/protocol.ts";

class Hint extends WidgetType {
  readonly label: string;
  readonly isTick: boolean;

  constructor(label: string, isTick: boolean) {
    super();
    this.label = label;
    this.isTick = isTick;
  }

  override eq(other: Hint): boolean {
    return other.label === this.label;
  }

  toDOM(): HTMLElement {
    return element("span", this.isTick ? "inlay tick" : "inlay", this.label);
  }
}

const setColours = StateEffect.define<DecorationSet>();

/** Until new ones come, the old ones move with the text. */
export const colours = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update: (old, { effects, changes }) => effects.find((it) => it.is(setColours))?.value ?? old.map(changes),
  provide: (field) => EditorView.decorations.from(field),
});

export function showColours(editor: EditorView, { highlights, hints }: Colours): void {
  const marks = highlights
    .filter(({ from, to }) => from < to)
    .map(({ from, to, classes }) => {
      return Decoration.mark({ class: classes.map((name) => `is-${name}`).join(" ") }).range(from, to);
    });
  const widgets = hints.map(({ at, label, isTick }) => {
    return Decoration.widget({ widget: new Hint(label, isTick), side: 1 }).range(at);
  });
  editor.dispatch({ effects: setColours.of(Decoration.set([...marks, ...widgets], true)) });
}
