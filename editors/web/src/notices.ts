// How the page says what has happened.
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

/** Unlike a notice, this stays for as long as it is true, and nothing takes its place. */
export function warnOfUnkept(names: string[]): void {
  const warning = byId("unkept", HTMLElement);
  const text = `This browser cannot keep ${names.join(" and ")}: its storage is full or turned off. Save before you leave.`;
  if (names.length === 0) warning.replaceChildren();
  else if (warning.textContent !== text) warning.textContent = text;
}

/** News is about the text as it was, and so is its offer. */
export function dropNews(): void {
  byId("notice", HTMLElement).querySelector(".news")?.remove();
}
