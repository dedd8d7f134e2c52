// Has the text checked after each edit, and searched once typing pauses.
import { whyUnanswered } from "../engine/engine.ts";
import type { Lane } from "../engine/lane.ts";
import type { Finding, Range, Subject } from "../engine/protocol.ts";
import type { Page } from "../page.ts";
import { showColours } from "./colours.ts";
import { openMenu } from "./menu.ts";
import { Problems, select } from "./problems.ts";
import { underline } from "./underlines.ts";

/** In milliseconds. */
const PAUSE = 150;

export class Checker {
  private readonly page: Page;
  private readonly problems: Problems;
  private timer: number | undefined;
  /** What the last search that ended was about. */
  private searched: Subject | undefined;
  /** Those of the text as it is now. */
  findings: Finding[] = [];

  constructor(page: Page) {
    this.page = page;
    this.problems = new Problems(page.editor, (range) => this.offerFixes(range));
    page.workspace.on("shown", () => this.problems.clear());
  }

  /** Where to ask about a place. Only the worker that has searched knows what it found. */
  get lane(): Lane {
    const { search, typing } = this.page.engine;
    return this.searched && this.isCurrent(this.searched) ? search : typing;
  }

  offerFixes(range: Range): void {
    select(this.page.editor, range);
    void openMenu(this.page, this.lane);
  }

  check(): void {
    clearTimeout(this.timer);
    this.page.engine.search.abandon();
    this.findings = [];
    this.problems.markStale();
    const subject = this.page.workspace.subject;
    this.checkThenSearch(subject).catch((cause: unknown) => {
      const reason = whyUnanswered(cause);
      if (reason && this.isCurrent(subject)) this.problems.show(this.findings, { stage: "failed", reason });
    });
    this.colour();
  }

  /** Colours the part of the text that is in sight. */
  colour(): void {
    const { workspace, editor } = this.page;
    const subject = workspace.subject;
    const { from, to } = editor.viewport;
    this.lane.ask("colours", { from, to }).then(
      (colours) => this.isCurrent(subject) && showColours(editor, colours),
      // The old colours stay, and the list of problems says what went wrong.
      () => undefined,
    );
  }

  private async checkThenSearch(subject: Subject): Promise<void> {
    const { typing, search } = this.page.engine;
    const first = await typing.ask("findings", {});
    if (!this.isCurrent(subject)) return;
    this.show(first);
    this.problems.show(first, { stage: "searching" });

    await new Promise((resolve) => (this.timer = window.setTimeout(resolve, PAUSE)));
    const { findings, agreements, headline } = await search.ask("search", {});
    if (!this.isCurrent(subject)) return;
    this.searched = subject;
    this.show(findings);
    this.problems.show(findings, { stage: "done", agreements, headline });
    this.colour();
  }

  private show(findings: Finding[]): void {
    this.findings = findings;
    underline(this.page.editor, findings);
  }

  private isCurrent({ file, neighbours }: Subject): boolean {
    const now = this.page.workspace.subject;
    return file === now.file && neighbours === now.neighbours;
  }
}
