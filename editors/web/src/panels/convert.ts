// The worked steps of a conversion, and the button that applies it.
import { byId, escaped, onClick, paragraph } from "../dom.ts";
import { makeChange } from "../editor/changes.ts";
import type { Conversion } from "../engine/protocol.ts";
import type { Page } from "../page.ts";
import type { Controls } from "./controls.ts";
import type { Panel } from "./output.ts";

export function convertPanel(page: Page, controls: Controls): Panel {
  const { workspace, engine } = page;
  const conversion = (): Conversion => {
    const { form, method, dropsEmpty, dropsWeights } = workspace.current.choices;
    return { form, method, dropsEmpty, dropsWeights };
  };

  byId("form", HTMLSelectElement).append(
    ...CATALOGUE.forms.map(({ name, title }) => new Option(title, name)),
  );
  controls.onDraw(() => showChoicesFor(conversion().form));
  controls.bindText(
    "form",
    () => conversion().form,
    (form) => controls.choose({ form, method: "" }),
  );
  controls.bindText(
    "method",
    () => conversion().method,
    (method) => controls.choose({ method }),
  );
  controls.bindCheckbox(
    "drops-empty",
    () => conversion().dropsEmpty,
    (dropsEmpty) => controls.choose({ dropsEmpty }),
  );
  controls.bindCheckbox(
    "drops-weights",
    () => conversion().dropsWeights,
    (dropsWeights) => controls.choose({ dropsWeights }),
  );
  onClick("apply", () => {
    void makeChange(page, workspace.subject.file, (lane) => lane.ask("convert", conversion()));
  });

  return async () => {
    const { html, isInForm, isWeighted } = await engine.panel.ask("steps", conversion());
    byId("drops-weights-field", HTMLElement).hidden = !isWeighted;
    return isInForm
      ? escaped("", paragraph("The grammar is in this form already.", "verdict passed"), html)
      : html;
  };
}

/** Not every form has methods, or a way to leave ε out. */
function showChoicesFor(name: string): void {
  const form = CATALOGUE.forms.find((it) => it.name === name);
  const methods = form?.methods ?? [];
  const list = byId("method", HTMLSelectElement);
  if (list.dataset.form !== name) {
    list.dataset.form = name;
    list.replaceChildren(new Option("default", ""), ...methods.map((it) => new Option(it, it)));
  }
  byId("method-field", HTMLElement).hidden = methods.length < 2;
  byId("drops-empty-field", HTMLElement).hidden = !form?.canDropEmpty;
}
