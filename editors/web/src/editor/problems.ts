// The list of findings below the editor. It serves where there is no pointer to hover with.
import type { EditorView } from "@codemirror/view";
import { button, byId, element, fragment } from "../dom.ts";
import type { Finding, Html, Range } from "../engine/protocol.ts";

/** More wait behind a button, since a long list would slow typing down. */
const FIRST_SHOWN = 20;

/** How far the check of the text has got. */
export type Progress =
  | { stage: "searching" }
  | { stage: "done"; agreements: Html[]; headline: Html }
  | { stage: "failed"; reason: Html };

export class Problems {
  private readonly editor: EditorView;
  private readonly offerFixes: (range: Range) => void;
  private readonly section = byId("problems", HTMLElement);
  private readonly list = byId("findings", HTMLElement);

  constructor(editor: EditorView, offerFixes: (range: Range) => void) {
    this.editor = editor;
    this.offerFixes = offerFixes;
  }

  /** What was found in one file must not seem to be about another. */
  clear(): void {
    this.show([], { stage: "searching" });
    byId("headline", HTMLElement).replaceChildren();
  }

  markStale(): void {
    this.section.dataset.stage = "stale";
  }

  show(findings: Finding[], progress: Progress, most = FIRST_SHOWN): void {
    this.section.dataset.stage = progress.stage;
    const sorted = findings.toSorted((one, other) => one.from - other.from);
    const items = sorted.slice(0, most).map((finding) => this.item(finding));
    if (findings.length > most) {
      const showAll = button(`Show all ${findings.length}`, () => this.show(findings, progress, Infinity));
      items.push(element("li", "", showAll));
    }
    if (progress.stage === "done") {
      items.unshift(...progress.agreements.map((html) => element("li", "finding agreement", fragment(html))));
      byId("headline", HTMLElement).replaceChildren(fragment(progress.headline));
    } else if (progress.stage === "failed") {
      const reason = element(
        "li",
        "finding warning",
        "The check did not finish. ",
        fragment(progress.reason),
      );
      items.unshift(reason);
    }
    this.replaceItems(items);
    const isEmpty = findings.length === 0 && progress.stage === "done";
    byId("tally", HTMLElement).textContent = isEmpty ? "No warnings" : tally(findings);
  }

  /** An item that is the same as before stays, and so keeps the focus. */
  private replaceItems(items: HTMLElement[]): void {
    const old = [...this.list.children];
    items.forEach((item, index) => {
      const before = old[index];
      if (!before) this.list.append(item);
      else if (!before.isEqualNode(item)) before.replaceWith(item);
    });
    old.slice(items.length).forEach((item) => item.remove());
  }

  private item(finding: Finding): HTMLElement {
    const { from, to, code, severity, html, hasFix } = finding;
    const line = this.editor.state.doc.lineAt(from).number;
    const place = button(`Line ${line}`, () => select(this.editor, finding), "place");
    const message = element("span", "message", fragment(html));
    const label = element("span", "quiet", `${severity === "information" ? "note" : severity}: ${code}`);
    const item = element(
      "li",
      `finding ${severity}`,
      element("p", "", place, " ", label, element("br", ""), message),
    );
    if (hasFix) item.append(button("Fix…", () => this.offerFixes(finding)));
    Object.assign(item.dataset, { from, to, code, severity });
    return item;
  }
}

export function select(editor: EditorView, { from, to }: Range): void {
  const end = editor.state.doc.length;
  editor.dispatch({
    selection: { anchor: Math.min(from, end), head: Math.min(to, end) },
    scrollIntoView: true,
  });
  editor.focus();
}

function tally(findings: Finding[]): string {
  if (findings.length === 0) return "Checking…";
  return findings.length === 1 ? "1 finding" : `${findings.length} findings`;
}
