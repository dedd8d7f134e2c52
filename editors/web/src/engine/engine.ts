// The lanes in which the engine works, and the button that stops them.
import { byId, escaped } from "../dom.ts";
import { notify } from "../notices.ts";
import { Crash, Refusal, Stopped, Superseded } from "./failures.ts";
import { Lane } from "./lane.ts";
import type { Surroundings } from "./lane.ts";
import { compileEngine } from "./module.ts";
import type { Html, Subject } from "./protocol.ts";

/** In milliseconds. Shorter work is not shown, or the page would flicker with each key. */
const NOTICEABLE = 400;

export interface Engine {
  /** What must keep up with typing. */
  typing: Lane;
  /** The findings that take a search. */
  search: Lane;
  panel: Lane;
  /** What the user has chosen: rewrites, and opening and saving. */
  commands: Lane;
}

export function startEngine(subject: () => Subject): Engine {
  const working = byId("working", HTMLElement);
  let timer: number | undefined;

  const surroundings: Surroundings = {
    module: compileEngine(),
    subject,
    onBusy() {
      if (lanes.some((lane) => lane.isBusy)) {
        timer ??= window.setTimeout(() => (working.hidden = false), NOTICEABLE);
      } else {
        clearTimeout(timer);
        timer = undefined;
        working.hidden = true;
      }
    },
    onCrash(crash) {
      console.warn("The engine has stopped:", crash.message);
      const text =
        "The engine stopped, perhaps for lack of memory, and was restarted. Your text is as you left it.";
      notify("problem", escaped(text));
    },
  };
  surroundings.module.catch((cause: unknown) => {
    notify("problem", escaped(`The engine cannot start in this browser, so nothing is checked. (${cause})`));
  });

  const engine = {
    typing: new Lane("typing", surroundings),
    search: new Lane("search", surroundings),
    panel: new Lane("panel", surroundings),
    commands: new Lane("commands", surroundings),
  };
  const lanes = Object.values(engine);
  byId("stop", HTMLButtonElement).addEventListener("click", () => lanes.forEach((lane) => lane.stop()));
  return engine;
}

/** What to tell the user of a request that has no answer. Nothing, if a newer one is on its way. */
export function whyUnanswered(cause: unknown): Html | undefined {
  if (cause instanceof Superseded) return undefined;
  if (cause instanceof Refusal) return cause.html;
  if (cause instanceof Stopped) return escaped("Stopped.");
  if (cause instanceof Crash)
    return escaped("The engine could not finish this. It may take too much memory.");
  return escaped(cause instanceof Error ? cause.message : String(cause));
}

/** For work that the user has asked for. */
export function reportFailure(cause: unknown): void {
  const reason = whyUnanswered(cause);
  if (reason) notify("problem", reason);
}
