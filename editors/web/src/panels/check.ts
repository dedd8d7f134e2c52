// Checks the file as an answer: against a reference that the user gives, or that a link has set.
import { byId, element, escaped, onClick, paragraph } from "../dom.ts";
import { reportFailure } from "../engine/engine.ts";
import type { Exercise } from "../files/state.ts";
import type { Page } from "../page.ts";
import type { Controls } from "./controls.ts";
import type { Panel } from "./output.ts";

const HANDING_IN = "To send your answer, press Rename to put your name on the file, and then Share.";

export function checkPanel({ workspace, engine }: Page, controls: Controls): Panel {
  const exercise = (): Exercise => workspace.current.exercise;
  const requirements = CATALOGUE.requirements.map(({ name, title }) => new Option(title, name));
  byId("requirement", HTMLSelectElement).append(...requirements);

  controls.bindText(
    "reference",
    () => exercise().reference,
    (reference) => controls.changeExercise({ reference }),
  );
  controls.bindText(
    "requirement",
    () => exercise().form,
    (form) => controls.changeExercise({ form }),
  );
  controls.bindCheckbox(
    "without-empty",
    () => exercise().dropsEmpty,
    (dropsEmpty) => controls.changeExercise({ dropsEmpty }),
  );
  onClick("take-reference", () => {
    engine.commands
      .ask("grammar", {})
      .then((reference) => controls.changeExercise({ reference }), reportFailure);
  });
  controls.onDraw(() => {
    const { isSet, reference } = exercise();
    byId("own-exercise", HTMLElement).hidden = isSet;
    byId("set-exercise", HTMLButtonElement).disabled = reference.trim() === "";
    for (const place of document.querySelectorAll(".given-exercise")) {
      place.replaceChildren(...(isSet ? statement(exercise()) : []));
    }
  });

  return async () => {
    const { reference, form, dropsEmpty, hidesReference, isSet } = exercise();
    if (reference.trim() === "")
      return paragraph("Give a reference, and the grammar in the editor is checked against it.");
    const reading = hidesReference ? escaped("") : await engine.panel.ask("reference", { text: reference });
    const verdict = await engine.panel.ask("verdict", { reference, form, dropsEmpty });
    return escaped("", verdict, reading, isSet ? paragraph(HANDING_IN, "quiet") : escaped(""));
  };
}

/** The exercise as a student sees it. */
function statement({ task, reference, form, dropsEmpty, hidesReference }: Exercise): HTMLElement[] {
  const parts: HTMLElement[] = [element("h3", "", "Exercise")];
  if (task.trim() !== "") parts.push(element("p", "task", task));
  if (!hidesReference) {
    parts.push(
      element("p", "", "Write a grammar that has the same words as this:"),
      element("pre", "", reference.trim()),
    );
  }
  const requirement = CATALOGUE.requirements.find(({ name }) => name === form);
  if (requirement) parts.push(element("p", "", `Your grammar must be ${requirement.title}.`));
  if (dropsEmpty) parts.push(element("p", "", "Leave ε out of the language."));
  return parts;
}
