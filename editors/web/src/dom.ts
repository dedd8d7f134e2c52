// Finding and making elements.
import type { Html } from "./engine/protocol.ts";

export function byId<T extends HTMLElement>(id: string, type: new () => T): T {
  const element = document.getElementById(id);
  if (!(element instanceof type)) throw new Error(`The page has no such element: ${id}`);
  return element;
}

/** A string among the children is text, and never markup. */
export function element<K extends keyof HTMLElementTagNameMap>(
  tag: K,
  className: string,
  ...children: (Node | string)[]
): HTMLElementTagNameMap[K] {
  const made = document.createElement(tag);
  if (className) made.className = className;
  made.append(...children);
  return made;
}

export function button(label: Node | string, onClick: () => void, className = ""): HTMLButtonElement {
  const made = element("button", className, label);
  made.type = "button";
  made.addEventListener("click", onClick);
  return made;
}

export function onClick(id: string, listener: () => void): void {
  byId(id, HTMLButtonElement).addEventListener("click", listener);
}

/** The only way by which markup enters the page. */
export function fragment(html: Html): DocumentFragment {
  const template = document.createElement("template");
  template.innerHTML = html;
  return template.content;
}

/** Plain text as markup, and perhaps more markup after it. */
export function escaped(text: string, ...rest: Html[]): Html {
  return (element("span", "", text).innerHTML + rest.join("")) as Html;
}

export function paragraph(text: string, className = ""): Html {
  return element("p", className, text).outerHTML as Html;
}
