// Where a panel shows its result.
import { button, element, fragment } from "../dom.ts";
import type { Html } from "../engine/protocol.ts";

/** Works out what a tab shows. */
export type Panel = () => Promise<Html>;

export class Output {
  private readonly place: HTMLElement;
  private html: Html | undefined;

  constructor(place: HTMLElement) {
    this.place = place;
    // A fold that opens has a width only then.
    place.addEventListener("toggle", () => this.letKeysScroll(), { capture: true });
    new ResizeObserver(() => this.letKeysScroll()).observe(place);
  }

  get isEmpty(): boolean {
    return !this.place.hasChildNodes();
  }

  clear(): void {
    this.html = undefined;
    this.place.replaceChildren();
  }

  /** The old result stays until the new one comes, and is dimmed if that takes long. */
  markStale(): void {
    this.place.ariaBusy = "true";
  }

  /** What was unfolded stays so, and the focus stays on the control of the same name. */
  show(html: Html): void {
    this.place.ariaBusy = "false";
    if (html === this.html) return;
    this.html = html;
    const unfolded = [...this.place.querySelectorAll("details[open]")].map(titleOf);
    const focused = this.place.contains(document.activeElement)
      ? document.activeElement?.textContent
      : undefined;
    this.place.replaceChildren(fragment(html));
    for (const fold of this.place.querySelectorAll("details")) fold.open ||= unfolded.includes(titleOf(fold));
    const controls = [...this.place.querySelectorAll<HTMLElement>("button, a, summary")];
    controls.find(({ textContent }) => textContent === focused)?.focus({ preventScroll: true });
    this.letKeysScroll();
  }

  showFailure(reason: Html, retry?: () => void): void {
    this.clear();
    this.place.ariaBusy = "false";
    this.place.append(element("p", "", fragment(reason)));
    if (retry) this.place.append(button("Try again", retry));
  }

  /** A keyboard can scroll only what it can reach. */
  private letKeysScroll(): void {
    for (const box of this.place.querySelectorAll<HTMLElement>(".wide, pre")) {
      const overflows = box.scrollWidth > box.clientWidth || box.scrollHeight > box.clientHeight;
      if (overflows) box.tabIndex = 0;
    }
  }
}

/** A table's fold goes on to count its conflicts, which an edit may change. */
function titleOf(fold: Element): string | undefined {
  return fold.querySelector("summary")?.textContent.split(":")[0];
}
