// The tabs beside the editor. Only the one in sight is worked out.
import { byId, paragraph } from "../dom.ts";
import { select } from "../editor/problems.ts";
import { reportFailure, whyUnanswered } from "../engine/engine.ts";
import { Refusal } from "../engine/failures.ts";
import { TABS } from "../files/state.ts";
import type { Tab } from "../files/state.ts";
import type { Page } from "../page.ts";
import { checkPanel } from "./check.ts";
import { Controls } from "./controls.ts";
import { convertPanel } from "./convert.ts";
import { Output } from "./output.ts";
import type { Panel } from "./output.ts";

/** In milliseconds, after an edit. */
const PAUSE = 200;

export function setUpPanels(page: Page): void {
  const { workspace, engine } = page;
  const output = new Output(byId("output", HTMLElement));
  let timer: number | undefined;

  const refresh = async (): Promise<void> => {
    try {
      output.show(await panels[workspace.current.choices.tab]());
    } catch (cause) {
      const reason = whyUnanswered(cause);
      // The engine would refuse the same again.
      if (reason) output.showFailure(reason, cause instanceof Refusal ? undefined : () => refreshAfter(0));
    }
  };
  const refreshAfter = (pause: number): void => {
    clearTimeout(timer);
    engine.panel.abandon();
    output.markStale();
    timer = window.setTimeout(() => void refresh(), pause);
  };

  const controls = new Controls(workspace, () => refreshAfter(0));
  const panels: Record<Tab, Panel> = {
    convert: convertPanel(page, controls),
    check: checkPanel(page, controls),
    ...plainPanels(page, controls),
  };
  setUpTabs(page, controls, () => output.clear());
  setUpLinks(page, controls);
  workspace.on("shown", () => output.clear());
  workspace.on("text", () => refreshAfter(output.isEmpty ? 0 : PAUSE));
  controls.draw();
  refreshAfter(0);
}

function plainPanels(
  { workspace, engine }: Page,
  controls: Controls,
): Omit<Record<Tab, Panel>, "convert" | "check"> {
  controls.bindText(
    "input",
    () => workspace.current.choices.input,
    (input) => controls.choose({ input, tree: 0 }),
  );
  controls.bindText(
    "word-count",
    () => String(workspace.current.choices.words),
    (words) => controls.choose({ words: Number(words) }),
  );
  return {
    parse() {
      const { input, tree } = workspace.current.choices;
      if (input === "")
        return Promise.resolve(paragraph("Type a string to see its trees and its derivation."));
      return engine.panel.ask("parse", { input, tree });
    },
    words: () => engine.panel.ask("words", { most: workspace.current.choices.words }),
    sets: () => engine.panel.ask("sets", { input: workspace.current.choices.input }),
    diagrams: () => engine.panel.ask("diagrams", {}),
  };
}

function setUpTabs({ workspace }: Page, controls: Controls, onSwitch: () => void): void {
  const tabOf = (name: Tab): HTMLButtonElement => byId(`tab-${name}`, HTMLButtonElement);
  const choose = (tab: Tab): void => {
    onSwitch();
    controls.choose({ tab });
    tabOf(tab).focus();
    // On a narrow screen, the panel is below the editor.
    byId("beside", HTMLElement).scrollIntoView({ block: "start" });
  };
  TABS.forEach((name, index) => {
    tabOf(name).addEventListener("click", () => choose(name));
    tabOf(name).addEventListener("keydown", (event) => {
      const targets: Record<string, number> = {
        ArrowLeft: index - 1,
        ArrowRight: index + 1,
        Home: 0,
        End: -1,
      };
      const target = targets[event.key];
      if (target === undefined) return;
      event.preventDefault();
      choose(TABS.at(target % TABS.length) ?? name);
    });
  });
  controls.onDraw(() => {
    const { tab } = workspace.current.choices;
    for (const name of TABS) {
      tabOf(name).ariaSelected = String(name === tab);
      tabOf(name).tabIndex = name === tab ? 0 : -1;
    }
    byId("panel", HTMLElement).setAttribute("aria-labelledby", tabOf(tab).id);
    for (const part of document.querySelectorAll<HTMLElement>("[data-tabs]")) {
      part.hidden = !part.dataset.tabs?.split(" ").includes(tab);
    }
  });
}

/** A nonterminal leads to its rule in the editor, and the buttons of a parse to its other trees. */
function setUpLinks({ engine, editor }: Page, controls: Controls): void {
  byId("output", HTMLElement).addEventListener("click", (event) => {
    const selector = "[data-tree], [data-symbol], .railroad .nonterminal";
    const target = event.target instanceof Element ? event.target.closest<HTMLElement>(selector) : null;
    if (!target) return;
    event.preventDefault();
    if (target.dataset.tree) return controls.choose({ tree: Number(target.dataset.tree) });
    const name = target.dataset.symbol ?? target.textContent.trim();
    engine.typing.ask("definition", { name }).then((range) => range && select(editor, range), reportFailure);
  });
}
