// The one line in which the page says what has happened.
import { button, byId, element, fragment } from "./dom.ts";
import type { Html } from "./engine/protocol.ts";

export interface Offer {
  label: string;
  take(): void;
}

/** It stays until it is closed or another comes, so there is time to read it. */
export function notify(kind: "news" | "problem", html: Html, offer?: Offer): void {
  const notice = element("div", kind, element("p", "", fragment(html)));
  if (offer) {
    notice.append(
      button(offer.label, () => {
        notice.remove();
        offer.take();
      }),
    );
  }
  notice.append(button("Close", () => notice.remove()));
  byId("notice", HTMLElement).replaceChildren(notice);
  notice.scrollIntoView({ block: "nearest" });
}

/** News is about the text as it was, and so is its offer. */
export function dropNews(): void {
  byId("notice", HTMLElement).querySelector(".news")?.remove();
}
